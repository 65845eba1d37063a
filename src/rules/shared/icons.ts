import { isKeyword } from '../../accessibility/attribute-states';
import { whenPossiblyFocusable } from '../../accessibility/focus';
import type { AccessibilityTree } from '../../accessibility/tree';
import { findAttribute } from '../../compose/possible-values';
import { isOwn, listAncestors, type ComposedElement, type ComposedNode } from '../../compose/tree';
import { addAttributes } from '../../edits/attributes';
import type { Patch } from '../../model/fix';
import { FALSE, TRUE } from '../../values/formula';
import { findSetter } from '../../accessibility/naming-inputs';
import { listNameRequirements, mayNeedName, type NameRequirement } from '../../accessibility/name-requirements';

/** An image or a spinner that is there to be looked at, and that the template under test can hide. */
export function isIcon(element: ComposedElement, { role }: NameRequirement, { states }: AccessibilityTree): boolean {
  const { plan } = element;
  return (
    (role === 'img' || (role === 'progressbar' && states.surely(plan, 'aria-valuenow') !== TRUE)) &&
    isOwn(element) &&
    !plan.view.handlers?.length &&
    // What the template binds may name it in another copy.
    !plan.view.bindings.some(({ name }) => /^(aria-?label|title)/i.test(name)) &&
    !findAttribute(plan, 'aria-hidden') &&
    findSetter(plan, 'aria-hidden').kind !== 'overwritten' &&
    (whenPossiblyFocusable(plan, states) === FALSE || states.surely(plan, 'tabindex', isKeyword('-1')) === TRUE)
  );
}

/** The nearest button, link or the like around an element, which takes its name from its content. */
export function findControl(element: ComposedElement, tree: AccessibilityTree): ComposedElement | undefined {
  return listAncestors(element).find(
    (one) => mayNeedName(one.plan) && listNameRequirements(one, tree).some(({ isFromContent }) => isFromContent),
  );
}

/** Whether text stands right before or after an element, or after a wrapper that holds nothing else. */
export function isBesideText(element: ComposedElement, tree: AccessibilityTree): boolean {
  // A child component counts by the content that it is given, which is the same whether or not it is in place.
  const hasText = (node: ComposedNode | undefined): boolean =>
    node?.kind === 'text'
      ? isOwn(node) && tree.states.mayHaveText(node.plan.value) !== FALSE
      : node?.kind === 'element' && node.children.some(hasText);
  const { parent, tag, plan } = element;
  const siblings = (parent?.children ?? []).filter(
    (one) => one.kind !== 'element' || one === element || one.tag !== tag || !plan.component,
  );
  const at = siblings.indexOf(element);
  if (siblings.length > 1) return hasText(siblings[at - 1]) || hasText(siblings[at + 1]);
  return (
    parent !== undefined && /^(div|span|i)$/.test(parent.tag) && !/^(div|span)$/.test(tag) && isBesideText(parent, tree)
  );
}

export function hideIcon(source: string, { plan }: ComposedElement): Patch {
  return addAttributes(source, plan, 'aria-hidden', [{ name: findSetter(plan, 'aria-hidden').name, value: 'true' }]);
}
