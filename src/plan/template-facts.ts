import type { LinkedDirective } from '../model/directive';
import { findReferencedElement } from '../values/queries';

/** Whether a component's template is nothing but `ng-content`, as that of a web component's wrapper is. */
export function isOnlySlots({ template }: LinkedDirective): boolean {
  return Boolean(template?.view.nodes.every(({ kind }) => kind === 'slot'));
}

/** All that the plan of a component's user reads of its template, without placing it. */
export function listFactsForUsers(component: LinkedDirective): unknown[] {
  const view = component.template?.view;
  const queried = Object.values(component.code?.queries ?? {}).map(
    ({ of, references = [] }) => of === 'view' && findReferencedElement(view?.nodes ?? [], references)?.isStatic,
  );
  return [view?.slots, view?.writes, isOnlySlots(component), queried];
}
