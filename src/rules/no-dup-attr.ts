import { removeAttribute } from '../edits/attributes';
import { createFix, createSuggestion } from '../edits/patches';
import { escapeAttribute } from '../html/escape';
import type { TemplateFix } from '../model/fix';
import type { Attribute, Binding, ElementNode } from '../model/view';
import type { PlanAttribute } from '../plan/plan';
import { known } from '../values/value';
import type { Rule, RuleReport } from './rule';

const PREFIXES = { property: '', attribute: 'attr.', class: 'class.', style: 'style.' };

type Written = Attribute | Binding;

/** What tells it from the others. HTML ignores the case of a name, but Angular matches inputs by it. */
function nameWritten(written: Written, { namespace, directives }: ElementNode): string {
  if ('kind' in written) return `[${PREFIXES[written.kind]}${written.name}]`;
  const isInput = directives.some(({ inputs }) => Object.hasOwn(inputs, written.name));
  return namespace === 'html' && !isInput ? written.name.toLowerCase() : written.name;
}

/** Both lists then apply, which may be what the author meant, and changes how the page looks. */
function mergeLists(first: Written, last: Written, name: string, source: string): TemplateFix | undefined {
  if ('kind' in first || 'kind' in last) return undefined;
  const value =
    name === 'class' ? `${first.value} ${last.value}` : `${first.value.replace(/;?\s*$/, ';')} ${last.value}`;
  return createSuggestion(`Merge the two "${name}" attributes`, removeAttribute(source, first.span), {
    edits: [{ span: last.span, text: `${last.name}="${escapeAttribute(value)}"` }],
    changes: [{ kind: 'change attribute', at: last.span.start, value }],
  });
}

/** Angular keeps the last. Removing the first changes nothing, and is the right answer if both say the same. */
function describeRepeat(first: Written, last: Written, name: string, source: string): Omit<RuleReport, 'attribute'> {
  const [lost, kept] = [first, last].map(({ span }) => source.slice(span.start, span.end));
  const isSame = lost === kept;
  const isList = !isSame && (name === 'class' || name === 'style');
  return {
    message: `${name} is written twice${isSame ? '' : `, and Angular drops ${lost?.replace(/\s+/g, ' ')}`}`,
    impact: isSame ? 'conformance' : 'rendering',
    hint: isList ? `Put both values in one "${name}".` : 'Remove one of them.',
    fix: isList
      ? mergeLists(first, last, name, source)
      : (isSame ? createFix : createSuggestion)(`Remove the first ${name}`, removeAttribute(source, first.span)),
  };
}

/** An attribute or a binding that is written twice on one element. */
export const noDupAttr: Rule = {
  id: 'no-dup-attr',
  severity: 'error',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { view } = element.plan;
      if (view.attributes.length < 2 && view.bindings.length < 2) return;
      const seen = new Map<string, Written>();
      for (const written of [...view.attributes, ...view.bindings]) {
        const name = nameWritten(written, view);
        const first = seen.get(name);
        seen.set(name, written);
        if (!first) continue;
        const { span } = written;
        const attribute: PlanAttribute = { name, spelling: written.name, span, value: known(''), origin: 'static' };
        context.report(element, {
          ...describeRepeat(first, written, name, context.component.template?.text ?? ''),
          attribute,
        });
      }
    },
  }),
};
