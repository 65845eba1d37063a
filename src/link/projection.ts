import {
  listArms,
  type Arm,
  type ElementNode,
  type SlotNode,
  type TemplateNode,
  type View,
  type ViewNode,
} from '../model/view';
import type { Selectable, Selectors } from '../template/selectors';
import { findNativeSlot } from './native-slots';

type Projected = ElementNode | TemplateNode | SlotNode;

/** The node by which a child is projected: itself, or the element that a `*directive` stands on. */
function findProjectedNode(node: ViewNode): Projected | undefined {
  const inner = node.kind === 'template' && node.shorthand ? node.children[0] : undefined;
  // Angular gives the template the attributes of an element, but not those of an `ng-content`.
  if (inner) return inner.kind === 'slot' ? { ...inner, attributes: [] } : findProjectedNode(inner);
  return node.kind === 'element' || node.kind === 'template' || node.kind === 'slot' ? node : undefined;
}

/** A branch of a block is projected as its only node is, unless that is an `ng-content`. */
function findOnlyNode({ children }: Arm): ViewNode | undefined {
  const nodes = children.filter(({ kind }) => kind !== 'let');
  return nodes.length === 1 && nodes[0]?.kind !== 'slot' ? nodes[0] : undefined;
}

function toSelectable(node: Projected): Selectable {
  return node.kind === 'element' ? node : { ...node, tag: node.kind === 'slot' ? 'ng-content' : 'ng-template' };
}

/** Gives each child of a component's element the index of the `ng-content` or `<slot>` that takes it; -1 for none. */
export function assignSlots(host: ElementNode, view: View, selectors: Selectors<number>): void {
  const findSlot = (node: ViewNode | undefined, children: ViewNode[]): number => {
    const root = node && findProjectedNode(node);
    const match = root && selectors.matchProjected(toSelectable(root));
    if (match && root?.kind === 'element') root.projectedBy = match.attributes;
    const index = match?.target ?? view.slots.lastIndexOf('*');
    return index < 0 ? findNativeSlot(children, view) : index;
  };
  for (const child of host.children) {
    child.slot = findSlot(child, [child]);
    if (child.kind !== 'if' && child.kind !== 'for' && child.kind !== 'switch') continue;
    for (const arm of listArms(child)) arm.slot = findSlot(findOnlyNode(arm), arm.children);
  }
}
