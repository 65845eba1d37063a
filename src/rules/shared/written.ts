import type { PlanAttribute } from '../../plan/plan';

/** Whether the project's own code surely puts an attribute on its element. */
export function isWritten({ origin, maybe }: PlanAttribute): boolean {
  return origin !== 'library' && !maybe;
}
