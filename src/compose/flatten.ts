import type { PlanNode } from '../plan/plan';
import type { Evaluator } from '../values/evaluator';
import { Space } from '../states/space';
import { TRUE, type Formula } from '../values/formula';
import type { Value } from '../values/value';
import type { ComposedElement, ComposedNode, ComposedTree } from './tree';

export interface Flattened {
  nodes: PlanNode[];
  /** The composed nodes that they stand for. */
  kept: ComposedNode[];
  /** For the copies of the nodes that were asked for: the node. */
  targets: Map<PlanNode, ComposedNode>;
}

/** A composed tree as plan nodes for the renderer, each under its own condition. Only the hosts that are `open` keep their content. */
export function flatten(
  { roots }: ComposedTree,
  isTarget: (node: ComposedNode) => boolean,
  isOpen: (host: ComposedElement) => boolean = () => true,
): Flattened {
  const targets: Flattened['targets'] = new Map();
  const kept: ComposedNode[] = [];
  const copy = (node: ComposedNode): PlanNode => {
    if (node.kind !== 'element') return isTarget(node) ? { ...node.plan } : node.plan;
    return { ...node.plan, children: node.inner && !isOpen(node) ? [] : node.children.map(convert) };
  };
  const convert = (node: ComposedNode): PlanNode => {
    kept.push(node);
    const copied = copy(node);
    if (isTarget(node)) targets.set(copied, node);
    const isUnconditional = node.condition === (node.parent?.condition ?? TRUE);
    return isUnconditional ? copied : { kind: 'group', test: node.condition, children: [copied] };
  };
  return { nodes: roots.map(convert), kept, targets };
}

/** The elements that are, or hold, one of some nodes. Unlike `parent`, this sees through inert and relocated elements. */
export function findHolders({ roots }: ComposedTree, held: (ComposedNode | undefined)[]): Set<ComposedNode> {
  const holders = new Set<ComposedNode>();
  const visit = (nodes: ComposedNode[]): boolean => {
    const before = holders.size;
    for (const node of nodes)
      if ((node.kind === 'element' && visit(node.children)) || held.includes(node)) holders.add(node);
    return holders.size > before;
  };
  visit(roots);
  return holders;
}

function collectTests(value: Value, into: Set<Formula>): void {
  if (value.kind === 'concat') for (const part of value.parts) collectTests(part, into);
  if (value.kind !== 'choice' || value.test.uncertain) return;
  into.add(value.test);
  collectTests(value.yes, into);
  collectTests(value.no, into);
}

/** The states of some composed nodes, which also decide `more`. */
export function createTreeSpace(nodes: ComposedNode[], more: Formula[], evaluator: Evaluator): Space {
  const formulas = new Set(more);
  for (const { condition } of nodes) formulas.add(condition);
  for (const node of nodes) {
    if (node.kind === 'text') collectTests(node.plan.value, formulas);
    if (node.kind !== 'element') continue;
    for (const { value, shown = value, unwritten } of node.plan.attributes)
      if (!unwritten) collectTests(shown, formulas);
  }
  return new Space(evaluator, [...formulas]);
}
