import { FROM_INPUT, containsIds, listInputs, markIds, visitElements } from '../../compose/ids';
import { findAttribute, isKnown } from '../../compose/possible-values';
import type { ComposeContext, Composed, ComposedScope } from '../../compose/scope';
import { findTemplateUnderTest, type ComposedElement } from '../../compose/tree';
import { WILDCARD } from '../../model/id-patterns';
import type { PlanElement } from '../../plan/plan';
import { getOrCreate } from '../../support/records';
import type { Value } from '../../values/value';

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

/** Ids, and texts that a library is given and may make a part of an id. */
interface Ids {
  whole: Set<string>;
  parts: Set<string>;
}

/** The ids in one of a page's components, at any depth. */
interface MemberIds {
  all: Ids;
  /** For each use of a child that was looked at: those below it. */
  byUse: Map<PlanElement, Ids>;
}

function createIds(): Ids {
  return { whole: new Set(), parts: new Set() };
}

/** A child's summary has all of its ids, unless inputs decide some. For a library, the texts that it is given will do. */
const IDS_FROM_INPUTS: ComposedScope = {
  mark: markIds,
  comparesCopies: containsIds,
  matters({ plan }, { all }) {
    if (!all.has(FROM_INPUT) || plan.view.isMounted) return false;
    const isStructure = ([, { kind }]: [string, Value]): boolean => kind === 'list' || kind === 'record';
    return plan.component?.directive.origin === 'source' || listInputs(plan).some(isStructure);
  },
};

function listMemberIds({ tree, context: { values, findMarks } }: Composed): MemberIds {
  const member: MemberIds = { all: createIds(), byUse: new Map() };
  for (const { plan, placement, inner } of tree.elements) {
    const add = (kind: keyof Ids, text: string, uses: PlanElement[]): void => {
      member.all[kind].add(text);
      for (const use of [...placement.hosts.map((host) => host.plan), ...uses]) member.byUse.get(use)?.[kind].add(text);
    };
    for (const { key } of values.ofAttribute(plan, 'id')) add('whole', key, []);
    if (!plan.component || plan.view.isMounted) continue;
    getOrCreate(member.byUse, plan, createIds);
    const marks = inner ? new Set<string>() : findMarks(plan, markIds).all;
    for (const mark of marks) if (!mark.includes(WILDCARD)) add('whole', mark, [plan]);
    const given = marks.has(FROM_INPUT) ? listInputs(plan).flatMap(([, value]) => values.of(value)) : [];
    for (const { text } of given.filter(isKnown)) if (text) add('parts', text, [plan]);
  }
  return member;
}

function mayShareId(a: Ids, b: Ids): boolean {
  const holdsPart = (one: Ids, other: Ids): boolean =>
    [...other.parts].some((part) => [...one.whole, ...one.parts].some((text) => text.includes(part)));
  return [...a.whole].some((id) => b.whole.has(id)) || holdsPart(a, b) || holdsPart(b, a);
}

/** Whether a use on a page may have an id that another of the page's components has too. */
function mattersOnPage(host: ComposedElement, context: ComposeContext): boolean {
  const members = context.perTree(listIdsByMember);
  const own = context.plans.indexOf(findTemplateUnderTest(host).plan);
  // A use that was not looked at can have the ids of the nearest one around it that was.
  const ids = [...host.placement.hosts, host].flatMap(({ plan }) => members[own]?.byUse.get(plan) ?? []).at(-1);
  return !ids || members.some(({ all }, at) => at !== own && mayShareId(ids, all));
}

function listIdsByMember({ perMember }: ComposeContext): MemberIds[] {
  return perMember(IDS_FROM_INPUTS, listMemberIds);
}

/** A child matters if something else can have one of its ids. */
export const DUPLICATE_SCOPE: ComposedScope = {
  mark: markIds,
  comparesCopies: containsIds,
  matters(host, { all }, context) {
    // A component that gives its host an id may give the same to an element inside, however little is known of it.
    if (!context.isPage && findAttribute(host.plan, 'id')?.origin === 'source') return true;
    if (all.size === 0) return false;
    if (context.isPage) return mattersOnPage(host, context);
    const { plan } = host;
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
