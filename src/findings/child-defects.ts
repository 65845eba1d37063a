import { getSpan, type VisibleNode } from '../compose/tree';
import type { ChildDependencies } from '../model/diagnostic';
import type { LinkedDirective } from '../model/directive';
import type { Candidate } from '../rules/candidate';
import type { Rule } from '../rules/rule';
import { assertDefined, getOrCreate } from '../support/records';
import { resolveCandidates, type States } from './resolve';

/** What some rules say of a component's own template, and what that rests on. */
export type CheckAlone = (
  component: LinkedDirective,
  rules: Rule[],
) => { states: States; candidates: Candidate[]; children: ChildDependencies } | undefined;

interface OwnDefects {
  paths: Set<string>;
  /** The paths that are undecided in the child. A use that decides one has a finding of its own. */
  doubted: Set<string>;
  children?: ChildDependencies;
}

/** Names a defect by the way down to its node, from below the first `skipped` uses. */
function tracePath({ defect, diagnostic }: Candidate, node: VisibleNode, skipped: number): string {
  return [
    diagnostic.rule,
    defect,
    ...[...node.placement.hosts.slice(skipped), node].map((one) => getSpan(one).start),
  ].join(' ');
}

/**
 * Tells a defect that a use causes inside a child from one that the child has by itself, which its own check reports.
 * A child is checked alone once for the rules of one scope, and only when such a candidate turns up in it.
 */
export class ChildDefects {
  private readonly checked = new Map<string, OwnDefects>();

  constructor(
    private readonly rules: readonly Rule[],
    private readonly checkAlone: CheckAlone,
  ) {}

  /** `consulted` gets what the answer rests on. */
  isChildsOwn(candidate: Candidate, consulted: Set<ChildDependencies>): boolean {
    const { node, dependsOnUse, diagnostic } = candidate;
    if (!node || !dependsOnUse) return false;
    const scope = this.rules.find(({ id }) => id === diagnostic.rule)?.scope;
    const rules = this.rules.filter((rule) => rule.scope === scope);
    // Each level is asked, because the check of one in between may have had no reason to put the next in place.
    return node.placement.hosts.some(({ plan }, depth) => {
      const child = plan.component?.directive;
      if (child?.origin !== 'source') return false;
      const { paths, doubted, children } = getOrCreate(this.checked, `${rules[0]?.id} ${child.id}`, () =>
        this.check(child, rules),
      );
      if (children) consulted.add(children);
      const path = tracePath(candidate, node, depth + 1);
      return paths.has(path) || (candidate.doubt !== undefined && doubted.has(path));
    });
  }

  private check(child: LinkedDirective, rules: Rule[]): OwnDefects {
    const alone = this.checkAlone(child, rules);
    if (!alone) return { paths: new Set(), doubted: new Set() };
    // One use can have a defect at several of its nodes, so each node is resolved by itself.
    const candidates = alone.candidates
      .filter(({ dependsOnUse }) => dependsOnUse)
      .map((candidate) => ({ ...candidate, group: tracePath(candidate, assertDefined(candidate.node), 0) }));
    const listPaths = (isDoubted: boolean): Set<string> => {
      const some = candidates.filter(({ doubt }) => (doubt !== undefined) === isDoubted);
      return new Set(resolveCandidates(some, alone.states).confirmed.flatMap(({ group }) => group ?? []));
    };
    return { paths: listPaths(false), doubted: listPaths(true), children: alone.children };
  }
}
