import type { ElementNode } from '../model/view';
import { createPlanElement, type PlanElement } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { known } from '../values/value';

/** The element around a template, where that is one of HTML's: its selector names it, or a library puts a fragment in it. */
export function createOwnHost(tag: string | undefined, planner: Planner): PlanElement | undefined {
  if (!tag || tag.includes('-') || tag === 'svg' || !planner.context.spec.element({ tag, namespace: 'html' }))
    return undefined;
  const span = { start: 0, end: 0 };
  const empty = { attributes: [], bindings: [], references: [], directives: [], children: [] };
  const view: ElementNode = { kind: 'element', tag, namespace: 'html', head: span, span, ...empty };
  const href = { name: 'href', spelling: 'href', value: known('x'), span, origin: 'static' } as const;
  return { ...createPlanElement(view, planner.root), attributes: tag === 'a' ? [href] : [], hasUnseenAttributes: true };
}
