import type { LinkedDirective } from '../model/directive';
import { visitNodes, type View } from '../model/view';
import { findReferencedElement } from '../values/queries';

/** Whether a component's template is nothing but `ng-content`, as that of a web component's wrapper is. */
export function isOnlySlots({ template }: LinkedDirective): boolean {
  return Boolean(template?.view.nodes.every(({ kind }) => kind === 'slot'));
}

/** One of them may inject the component and write to it. */
function listUsedDirectives({ nodes }: View): string[] {
  const used = new Set<string>();
  visitNodes(nodes, (node) => 'directives' in node && node.directives.forEach(({ directive }) => used.add(directive)));
  return [...used];
}

/** All that the plan of a component's user reads of its template, without placing it. */
export function listFactsForUsers(component: LinkedDirective): unknown[] {
  const view = component.template?.view;
  const queried = Object.values(component.model?.queries ?? {}).map(
    ({ of, references = [] }) => of === 'view' && findReferencedElement(view?.nodes ?? [], references)?.isStatic,
  );
  return [
    view?.slots,
    view?.nativeSlots,
    component.model?.handlers,
    view && listUsedDirectives(view),
    isOnlySlots(component),
    queried,
  ];
}
