import type { Dom } from '../html/dom';
import type { LinkedDirective } from '../model/directive';
import { someNode, type Binding, type ElementNode } from '../model/view';
import type { AppliedDirective } from '../values/site';

/**
 * An interpolation that stands alone is no message if it is compiled as an attribute. In a template with no directives,
 * `aria-*` is compiled as one even without `attr.`.
 */
function isMessage({ kind, i18n, value }: Binding, owner: LinkedDirective): boolean {
  if (i18n === undefined || value.kind !== 'concat' || !value.interpolation) return false;
  if (value.items.filter((item) => item.kind !== 'literal' || item.value !== '').length > 1) return true;
  return (
    kind === 'property' &&
    someNode(owner.template?.view.nodes ?? [], (node) => 'directives' in node && node.directives.length > 0)
  );
}

/**
 * Angular sets an interpolated attribute that has an `i18n-` marker as an input or a property, even with `attr.`. So it is
 * lost if the element has neither.
 */
export function isLostToI18n(
  binding: Binding,
  node: ElementNode,
  applied: AppliedDirective[],
  owner: LinkedDirective,
  dom: Dom,
): boolean {
  const { kind, name, property } = binding;
  if ((kind !== 'attribute' && kind !== 'property') || !isMessage(binding, owner)) return false;
  if (applied.some(({ directive }) => directive.unread ?? Object.hasOwn(directive.inputs, name))) return false;
  return (
    (kind === 'attribute' || name.startsWith('aria-')) && !dom.takesProperty(node, name.includes('-') ? name : property)
  );
}
