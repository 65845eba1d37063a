import { findAttribute, isKnown, type PossibleValues } from '../../compose/possible-values';
import type { Marker } from '../../compose/scope';
import { isOwn, type ComposedElement, type ComposedTree } from '../../compose/tree';
import { WILDCARD } from '../../model/id-patterns';
import type { PlanAttribute } from '../../plan/plan';
import type { Formula } from '../../values/formula';

/** The mark of an id that a component's inputs or its code decide. */
export const OPEN_ID = WILDCARD;

/** Marks an element with each id that it spells out. */
export const markIds: Marker = (node, { values }) =>
  node.kind === 'element' &&
  values
    .ofAttribute(node, 'id')
    .flatMap((id) => (isKnown(id) ? [id.text, ...(id.initialOf ? [OPEN_ID] : [])] : [OPEN_ID]));

export interface OwnId {
  element: ComposedElement;
  attribute: PlanAttribute;
  /** When the attribute has this value. */
  condition: Formula;
  /** With wildcards, where it is not known. */
  id: string;
}

/** The ids that the template under test writes. */
export function listOwnIds({ elements }: ComposedTree, values: PossibleValues): OwnId[] {
  return elements.flatMap((element) => {
    const attribute = isOwn(element) ? findAttribute(element.plan, 'id') : undefined;
    if (!attribute) return [];
    // An id that can change may become any other.
    return values
      .of(attribute.value)
      .map(({ condition, text, initialOf }) => ({ element, attribute, condition, id: initialOf ? WILDCARD : text }));
  });
}
