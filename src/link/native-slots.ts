import { ANY_SLOT, listArms, someNode, visitNodes, type Tagged, type View, type ViewNode } from '../model/view';

// Angular leaves the children of a ShadowDom host that no `ng-content` takes in the light DOM, where a `<slot>` shows
// them: https://dom.spec.whatwg.org/#shadow-tree-slots

/** The static value of an attribute; nothing if it is bound. */
function readName({ attributes, bindings }: Tagged, attribute: string): string | undefined {
  if (bindings.some(({ name }) => name === attribute)) return undefined;
  return attributes.find(({ name }) => name === attribute)?.value ?? '';
}

/** Puts a slot node around the fallback of each `<slot>`, so that it is filled as an `ng-content` is. */
export function addNativeSlots(view: View): void {
  const names: (string | undefined)[] = [];
  const found: Tagged[] = [];
  visitNodes(view.nodes, (node) => node.kind === 'element' && node.tag === 'slot' && found.push(node));
  for (const element of found) {
    const name = readName(element, 'name');
    if (!names.includes(name)) names.push(name);
    const index = name === undefined ? ANY_SLOT : view.slots.length + names.indexOf(name);
    const { head, span, children } = element;
    element.children = [{ kind: 'slot', isNative: true, select: '', index, attributes: [], head, span, children }];
  }
  // A `<slot>` in a child component is in this shadow root too.
  if (someNode(view.nodes, (node) => node.kind === 'element' && node.tag.includes('-'))) names.push(undefined);
  view.nativeSlots = names.map((name) => name ?? null);
}

/** The `slot` attributes of the DOM nodes that a node renders. */
function listSlotNames(node: ViewNode): (string | undefined)[] {
  if (node.kind === 'let') return [];
  if (node.kind === 'text') return [''];
  if (node.kind === 'element' && node.tag !== 'ng-container') return [readName(node, 'slot')];
  const inner = node.kind === 'slot' ? [] : listArms(node).flatMap(({ children }) => children.flatMap(listSlotNames));
  return inner.length > 0 ? inner : [undefined];
}

/** The index of the `<slot>` that shows some nodes: -1 for none, and `ANY_SLOT` if that cannot be told. */
export function findNativeSlot(nodes: ViewNode[], { slots, nativeSlots = [] }: View): number {
  if (nativeSlots.length === 0) return -1;
  const [name, ...others] = new Set(nodes.flatMap(listSlotNames));
  if (name === undefined || others.length > 0) return ANY_SLOT;
  if (nativeSlots.includes(name)) return slots.length + nativeSlots.indexOf(name);
  return nativeSlots.includes(null) ? ANY_SLOT : -1;
}
