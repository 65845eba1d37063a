import type { PlanNode } from '../plan/plan';
import { TRUE } from '../values/formula';
import type { Spliced } from './splice';
import type { ComposedNode, ComposedTree, VisibleNode } from './tree';

/** A composed tree as plan nodes for the renderer, each under its own condition. */
export function flatten({ roots }: ComposedTree, target?: VisibleNode): Spliced {
  const targets = new Set<PlanNode>();
  const convert = (node: ComposedNode): PlanNode => {
    const copy: PlanNode =
      node.kind === 'element' ? { ...node.plan, children: node.children.map(convert) } : { ...node.plan };
    if (node === target) targets.add(copy);
    const isUnconditional = node.condition === (node.parent?.condition ?? TRUE);
    return isUnconditional ? copy : { kind: 'group', test: node.condition, children: [copy] };
  };
  return { nodes: roots.map(convert), targets };
}
