import type { PlanNode } from '../plan/plan';
import { findPlacement, type ComposedElement, type Placement, type VisibleNode } from './tree';

export interface Spliced {
  nodes: PlanNode[];
  /** The copies of the node that was asked for. */
  targets: Set<PlanNode>;
}

/** A copy of a plan's nodes for the renderer, with the templates of the children on `hosts` in place. */
export function splice(root: Placement, hosts: ComposedElement[], target?: VisibleNode): Spliced {
  const targets = new Set<PlanNode>();
  const hostsByPlan = new Map<PlanNode, ComposedElement[]>();
  for (const host of hosts) hostsByPlan.set(host.plan, [...(hostsByPlan.get(host.plan) ?? []), host]);

  const copyAll = (nodes: PlanNode[], from: Placement): PlanNode[] => nodes.flatMap((node) => copy(node, from));
  const copy = (node: PlanNode, from: Placement): PlanNode | PlanNode[] => {
    if (node.kind === 'group') return { ...node, children: copyAll(node.children, from) };
    if (node.kind === 'unseen') {
      const host = node.filled && findPlacement(from, node.filled.owner).host;
      const content = host?.plan.children.filter(({ slot }) => slot === node.filled?.index) ?? [];
      return host ? copyAll(content, host.placement) : node;
    }
    const placement = findPlacement(from, node.owner);
    const inner = hostsByPlan.get(node)?.find((host) => host.placement === placement)?.inner;
    const copied: PlanNode =
      node.kind === 'text'
        ? { ...node }
        : { ...node, children: inner ? copyAll(inner.plan.nodes, inner) : copyAll(node.children, placement) };
    if (node === target?.plan && placement === target.placement) targets.add(copied);
    return copied;
  };
  return { nodes: copyAll(root.plan.nodes, root), targets };
}
