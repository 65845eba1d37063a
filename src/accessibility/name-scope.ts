import { LABELABLE } from './names';
import { listInputs } from '../compose/ids';
import type { ComposedScope, Marks } from '../compose/scope';
import { findOutermostUse, findTemplateUnderTest, isOwn, listAncestors, type ComposedElement } from '../compose/tree';
import type { LinkedDirective } from '../model/directive';
import { someNode } from '../model/view';
import type { PlanElement, PlanNode } from '../plan/plan';
import { collectAtoms } from '../values/formula';
import { hasBlankTranslation } from '../values/translated';
import type { SymbolicValue, Value } from '../values/value';
import { mayNameByContent, mayNeedName } from './name-requirements';

/** An element that needs a name, in any component. */
const NEEDS_NAME = 'name';
/** One that its component leaves to the content of each use, or to a label around the use. */
const NAMED_BY_USE = 'use';
/** A form control, which a label around a use may name. */
const CONTROL = 'control';
/** Before the name of an input that such an element, or a child that may have one, reads. */
const INPUT = 'input ';
/** Before the name of an input of which it reads a property or an item. */
const PART = 'part ';

export const BARE_CONTROL = /^(input|select|textarea)$/;

const BLOCK =
  /^(div|p|form|fieldset|section|header|footer|main|nav|aside|article|dialog|table|t[dh]|[uod]l|li|h[1-6]|label)$/;

export function isBlock(tag: string): boolean {
  return BLOCK.test(tag);
}

/** A template with no block in it may be made to be put in a label. */
export function hasBlock({ template }: Partial<LinkedDirective>): boolean {
  return someNode(template?.view.nodes ?? [], (node) => node.kind === 'element' && isBlock(node.tag));
}

function isBare(directive: LinkedDirective | undefined): boolean {
  return directive?.origin === 'source' && !hasBlock(directive);
}

/** Whether a page's component, and each child on the way to an element, has no block. */
export function isBareOnPage(element: ComposedElement): boolean {
  const { member, instance } = findTemplateUnderTest(element);
  const children = element.placement.hosts.map(({ plan }) => plan.component?.directive);
  return member !== undefined && [instance.directive, ...children].every(isBare);
}

function markSymbol({ input, parent }: SymbolicValue, prefix: string): string[] {
  return input ? [prefix + input] : parent ? markSymbol(parent, PART) : [];
}

function markInputs(value: Value): string[] {
  if (value.kind === 'concat') return value.parts.flatMap(markInputs);
  if (value.kind !== 'choice') return value.kind === 'symbol' ? markSymbol(value, INPUT) : [];
  return [...collectAtoms([value.test]).map(({ symbol }) => symbol), value.yes, value.no].flatMap(markInputs);
}

function markContent(node: PlanNode): string[] {
  if (node.kind === 'unseen') return [NAMED_BY_USE];
  if (node.kind === 'text') return markInputs(node.value);
  const values =
    node.kind === 'element'
      ? [...node.attributes.map(({ value }) => value), ...listInputs(node).map(([, value]) => value)]
      : [];
  return [...values.flatMap(markInputs), ...node.children.flatMap(markContent)];
}

function markElement(element: PlanElement): string[] {
  const { directive } = element.owner;
  const needsName = mayNeedName(element);
  if (directive.origin === 'library') return needsName ? [NEEDS_NAME] : [];
  if (!needsName && !element.component && element.view.tag !== 'label') return [];
  const mayBeControl = LABELABLE.has(element.view.tag) || element.component;
  return [
    ...(needsName ? [NEEDS_NAME] : []),
    ...(BARE_CONTROL.test(element.view.tag) ? [CONTROL] : []),
    ...(mayBeControl && !hasBlock(directive) ? [NAMED_BY_USE] : []),
    ...markContent(needsName || !element.component ? element : { ...element, children: [] }),
  ];
}

function isLiteral(value: Value | undefined): boolean {
  if (value?.kind === 'choice') return isLiteral(value.yes) || isLiteral(value.no);
  return value?.kind === 'list' || value?.kind === 'record' || (value?.kind === 'symbol' && Boolean(value.isSpread));
}

/** Whether a use may leave an element of its child nameless: any use of a library, and one that fixes or omits an input, or a part of one. */
export function mayLeaveNameless({ plan: { component } }: ComposedElement, { all, direct }: Marks): boolean {
  if (!component || !all.has(NEEDS_NAME)) return false;
  if (component.directive.origin === 'library' || direct.has(NAMED_BY_USE)) return true;
  const inputs = component.instance.usage?.inputs;
  return [...direct].some((mark) => {
    if (mark.startsWith(PART)) return isLiteral(inputs?.get(mark.slice(PART.length)));
    const given = inputs?.get(mark.slice(INPUT.length));
    return mark.startsWith(INPUT) && (given?.kind !== 'symbol' || hasBlankTranslation(given));
  });
}

/** A child matters inside an element that is named by its content, and where its use may leave something nameless. */
export const NAME_SCOPE: ComposedScope = {
  mark: (node) => node.kind === 'element' && markElement(node),
  // What a name is taken from needs all of its content.
  comparesCopies: (first) => [first, ...listAncestors(first)].some(({ plan }) => mayNameByContent(plan)),
  matters(host, marks, { isPage, findMarks }) {
    if (isPage) return marks.all.has(CONTROL) && isBare(host.plan.component?.directive) && isBareOnPage(host);
    const use = findOutermostUse(host);
    const isOpen = !use || mayLeaveNameless(use, findMarks(use.plan, NAME_SCOPE.mark));
    const isInName = (one: ComposedElement): boolean => (isOpen || isOwn(one)) && mayNameByContent(one.plan);
    return (isOpen && mayLeaveNameless(host, marks)) || [host, ...listAncestors(host)].some(isInName);
  },
};
