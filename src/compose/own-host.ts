import type { ExpandedComponent } from '../expand/component';
import type { ElementNode } from '../model/view';
import { createPlanElement, type PlanElement } from '../plan/plan';
import { known } from '../values/value';

/** The component's own element, where its selector names one of HTML's. */
export function createOwnHost({ component, planner }: ExpandedComponent): PlanElement | undefined {
  const tag = component.hostTag;
  if (!tag || tag.includes('-') || tag === 'svg' || !planner.context.spec.element({ tag, namespace: 'html' }))
    return undefined;
  const span = { start: 0, end: 0 };
  const empty = { attributes: [], bindings: [], references: [], directives: [], children: [] };
  const view: ElementNode = { kind: 'element', tag, namespace: 'html', head: span, span, ...empty };
  const href = { name: 'href', spelling: 'href', value: known('x'), span, origin: 'static' } as const;
  return { ...createPlanElement(view, planner.root), attributes: tag === 'a' ? [href] : [], hasUnseenAttributes: true };
}
