import { createPlanElement, type PlanElement } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { known } from '../values/value';
import { createElementNode } from './index-view';

/** The element around a template, where that is one of HTML's: its selector names it, or a library puts a fragment in it. */
export function createOwnHost(tag: string | undefined, planner: Planner): PlanElement | undefined {
  if (!tag || tag.includes('-') || tag === 'svg' || !planner.context.spec.element({ tag, namespace: 'html' }))
    return undefined;
  const view = createElementNode(tag);
  const href = { name: 'href', spelling: 'href', value: known('x'), span: view.span, origin: 'static' } as const;
  return { ...createPlanElement(view, planner.root), attributes: tag === 'a' ? [href] : [], hasUnseenAttributes: true };
}
