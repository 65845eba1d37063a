import type { PlanNode } from '../plan/plan';
import type { Constants } from '../values/constants';

/** A hash of the elements that a state shows. States with different ones have different HTML. */
export function hashElements(nodes: PlanNode[], constants: Constants, before = 0): number {
  let hash = before;
  for (const node of nodes) {
    if (node.kind === 'group' && constants.holds(node.test)) hash = hashElements(node.children, constants, hash);
    if (node.kind !== 'element') continue;
    const { tag } = node.view;
    hash = hashElements(node.children, constants, (Math.imul(hash, 8191) + tag.charCodeAt(0) * 32 + tag.length) | 0);
    hash = (Math.imul(hash, 8191) + 1) | 0;
  }
  return hash;
}
