import { holdsIds, isVoid, type HtmlSpec } from '../html/spec';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { PlanAttribute, PlanElement, PlanNode, PlanText, PlanUnseen } from '../plan/plan';
import { dependsOn, isNullish, type Value } from '../values/value';
import { findAttribute, isKnown, type PossibleValue, type PossibleValues } from './possible-values';
import type { ComposeContext, ComposedScope, Marker } from './scope';
import { findShadowRoot, isOwn, type ComposedElement, type ComposedTree, type Placement } from './tree';

/** The mark of an id, or of a label's `for`, that a component's inputs may decide. */
export const FROM_INPUT = WILDCARD;

/** What stands before the id that a label points at, in marks and in a component's list of ids. */
export const LABEL_PREFIX = 'for ';

/** An id of which nothing is known could excuse any reference, so it is not counted in other templates. */
function listPatterns(element: PlanElement, name: string, values: PossibleValues): string[] {
  return values.ofAttribute(element, name).flatMap(({ text }) => (text.replaceAll(WILDCARD, '') ? [text] : []));
}

function listLabelPatterns(element: PlanElement, values: PossibleValues): string[] {
  return element.view.tag === 'label' ? listPatterns(element, 'for', values).map((id) => LABEL_PREFIX + id) : [];
}

/** Marks an element with its id and with the id that it labels, each with wildcards for the unknown parts. */
export const markIds: Marker = (node, { values }) => {
  if (node.kind !== 'element' || node.owner.directive.component?.shadowDom) return false;
  const attributes = node.attributes.filter(({ name }) => name === 'id' || name === 'for');
  if (attributes.length === 0) return false;
  const isFromInput = attributes.some(
    ({ value }) => value.kind === 'choice' || dependsOn(value, ({ mutable }) => mutable),
  );
  return [
    ...listPatterns(node, 'id', values),
    ...listLabelPatterns(node, values),
    ...(isFromInput ? [FROM_INPUT] : []),
  ];
};

/** Whether some marks have an id, or a pattern that may be it. */
export function hasMatchingMark(marks: ReadonlySet<string>, id: string): boolean {
  if (marks.has(id)) return true;
  for (const mark of marks) if (mark !== FROM_INPUT && matchesPattern(mark, id)) return true;
  return false;
}

/** Whether there is an id or a `for` inside a composed element, other than in a library's private states. */
export function containsIds({ children }: ComposedElement, context: ComposeContext): boolean {
  return children.some((child) => {
    if (child.kind !== 'element' || child.condition.uncertain) return false;
    const { plan, inner } = child;
    return (
      plan.attributes.some(({ name, value }) => (name === 'id' || name === 'for') && !isNullish(value)) ||
      (plan.component && !inner ? context.findMarks(plan, markIds).all.size > 0 : containsIds(child, context))
    );
  });
}

/**
 * What the other components on a page may rely on: the ids that a template writes, and those that it labels. In a shadow
 * root, only the components inside it can.
 */
export function listPublicIds({ elements, root }: ComposedTree, values: PossibleValues): string[] {
  const isShared = elements.some(({ plan, tag }) => plan.component ?? tag.endsWith('router-outlet'));
  const isPublic = (shadowRoot: Placement | undefined): boolean => !shadowRoot || (shadowRoot === root && isShared);
  return elements.flatMap((element) =>
    isOwn(element) && isPublic(findShadowRoot(element))
      ? [...listPatterns(element.plan, 'id', values), ...listLabelPatterns(element.plan, values)]
      : [],
  );
}

/** Whether a node of the project's own templates stands for markup that cannot be seen, and that may have any id. */
export function mayHideIds(node: PlanElement | PlanText | PlanUnseen): boolean {
  if (node.kind !== 'element') return node.kind === 'unseen' ? !node.isBeforeContent : Boolean(node.isMarkup);
  // A library draws ripples and icons, and does not know the ids of the application.
  if (node.component || node.directives.some(({ directive }) => directive.origin === 'library' && !directive.unread))
    return false;
  return node.hasUnseenAttributes || (node.hasUnseenContent && !isVoid(node.view));
}

export function visitElements(nodes: PlanNode[], visit: (element: PlanElement) => void): void {
  for (const node of nodes) {
    if (node.kind === 'element') visit(node);
    if ('children' in node) visitElements(node.children, visit);
  }
}

/** The inputs that an element gives to its directives. */
export function listInputs({ directives }: PlanElement): [name: string, value: Value][] {
  return directives.flatMap(({ instance }) => [...(instance.usage?.inputs ?? [])]);
}

export function isReference({ view }: PlanElement, { name }: PlanAttribute, spec: HtmlSpec): boolean {
  if (name === 'id' || name === 'class' || name === 'style') return false;
  return name === 'commandfor' || name === 'itemref' || holdsIds(spec.findGrammar(view, name));
}

/** Each id that an attribute refers to. A label's `for` is one id, spaces and all. */
export function splitReference(
  { name, value }: PlanAttribute,
  element: PlanElement,
  values: PossibleValues,
): PossibleValue[] {
  const possible = values.of(value).filter(({ text }) => text.trim());
  if (name === 'for' && element.view.tag === 'label') return possible;
  return possible.flatMap((one) => {
    const keys = one.key.trim().split(/\s+/);
    return one.text
      .trim()
      .split(/\s+/)
      .map((text, at) => ({ ...one, text, key: keys[at] ?? text }));
  });
}

/** The ids that the plans refer to, and those of their elements, which a label in a child may point at. */
function listWantedIds({ plans, values, spec }: ComposeContext): { texts: string[]; keys: Set<string> } {
  const wanted: PossibleValue[] = [];
  for (const { nodes } of plans) {
    visitElements(nodes, (element) => {
      const isControl = /^(input|select|textarea|button)$/.test(element.view.tag) || element.component;
      const id = isControl && findAttribute(element, 'id');
      for (const one of id ? values.of(id.value) : []) wanted.push(one, { ...one, text: LABEL_PREFIX + one.text });
      for (const attribute of element.attributes)
        if (isReference(element, attribute, spec)) wanted.push(...splitReference(attribute, element, values));
    });
  }
  return {
    texts: [...new Set(wanted.filter(isKnown).map(({ text }) => text))],
    keys: new Set(wanted.map(({ key }) => key)),
  };
}

/** A child matters if it may hold the target of a reference, or the label of a control. */
export const REFERENCE_SCOPE: ComposedScope = {
  mark: markIds,
  comparesCopies: containsIds,
  matters({ plan }, { all }, context) {
    if (all.size === 0) return false;
    const { texts, keys } = context.perTree(listWantedIds);
    if (texts.some((id) => hasMatchingMark(all, id))) return true;
    const isWanted = ([name, value]: [string, Value]): boolean =>
      /(id|for)$/i.test(name) || context.values.of(value).some(({ key }) => keys.has(key));
    return all.has(FROM_INPUT) && keys.size > 0 && listInputs(plan).some(isWanted);
  },
};
