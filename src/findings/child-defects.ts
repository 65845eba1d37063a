import type { Composed } from '../compose/composition';
import { findOutermostUse, getSpan, type ComposedTree, type VisibleNode } from '../compose/tree';
import type { LinkedDirective } from '../model/directive';
import type { Candidate } from '../rules/candidate';
import { assertDefined, getOrCreate } from '../support/records';
import { resolveCandidates, type States } from './resolve';

/** A component's own template, composed and with a rule run on it. */
export type CheckAlone = (
  component: LinkedDirective,
  rule: string,
) => (Composed & { states: States; candidates: Candidate[] }) | undefined;

/** Names a defect by the way down to its node, from below the first `skipped` uses. */
function tracePath({ defect }: Candidate, node: VisibleNode, skipped: number): string {
  return [defect, ...[...node.placement.hosts.slice(skipped), node].map((one) => getSpan(one).start)].join(' ');
}

/**
 * Tells a defect that a use causes inside a child from one that the child has by itself, which its own check reports.
 * A child is checked alone once for a rule, and only when such a candidate turns up in it.
 */
export class ChildDefects {
  private readonly checked = new Map<string, { paths: Set<string>; tree?: ComposedTree }>();

  constructor(private readonly checkAlone: CheckAlone) {}

  /** `trees` gets the tree that the answer rests on. */
  isChildsOwn(candidate: Candidate, trees: Set<ComposedTree>): boolean {
    const {
      node,
      dependsOnUse,
      diagnostic: { rule },
    } = candidate;
    const child = node && dependsOnUse ? findOutermostUse(node)?.plan.component?.directive : undefined;
    if (!node || child?.origin !== 'source') return false;
    const { paths, tree } = getOrCreate(this.checked, `${rule} ${child.id}`, () => this.check(child, rule));
    if (tree) trees.add(tree);
    return paths.has(tracePath(candidate, node, 1));
  }

  private check(child: LinkedDirective, rule: string): { paths: Set<string>; tree?: ComposedTree } {
    const alone = this.checkAlone(child, rule);
    if (!alone) return { paths: new Set() };
    // One use can have a defect at several of its nodes, so each node is resolved by itself.
    const candidates = alone.candidates
      .filter(({ dependsOnUse }) => dependsOnUse)
      .map((candidate) => ({ ...candidate, group: tracePath(candidate, assertDefined(candidate.node), 0) }));
    const { confirmed } = resolveCandidates(candidates, alone.states);
    return { paths: new Set(confirmed.flatMap(({ group }) => group ?? [])), tree: alone.tree };
  }
}
