import { listChildRoles, listContextRoles } from '../../accessibility/aria-data';
import { findFixedRole } from '../../accessibility/roles';
import { findAttribute } from '../../compose/possible-values';
import type { ComposeContext, ComposedScope } from '../../compose/scope';
import { findOutermostUse, findTemplateUnderTest, listAncestors, type ComposedElement } from '../../compose/tree';
import { listArms, type ViewNode } from '../../model/view';
import type { PlanElement } from '../../plan/plan';

/** An element with a role that needs a parent. */
const ITEM = 'item';
/** An element to which the project's own template gives a role that needs children. Its inputs may leave it without them. */
const CONTAINER = 'container';

/** The roles that the accessibility tree may look through. */
const SEE_THROUGH = /^(none|generic|group)$/;

const needsContext = (role: string): boolean => listContextRoles(role).length > 0;
export const needsChildren = (role: string): boolean => listChildRoles(role).length > 0;

function mayHaveRole(element: PlanElement, passes: (role: string) => boolean): boolean {
  const role = findFixedRole(element);
  return role ? passes(role) : findAttribute(element, 'role') !== undefined;
}

function markElement(element: PlanElement): string[] {
  const role = element.owner.directive.origin === 'source' ? findAttribute(element, 'role') : undefined;
  return [
    ...(element.view.tag === 'li' || mayHaveRole(element, needsContext) ? [ITEM] : []),
    ...(role && role.origin !== 'library' && mayHaveRole(element, needsChildren) ? [CONTAINER] : []),
  ];
}

/** Whether each slot among some nodes is inside a container that they write, as that of a menu is. */
function containsSlots(nodes: ViewNode[]): boolean {
  return nodes.every((node) => {
    if (node.kind !== 'element')
      return node.kind !== 'slot' && listArms(node).every(({ children }) => containsSlots(children));
    const role = node.attributes.find(({ name }) => name === 'role')?.value;
    const isBound = node.bindings.some(({ name }) => name === 'role');
    return (role !== undefined && !isBound && needsChildren(role)) || containsSlots(node.children);
  });
}

/** Whether the items in an element may find their parent outside it. */
function isTransparent(element: PlanElement): boolean {
  const { view, component, children } = element;
  if (!SEE_THROUGH.test(findFixedRole(element) ?? 'generic') || /^(ul|ol|table)$/.test(view.tag)) return false;
  const library = component?.directive.origin === 'library' ? component.directive.template?.view : undefined;
  return !library || children.length === 0 || library.slots.length === 0 || !containsSlots(library.nodes);
}

/** Whether the template under test can put an item of this child in a wrong parent. A page can also leave it with none. */
function mayMisplaceItems(host: ComposedElement, { isPage }: ComposeContext): boolean {
  const use = findOutermostUse(host);
  const isPlain = ({ tag, plan }: ComposedElement): boolean =>
    /^(div|span)$|-/.test(tag) && !findAttribute(plan, 'role');
  return (
    isPage || [host, ...listAncestors(host)].some((one) => !isPlain(one) && (!use || findOutermostUse(one) !== use))
  );
}

/** Whether the nodes of a child can be the children of a container. A page compares them only with its other components. */
function isInContainer(host: ComposedElement, { isPage }: ComposeContext): boolean {
  const member = findTemplateUnderTest(host);
  for (const one of [host, ...listAncestors(host)]) {
    const role = findFixedRole(one.plan);
    if (mayHaveRole(one.plan, needsChildren) && (!isPage || findTemplateUnderTest(one) !== member)) return true;
    if (role && !SEE_THROUGH.test(role)) return false;
  }
  return false;
}

/** A child matters if a role at its root needs a parent, if it has a container, or if it stands in a role that restricts its children. */
export const CONTEXT_SCOPE: ComposedScope = {
  comparesCopies: () => false,
  mark: (node) => node.kind === 'element' && markElement(node),
  isTransparent,
  matters: (host, { all, atRoot }, context) =>
    (atRoot.has(ITEM) && mayMisplaceItems(host, context)) ||
    (all.has(CONTAINER) && !context.isPage) ||
    isInContainer(host, context),
};
