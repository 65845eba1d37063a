import type { PlanNode } from '../plan/plan';
import type { Evaluator } from '../values/evaluator';
import { Space } from '../states/space';
import { TRUE, type Formula } from '../values/formula';
import type { Value } from '../values/value';
import type { ComposedNode, ComposedTree } from './tree';

export interface Flattened {
  nodes: PlanNode[];
  /** For the copies of the nodes that were asked for: the node. */
  targets: Map<PlanNode, ComposedNode>;
}

/** A composed tree as plan nodes for the renderer, each under its own condition. */
export function flatten({ roots }: ComposedTree, isTarget: (node: ComposedNode) => boolean): Flattened {
  const targets: Flattened['targets'] = new Map();
  const convert = (node: ComposedNode): PlanNode => {
    const isWanted = isTarget(node);
    const copy: PlanNode =
      node.kind === 'element'
        ? { ...node.plan, children: node.children.map(convert) }
        : isWanted
          ? { ...node.plan }
          : node.plan;
    if (isWanted) targets.set(copy, node);
    const isUnconditional = node.condition === (node.parent?.condition ?? TRUE);
    return isUnconditional ? copy : { kind: 'group', test: node.condition, children: [copy] };
  };
  return { nodes: roots.map(convert), targets };
}

function collectTests(value: Value, into: Set<Formula>): void {
  if (value.kind === 'concat') for (const part of value.parts) collectTests(part, into);
  if (value.kind !== 'choice' || value.test.uncertain) return;
  into.add(value.test);
  collectTests(value.yes, into);
  collectTests(value.no, into);
}

/** The states of a composed tree, which also decide `more`. */
export function createTreeSpace({ nodes }: ComposedTree, more: Formula[], evaluator: Evaluator): Space {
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
