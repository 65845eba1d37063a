import { locate, nameOrigin, traceRoute } from '../compose/places';
import { findAttribute, isKnown } from '../compose/possible-values';
import type { ComposeContext } from '../compose/scope';
import { findOutermostUse, getSpan, isOwn, type ComposedElement } from '../compose/tree';
import type { TemplatePlace } from '../model/diagnostic';
import type { PlanAttribute, PlanNode } from '../plan/plan';
import { getOrCreate } from '../support/records';
import { collectAtoms, FALSE, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { markIds, OPEN_ID } from './shared/ids';

/** How many earlier holders of an id each one is compared with. */
const MAX_RIVALS = 100;
const MAX_REPORTS_PER_PLACE = 200;

interface Holder {
  element: ComposedElement;
  attribute: PlanAttribute;
  /** When the attribute has this value. */
  condition: Formula;
  id: string;
}

/** The ids that more than one element or use in the plan can have. */
function findContestedIds({ plan, values, findMarks }: ComposeContext): string[] {
  const seen = new Set<string>();
  const contested = new Set<string>();
  const add = (id: string): unknown => (seen.has(id) ? contested : seen).add(id);
  const visit = (node: PlanNode): void => {
    if (node.kind === 'element') {
      for (const { text } of values.ofAttribute(node, 'id').filter(isKnown)) add(text);
      if (node.component) [...findMarks(node, markIds).all, ...node.literalInputs].forEach(add);
    }
    if ('children' in node) node.children.forEach(visit);
  };
  plan.nodes.forEach(visit);
  contested.delete(OPEN_ID);
  return [...contested];
}

/** `*ifMobile` and `*ifDesktop` may well exclude each other, and we cannot tell. */
function areUnderRivalDirectives(a: Formula, b: Formula): boolean {
  const [inA = [], inB = []] = [a, b].map((formula) =>
    collectAtoms([formula]).flatMap(({ symbol }) => (symbol.custom ? [symbol] : [])),
  );
  return inA.some((symbol) => !inB.includes(symbol)) && inB.some((symbol) => !inA.includes(symbol));
}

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

function reportClash(first: Holder, second: Holder, context: RuleContext): boolean {
  const { logic } = context;
  const [a, b] = [first.element, second.element];
  // Content in two slots that may each be hidden, such as tabs, may never meet.
  if ((a.plan === b.plan && a.placement === b.placement) || (a.region && b.region && a.region !== b.region))
    return false;
  const [shownA = TRUE, shownB = TRUE] = [first, second].map(({ element, condition }) =>
    logic.and(isOwn(element) ? element.ownCondition : element.condition, condition),
  );
  const condition = logic.and(shownA, shownB);
  if (condition === FALSE || areUnderRivalDirectives(shownA, shownB)) return false;
  return context.report(b, {
    message: `duplicate id "${second.id}"${nameOrigin(b)}`,
    other: a,
    attribute: second.attribute,
    condition: logic.and(first.condition, second.condition),
    proviso: assumeDistinctItems(condition, context),
    related: explain(first, second),
  });
}

/** Two elements with one id whose conditions can hold together: https://html.spec.whatwg.org/multipage/dom.html#the-id-attribute */
export const noDupId: Rule = {
  id: 'no-dup-id',
  severity: 'error',
  scope: {
    mark: markIds,
    matters: (host, { all }, context) =>
      (all.has(OPEN_ID) && host.plan.literalInputs.length > 0) ||
      context.perTree(findContestedIds).some((id) => all.has(id)),
  },
  create(context) {
    const holders = new Map<string, Holder[]>();
    const counts = new Map<number, number>();
    return {
      element(element) {
        const attribute = findAttribute(element.plan, 'id');
        if (!attribute || attribute.maybe || element.isInert) return;
        const place = getSpan(findOutermostUse(element) ?? element).start;
        for (const { condition, text: id, initialOf } of context.values.of(attribute.value).filter(isKnown)) {
          if (!id) continue;
          const holder = { element, attribute, condition, id };
          const earlier = getOrCreate(holders, `${initialOf ?? ''} ${id}`, () => []);
          const half = MAX_RIVALS / 2;
          const rivals = earlier.length > MAX_RIVALS ? [...earlier.slice(0, half), ...earlier.slice(-half)] : earlier;
          for (const rival of rivals) {
            const count = counts.get(place) ?? 0;
            if (count < MAX_REPORTS_PER_PLACE && reportClash(rival, holder, context)) counts.set(place, count + 1);
          }
          earlier.push(holder);
        }
      },
    };
  },
};
