import { listSections, type Section } from '../../accessibility/outline';
import { createAccessibilityTree } from '../../accessibility/tree';
import { markIds, mayHideIds } from '../../compose/ids';
import { isLibrary } from '../../compose/places';
import type { ComposedNode } from '../../compose/tree';
import type { RuleContext } from '../rule';

/** For `context.share`. */
export function findSections(context: RuleContext): Section[] {
  return listSections(context.tree, context.share(createAccessibilityTree));
}

/** Whether a node stands for markup that cannot be seen, and may have any landmark or heading. */
export function mayHideSections(node: ComposedNode, { findMarks }: RuleContext): boolean {
  if (node.isInert) return false;
  if (node.kind !== 'element' || !node.plan.component) return !isLibrary(node.placement) && mayHideIds(node.plan);
  return !node.inner && findMarks(node.plan, markIds).hasUnseenNodes;
}
