import { FROM_INPUT, containsIds, listInputs, markIds, visitElements } from '../../compose/ids';
import { findAttribute } from '../../compose/possible-values';
import type { ComposeContext, Composed, ComposedScope } from '../../compose/scope';
import { WILDCARD } from '../../model/id-patterns';
import type { PlanElement } from '../../plan/plan';
import { getOrCreate } from '../../support/records';

/** The ids, and the inputs that may become ids, that more than one element or use can have. */
function findContested({ plans, values, findMarks }: ComposeContext): Set<string> {
  const seen = new Set<string>();
  const contested = new Set<string>();
  const add = (key: string): unknown => (seen.has(key) ? contested : seen).add(key);
  for (const { nodes } of plans) {
    visitElements(nodes, (element) => {
      for (const { key } of values.ofAttribute(element, 'id')) add(key);
      const marks = element.component && findMarks(element, markIds).all;
      for (const mark of marks ?? []) if (!mark.includes(WILDCARD)) add(mark);
      if (!marks?.has(FROM_INPUT)) return;
      for (const [, value] of listInputs(element)) for (const { key } of values.of(value)) add(key);
    });
  }
  return contested;
}

/** The ids in one of a page's components, at any depth. */
interface MemberIds {
  all: Set<string>;
  /** For each use of a child that was looked into: the ids below it. */
  byUse: Map<PlanElement, Set<string>>;
}

/** A child's summary has all of its ids, unless inputs decide some. */
const IDS_FROM_INPUTS: ComposedScope = {
  mark: markIds,
  comparesCopies: containsIds,
  matters: ({ plan }, { all }) => all.has(FROM_INPUT) && !plan.view.isMounted,
};

function listMemberIds({ tree, context: { values, findMarks } }: Composed): MemberIds {
  const ids: MemberIds = { all: new Set(), byUse: new Map() };
  for (const element of tree.elements) {
    const { plan, placement } = element;
    const isSummarised = plan.component && !element.inner && !plan.view.isMounted;
    if (element.inner) getOrCreate(ids.byUse, plan, () => new Set());
    const marks = isSummarised ? [...findMarks(plan, markIds).all].filter((mark) => !mark.includes(WILDCARD)) : [];
    for (const id of [...values.ofAttribute(plan, 'id').map(({ key }) => key), ...marks]) {
      ids.all.add(id);
      for (const host of placement.hosts) ids.byUse.get(host.plan)?.add(id);
    }
  }
  return ids;
}

/** Says whether a use on a page has an id that another of the page's components has too. */
function createPageTest({ perMember }: ComposeContext): (use: PlanElement, marks: ReadonlySet<string>) => boolean {
  const members = perMember(IDS_FROM_INPUTS, listMemberIds);
  const seen = new Set<string>();
  const contested = new Set<string>();
  for (const { all } of members) for (const id of all) (seen.has(id) ? contested : seen).add(id);
  return (use, marks) => {
    const found = members.flatMap(({ byUse }) => byUse.get(use) ?? []);
    return (found.length > 0 ? found : [marks]).some((ids) => [...contested].some((id) => ids.has(id)));
  };
}

/** A child matters if something else can have one of its ids. */
export const DUPLICATE_SCOPE: ComposedScope = {
  mark: markIds,
  comparesCopies: containsIds,
  matters({ plan }, { all }, context) {
    if (all.size === 0) return false;
    if (context.isPage) return context.perTree(createPageTest)(plan, all);
    if (context.plans[0]?.repeatedBy) return true;
    const contested = context.perTree(findContested);
    if ([...all].some((id) => contested.has(id))) return true;
    if (!all.has(FROM_INPUT)) return false;
    // An id that is made of a literal and more, such as `name + '-input'`, shows only with the template in place.
    const inputs = listInputs(plan).map(([, value]) => value);
    return (
      inputs.some((value) => value.kind === 'known' && typeof value.value === 'string') ||
      findAttribute(plan, 'id') !== undefined ||
      inputs.some((value) => context.values.of(value).some(({ key }) => contested.has(key)))
    );
  },
};
