import { findAttribute } from '../compose/possible-values';
import { listAncestors, type ComposedElement } from '../compose/tree';
import { checkCombinations, mayHaveCombinations } from '../html/attribute-combinations';
import { getOrCreate } from '../support/records';
import { TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { checkEachState, whenPresent } from './shared/element-state';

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

/** Attributes that do not go together, on one element or on several. */
export const attributeCombination: Rule = {
  id: 'attribute-combination',
  severity: 'warning',
  scope: 'template',
  create(context) {
    const holders = new Map<Exclusive, Map<ComposedElement | null, ComposedElement[]>>();
    const checkExclusive = (element: ComposedElement, exclusive: Exclusive): void => {
      const { name, effect, hint } = exclusive;
      const attribute = findAttribute(element.plan, name);
      // With a binding, its author may know that it holds for only one.
      if (attribute?.origin !== 'static' || attribute.claimed || element.isInert) return;
      const scope = exclusive.findScope(element, context);
      if (scope === undefined) return;
      const earlier = getOrCreate(
        getOrCreate(holders, exclusive, () => new Map()),
        scope,
        (): ComposedElement[] => [],
      );
      for (const other of earlier.filter(({ region }: ComposedElement) => region === element.region)) {
        const message = `more than one element here has "${name}", and ${effect}`;
        context.report(element, { attribute, other, message, hint, impact: 'rendering' });
      }
      earlier.push(element);
    };
    const report = (
      element: ComposedElement,
      fault: ReturnType<typeof checkCombinations>[number],
      condition: Formula,
    ): void => {
      const { message, hint, breaks } = fault;
      const attribute = fault.attribute === undefined ? undefined : findAttribute(element.plan, fault.attribute);
      const defect = attribute && 'attribute';
      context.report(element, {
        attribute,
        defect,
        condition,
        message,
        hint,
        impact: breaks ? 'rendering' : 'conformance',
      });
    };
    return {
      element(element) {
        const { view, attributes } = element.plan;
        if (view.namespace !== 'html' || view.inert) return;
        for (const exclusive of EXCLUSIVES) checkExclusive(element, exclusive);
        if (!mayHaveCombinations(element.tag, attributes)) return;
        for (const { result, condition } of checkEachState(element, context, checkCombinations))
          report(element, result, condition);
      },
    };
  },
};
