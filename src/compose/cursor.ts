import type { PlanElement } from '../plan/plan';
import type { ComposedElement, ComposedNode, Placement, Position } from './tree';

/** A position, and what the walk carries beside it. */
export interface Cursor extends Position {
  /** The list that nodes here are added to. */
  siblings: ComposedNode[];
  /** The tests met here are written in the template under test. */
  testsAreOwn: boolean;
}

/** The fields are spelt out, because a spread that adds fields is many times slower in Node.js 20. */
export function createNode<Kind, Node>(
  kind: Kind,
  plan: Node,
  placement: Placement,
  at: Cursor,
): Position & { kind: Kind; plan: Node } {
  const { parent, condition, ownCondition, region, within, causes, branch, skipsHydration, isInert } = at;
  return {
    kind,
    plan,
    parent,
    lightParent: at.lightParent,
    shadowRoot: at.shadowRoot,
    placement,
    condition,
    ownCondition,
    region,
    within,
    causes,
    branch,
    skipsHydration,
    isInert,
  };
}

export function createElement(plan: PlanElement, placement: Placement, at: Cursor): ComposedElement {
  return Object.assign(createNode('element' as const, plan, placement, at), { tag: plan.view.tag, children: [] });
}
