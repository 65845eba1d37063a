import type { Holder } from '../accessibility/references';

import { spansPage } from '../compose/blame';
import { locate, nameOrigin, traceRoute } from '../compose/places';
import { findAttribute, isKnown, MAX_VALUES } from '../compose/possible-values';

import {
  findOutermostUse,
  findShadowRoot,
  findTemplateUnderTest,
  getSpan,
  isOwn,
  whenRendered,
  type Placement,
} from '../compose/tree';
import type { TemplatePlace } from '../model/diagnostic';

import { getOrCreate } from '../support/records';
import { collectAtoms, FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { DUPLICATE_SCOPE } from './shared/duplicate-scope';
import { mayNeverMeet } from './shared/never-meet';

/** How many earlier holders of an id each one is compared with. */
const MAX_RIVALS = 100;
const MAX_REPORTS_PER_PLACE = 200;
const TOO_MANY_RIVALS = `More than ${MAX_RIVALS} elements can have one id here, and each is compared with ${MAX_RIVALS} of them. Make the id unique, or split the component.`;
const TOO_MANY_VALUES = `This id can have more than ${MAX_VALUES} values, so it is compared only with the same expression. Compute it in the class.`;

/** That no two items of a list pass one of the comparisons in `condition`. */
function assumeDistinctItems(condition: Formula, { evaluator }: RuleContext): Formula {
  const atoms = new Set<Formula>(collectAtoms([condition]));
  const isAsked = (match: Formula): boolean => collectAtoms([match]).every((atom) => atoms.has(atom));
  return evaluator.conditions.itemMatches.atMostOne((match) => (isAsked(match) ? TRUE : FALSE));
}

function explain(first: Holder, second: Holder): TemplatePlace[] {
  const [a, b] = [first.element, second.element];
  const [useA, useB] = [findOutermostUse(a), findOutermostUse(b)];
  const isSameSource = a.plan.view === b.plan.view;
  const isCopy = isSameSource && (useA ?? a).plan.view === (useB ?? b).plan.view;
  const other = useA
    ? [locate(useA.placement, getSpan(useA), 'the other use'), ...(isSameSource ? [] : traceRoute(a, 'the other id'))]
    : [locate(a.placement, first.attribute.span, 'the other id')];
  const repeats = b.causes.filter((cause, at) => cause !== a.causes[at] || (isCopy && cause.kind === 'loop'));
  const causes = [...(isCopy ? a.causes.filter((cause) => !b.causes.includes(cause)) : []), ...repeats];
  return [
    ...(isCopy ? [] : other),
    ...causes.filter(({ kind }) => isCopy || kind === 'outlet').reverse(),
    ...(useB ? traceRoute(b, 'the id') : []),
  ];
}

function areTwoOfOneValue(first: Holder, second: Holder): boolean {
  const [a, b] = [first.element, second.element];
  if (a.plan === b.plan && a.placement === b.placement) return false;
  // Uses can share a plan, and with it the symbols for their state. Only a host and its own template share the state.
  return !(second.isForeign && !b.placement.hosts.includes(a) && findOutermostUse(a) !== findOutermostUse(b));
}

function suggest({ element: a }: Holder, { element: b }: Holder): string {
  const use = findOutermostUse(b);
  if (use)
    return `give ${b.placement.instance.directive.name} an id of its own at each use, from an input or a counter`;
  if (a.plan.view === b.plan.view) return 'bind an id that has the item or its index in it, or use a class';
  return 'give one of them another id, or use a class';
}

function reportClash(earlier: Holder, later: Holder, context: RuleContext): boolean {
  const { logic } = context;
  // A routed component has to fit into the shell, wherever its outlet stands.
  const depth = ({ element }: Holder): number => findTemplateUnderTest(element).member?.depth ?? 0;
  const [first, second] = depth(earlier) > depth(later) ? [later, earlier] : [earlier, later];
  const [a, b] = [first.element, second.element];
  if ((context.isPage && !spansPage({ node: b, other: a })) || !areTwoOfOneValue(first, second)) return false;
  const [shownA = TRUE, shownB = TRUE] = [first, second].map(({ element, condition }) =>
    logic.and(whenRendered(element, logic), condition),
  );
  const condition = logic.and(shownA, shownB);
  if (condition === FALSE || mayNeverMeet(a, b, context)) return false;
  const isAgainstHost =
    !isOwn(b) && a === findOutermostUse(b) && first.attribute.origin !== 'static' && first.attribute.origin !== 'bound';
  if (isAgainstHost && first.attribute.origin === 'library') return false;
  const inChild = locate(b.placement, second.attribute.span, 'the id');
  const isChildsFixedId =
    !isOwn(b) &&
    (isAgainstHost || second.attribute.origin === 'static') &&
    b.placement.instance.directive.origin === 'source';
  return context.report(b, {
    message: isKnown(second)
      ? `duplicate id "${second.text}"${nameOrigin(b)}`
      : `duplicate id${nameOrigin(b)}: two elements get it from the same value`,
    hint: suggest(first, second),
    other: a,
    attribute: second.attribute,
    condition: logic.and(first.condition, second.condition),
    proviso: assumeDistinctItems(condition, context),
    related: explain(first, second),
    cause: isChildsFixedId ? { key: `id ${inChild.component} ${inChild.span.start}`, place: inChild } : undefined,
  });
}

/** A library renders some fragments once for each row or option, so an id that is fixed there repeats. */
function checkRepeatedFragment({ element, attribute, text, condition, initialOf }: Holder, context: RuleContext): void {
  const { root } = context.tree;
  const { repeatedBy } = root.plan;
  // Under a test of its own, it may be there for one item only.
  const isAlways = whenRendered(element, context.logic) === TRUE && condition === TRUE;
  if (!repeatedBy || !isKnown({ text }) || initialOf || !isAlways) return;
  context.report(element, {
    message: `duplicate id "${text}"${nameOrigin(element)}`,
    hint: 'bind an id that has the item or its index in it, or use a class',
    attribute,
    dependsOnUse: true,
    related: [
      locate(root, repeatedBy.span, repeatedBy.message),
      ...(isOwn(element) ? [] : traceRoute(element, 'the id')),
    ],
  });
}

/** Two elements with one id whose conditions can hold together: https://html.spec.whatwg.org/multipage/dom.html#the-id-attribute */
export const noDupId: Rule = {
  id: 'no-dup-id',
  severity: 'error',
  impact: 'rendering',
  scope: DUPLICATE_SCOPE,
  create(context) {
    const byRoot = new Map<Placement | undefined, Map<string, Holder[]>>();
    const counts = new Map<object, number>();
    const compare = (holder: Holder, earlier: Holder[]): void => {
      const place = (findOutermostUse(holder.element) ?? holder.element).plan.view;
      const half = MAX_RIVALS / 2;
      const rivals = earlier.length > MAX_RIVALS ? [...earlier.slice(0, half), ...earlier.slice(-half)] : earlier;
      for (const rival of rivals) {
        const count = counts.get(place) ?? 0;
        if (count < MAX_REPORTS_PER_PLACE && reportClash(rival, holder, context)) counts.set(place, count + 1);
      }
      if (rivals !== earlier) context.reportGap(holder.element, TOO_MANY_RIVALS);
    };
    return {
      element(element) {
        const attribute = findAttribute(element.plan, 'id');
        if (!attribute || attribute.maybe || element.isInert) return;
        const holders = getOrCreate(byRoot, findShadowRoot(element), () => new Map<string, Holder[]>());
        for (const value of context.values.of(attribute.value)) {
          if (!value.text) continue;
          if (value.isCapped && isOwn(element) && !context.isPage) context.reportGap(element, TOO_MANY_VALUES);
          const holder = { ...value, element, attribute };
          const earlier = getOrCreate(holders, `${value.initialOf ?? ''} ${value.key}`, () => []);
          compare(holder, earlier);
          checkRepeatedFragment(holder, context);
          earlier.push(holder);
        }
      },
    };
  },
};
