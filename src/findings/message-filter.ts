import { isOwn, type ComposedElement } from '../compose/tree';
import type { PlanNode } from '../plan/plan';
import type { RenderedAttribute, RenderedElement, RenderedNode } from '../render/tree';
import { isAnswerable } from '../rules/answerable';
import type { ValidatorMessage } from '../validators/validator';

const NAMING = new Set(['aria-label', 'aria-labelledby', 'title', 'alt']);

/** Whether the author may know that an element is never empty: a list has items, a case matches, a slot is filled. */
function mayAlwaysBeFilled(node: PlanNode): boolean {
  if (node.kind === 'group' && (node.isCase || node.cause?.kind === 'loop')) return true;
  return node.kind === 'unseen' || (node.kind !== 'text' && node.children.some(mayAlwaysBeFilled));
}

/** Whether something in a node may name it, in a way that validators overlook or cannot see. */
function mayBeNamed(node: RenderedNode): boolean {
  if (node.kind !== 'element') return node.kind === 'unseen' || Boolean(node.isUnreliable) || node.text.trim() !== '';
  const { plan, attributes, children } = node;
  const hidden = attributes.some(
    ({ plan: { name }, text, isUnreliable }) => name === 'aria-hidden' && text === 'true' && !isUnreliable,
  );
  if (hidden) return false;
  const hasName = attributes.some(
    ({ plan: { name }, text, isUnreliable }) => NAMING.has(name) && (isUnreliable || text.trim()),
  );
  // An image with no alt text is reported itself, and giving it one names what is around it.
  const lacksAlt = plan.view.tag === 'img' && !attributes.some((one) => one.plan.name === 'alt');
  return hasName || lacksAlt || plan.hasUnseenAttributes || plan.hasUnseenContent || children.some(mayBeNamed);
}

function hasUnseenChildren({ plan, children }: RenderedElement): boolean {
  return (
    plan.hasUnseenContent ||
    children.some(
      (child) => child.kind === 'unseen' || (child.kind === 'text' ? child.isUnreliable : child.plan.projects),
    )
  );
}

function isSureOfAttribute(message: ValidatorMessage, element: RenderedElement, attribute: RenderedAttribute): boolean {
  if (!isAnswerable(attribute) || (attribute.isUnreliable && !message.holdsForAnyValue)) return false;
  if (attribute.plan.claimed && message.isAboutEffect) return false;
  const hasUnknownKind =
    element.plan.hasUnseenAttributes ||
    element.attributes.some((one) => one.isUnreliable && /^(type|role|href)$/.test(one.plan.name));
  return !(hasUnknownKind && message.dependsOnOtherAttributes);
}

/** Whether a validator's message rests only on what we know. `parent` is the element's in the DOM, if that is known. */
export function isSure(message: ValidatorMessage, parent: ComposedElement | undefined): boolean {
  const { mark, topic } = message;
  // Our own rules check nesting with the real ancestors. A validator sees only those in one variant.
  if (topic === 'nesting' && mark.kind !== 'attribute') return false;
  if (mark.kind === 'text') return !mark.text.isUnreliable;
  const { element } = mark;
  const { namespace, tag } = element.plan.view;
  if (namespace !== 'html' && tag !== namespace && !message.knowsNamespace) return false;
  if (mark.kind === 'attribute') return isSureOfAttribute(message, element, mark.attribute);
  if (topic === 'name') return !mayBeNamed(element) && !mayAlwaysBeFilled(element.plan);
  if (topic === 'missing content') return !hasUnseenChildren(element);
  if (topic === 'order') return parent !== undefined && isOwn(parent) && !parent.plan.projects;
  if (topic !== 'missing attribute') return true;
  return (
    !element.plan.hasUnseenAttributes &&
    !element.attributes.some(({ omitted, plan }) => omitted && message.missingAttributes?.includes(plan.name))
  );
}
