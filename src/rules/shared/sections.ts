import { listSections, type Section } from '../../accessibility/outline';
import { createAccessibilityTree } from '../../accessibility/tree';
import type { RuleContext } from '../rule';

/** For `context.share`. */
export function findSections(context: RuleContext): Section[] {
  return listSections(context.tree, context.share(createAccessibilityTree));
}
