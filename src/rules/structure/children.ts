import { askAny, askContent, askHidden, either, type Answer } from '../../compose/doubts';
import { listGroups, type ComposedElement, type ComposedNode } from '../../compose/tree';
import { TRUE, type Formula } from '../../values/formula';
import type { RuleContext, RuleReport } from '../rule';
import { identifyNode } from '../../nesting/causes';

/** Checks the children of one kind of element, and reports through `context`. */
export type StructureCheck = (element: ComposedElement, context: RuleContext) => void;

export function listElements({ children }: ComposedElement, tag = /./): ComposedElement[] {
  return children.filter((child): child is ComposedElement => child.kind === 'element' && tag.test(child.tag));
}

/** Whether an element has children that we cannot see. A custom element is reported where it is out of place. */
export function askChildren(element: ComposedElement): Answer {
  const inChildren = askAny(element.children, (child) =>
    child.kind === 'element' ? child.tag.includes('-') : askHidden(child),
  );
  return element.plan.component !== undefined || either(askContent(element), inChildren);
}

export function isOpen(element: ComposedElement): boolean {
  return askChildren(element) !== false;
}

/** When none of `nodes` is in their parent. The author may know that a loop has items, or that some case matches. */
export function whenNone(nodes: ComposedNode[], parent: ComposedElement, { logic }: RuleContext): Formula {
  const mayAlwaysRender = (node: ComposedNode): boolean =>
    listGroups(node, parent).some(({ isCase, cause }) => isCase || cause?.kind === 'loop');
  return logic.not(logic.any(nodes.map((node) => (mayAlwaysRender(node) ? TRUE : node.ownCondition))));
}

/** What the faults in one element's structure have in common, as one edit usually mends them. */
export function shareCause(element: ComposedElement, kind: string): Pick<RuleReport, 'cause'> {
  return { cause: { key: `${kind} in ${identifyNode(element)}` } };
}
