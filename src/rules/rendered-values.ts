import type { Render } from '../expand/component';
import type { PlanElement } from '../plan/plan';
import type { RenderedAttribute, RenderedNode } from '../render/tree';
import { getOrCreate } from '../support/records';
import { isAnswerable } from './answerable';
import type { AttributeValue } from './rule';

function isChecked(attribute: RenderedAttribute): boolean {
  return !attribute.isUnreliable && attribute.plan.name !== 'class' && isAnswerable(attribute);
}

function hasValue(nodes: RenderedNode[], element: PlanElement, wanted: RenderedAttribute): boolean {
  return nodes.some((node) => {
    if (node.kind !== 'element') return false;
    if (node.plan !== element) return hasValue(node.children, element, wanted);
    return node.attributes.some((one) => one.plan === wanted.plan && one.text === wanted.text && isChecked(one));
  });
}

/** The distinct known values of each element's attributes. */
export function collectValues(renders: Render[]): Map<PlanElement, AttributeValue[]> {
  const elements = new Map<PlanElement, AttributeValue[]>();
  // Renders share the nodes that they have in common.
  const seen = new Set<RenderedNode>();
  const visit = (nodes: RenderedNode[]): void => {
    for (const node of nodes) {
      if (node.kind !== 'element' || seen.has(node)) continue;
      seen.add(node);
      for (const rendered of node.attributes) if (isChecked(rendered)) add(node.plan, rendered);
      visit(node.children);
    }
  };
  const add = (element: PlanElement, rendered: RenderedAttribute): void => {
    const { plan: attribute, text } = rendered;
    const values = getOrCreate(elements, element, () => []);
    if (values.some((one) => one.attribute === attribute && one.text === text)) return;
    const listRenders = (): Render[] => renders.filter(({ nodes }) => hasValue(nodes, element, rendered));
    // The values of one attribute stay together.
    const at = values.findLastIndex((one) => one.attribute === attribute) + 1 || values.length;
    values.splice(at, 0, { attribute, text, listRenders });
  };
  for (const { nodes } of renders) visit(nodes);
  return elements;
}
