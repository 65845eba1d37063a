import { findAttribute } from '../compose/possible-values';
import { isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import { checkCombinations, mayHaveCombinations } from '../html/attribute-combinations';
import { getOrCreate } from '../support/records';
import { TRUE } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { checkEachState, whenPresent } from './shared/element-state';
import { identifyNode } from '../nesting/causes';

/** An attribute that only one element in a scope may have. */
interface Exclusive {
  name: string;
  /** The element that the scope is, `null` for the page, and nothing if the attribute is not exclusive here. */
  findScope(element: ComposedElement, context: RuleContext): ComposedElement | null | undefined;
  effect: string;
  hint: string;
}

const EXCLUSIVES: Exclusive[] = [
  {
    // https://html.spec.whatwg.org/multipage/interaction.html#the-autofocus-attribute
    name: 'autofocus',
    findScope: (element) =>
      [element, ...listAncestors(element)].find((one) => one.tag === 'dialog' || findAttribute(one.plan, 'popover')) ??
      null,
    effect: 'only the first gets the focus',
    hint: 'Keep "autofocus" on one element; in a loop, bind `[autofocus]="$first"`.',
  },
  {
    name: 'selected',
    findScope(element, context) {
      const select = element.tag === 'option' ? listAncestors(element).find(({ tag }) => tag === 'select') : undefined;
      return select && whenPresent(select, 'multiple', context, false) === TRUE ? select : undefined;
    },
    effect: 'a <select> without "multiple" selects only the last',
    hint: 'Keep "selected" on one option, or add "multiple" to the <select>.',
  },
  {
    // https://html.spec.whatwg.org/multipage/media.html#attr-track-default
    name: 'default',
    findScope({ tag, plan, parent }, { values }) {
      const isText = values.ofAttribute(plan, 'kind').every(({ text }) => /^(subtitles|captions)$/.test(text));
      return tag === 'track' && isText ? parent : undefined;
    },
    effect: 'only one is shown',
    hint: 'Keep "default" on one track.',
  },
];

function checkExclusive({ name, findScope, effect, hint }: Exclusive, context: RuleContext): void {
  const holders = new Map<ComposedElement | null, ComposedElement[]>();
  for (const element of context.tree.elements) {
    const attribute = isOwn(element) && !element.isInert ? findAttribute(element.plan, name) : undefined;
    // With a binding, its author may know that it holds for only one.
    const scope = attribute?.origin === 'static' && !attribute.claimed ? findScope(element, context) : undefined;
    if (scope === undefined) continue;
    const earlier = getOrCreate(holders, scope, () => []);
    const rivals = earlier.filter(({ region }) => region === element.region);
    // One that renders whenever this one does is all that it takes.
    const sure = rivals.find(({ ownCondition }) => ownCondition === TRUE || ownCondition === element.ownCondition);
    const message = `more than one element here has "${name}", and ${effect}`;
    const cause = { key: `repeated ${name} with ${identifyNode(rivals[0] ?? element)}` };
    for (const other of sure ? [sure] : rivals)
      context.report(element, { attribute, other, message, hint, cause, impact: 'rendering' });
    if (!sure) earlier.push(element);
  }
}

/** Attributes that do not go together, on one element or on several. */
export const attributeCombination: Rule = {
  id: 'attribute-combination',
  severity: 'warning',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { view, attributes } = element.plan;
      if (view.namespace !== 'html' || view.inert || !mayHaveCombinations(element.tag, attributes)) return;
      for (const { result, condition } of checkEachState(element, context, checkCombinations)) {
        const { message, hint, breaks, isAboutName } = result;
        const attribute = findAttribute(element.plan, result.attribute ?? '');
        const impact = breaks ? 'rendering' : 'conformance';
        const defect = isAboutName ? 'name' : attribute && 'attribute';
        context.report(element, { attribute, defect, condition, message, hint, impact });
      }
    },
    end() {
      for (const exclusive of EXCLUSIVES) checkExclusive(exclusive, context);
    },
  }),
};
