import { isLibrary, locate, nameNode } from '../compose/places';
import { findAttribute } from '../compose/possible-values';
import { isForeign, readTag } from '../compose/signatures';
import { findOutermostUse, getSpan, isOwn, type ComposedElement, type VisibleNode } from '../compose/tree';
import type { SharedCause } from '../model/diagnostic';
import type { Impact } from '../model/report';
import { TEXT } from './browser-parser';
import type { Misplacement } from './misplacements';

/** For an element that holds only certain children, the one that can hold anything else. */
export const ITEMS: Record<string, string> = {
  dl: 'div',
  menu: 'li',
  ol: 'li',
  optgroup: 'option',
  select: 'option',
  table: 'tbody',
  tbody: 'tr',
  tfoot: 'tr',
  thead: 'tr',
  tr: 'td',
  ul: 'li',
};
const LIST = /^(ul|ol|menu|dl)$/;
const LIST_ITEM = /^(li|dt|dd)$/;

export function nameMisplaced({ node, signature }: Misplacement): string {
  if (node.kind === 'element' || signature === TEXT) return nameNode(node);
  return `<${readTag(signature)}>`;
}

function hasRole(element: ComposedElement): boolean {
  return findAttribute(element.plan, 'role') !== undefined;
}

/** The harm that a misplaced node does where no parser repairs it. */
export function judgeViolation({ node, signature, violation, textHolder, repair }: Misplacement): Impact {
  const ancestor = violation?.ancestor ?? textHolder;
  const tag = readTag(signature);
  // Angular creates it in the namespace of its parent, where it means nothing and is not drawn.
  if (node.kind === 'element' && isForeign(signature) && repair) return 'rendering';
  if (!ancestor || hasRole(ancestor) || (node.kind === 'element' && hasRole(node))) return 'conformance';
  if (tag === 'br' || tag === 'hr') return 'conformance';
  // A screen reader no longer announces the list or counts its items: https://dequeuniversity.com/rules/axe/4.10/list
  if (LIST.test(ancestor.tag) || LIST_ITEM.test(tag)) return 'accessibility';
  const isControlInControl = /^(a|button)$/.test(ancestor.tag) && /^(a|button|input|select|textarea)$/.test(tag);
  return isControlInControl ? 'accessibility' : 'conformance';
}

/** Names a node by its place in the source, which is the same at every use of each component that has that template. */
export function identifyNode(node: VisibleNode): string {
  const { id, component } = node.placement.instance.directive;
  return `${component?.template?.inline === false ? component.template.file : id} ${getSpan(node).start}`;
}

/** The rows or cells that lack their parent in one table or section. */
export function findImpliedTagCause(parent: ComposedElement): SharedCause {
  return { key: `implied tags in ${identifyNode(findOutermostUse(parent) ?? parent)}` };
}

/** One edit to a child mends all its uses. Other nodes go together if they are strays in one list, or do the same harm. */
export function findCause({ node, other, repair }: Misplacement, impact: Impact): SharedCause {
  const { placement } = node;
  if (repair?.action === 'wraps' && isOwn(node)) return findImpliedTagCause(other);
  if (isOwn(node) || isLibrary(placement)) {
    const kind = Object.hasOwn(ITEMS, other.tag) ? 'strays' : impact;
    return { key: `nesting ${kind} in ${identifyNode(findOutermostUse(other) ?? other)}` };
  }
  return {
    key: `nesting of ${identifyNode(node)}`,
    place: locate(placement, getSpan(node), `this ${nameNode(node)} is out of place at these uses`),
  };
}
