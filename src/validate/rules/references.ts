import { holdsIds, type HtmlSpec } from '../../html/spec';
import { matchesPattern, WILDCARD } from '../../model/id-patterns';
import type { PlanAttribute, PlanElement } from '../../plan/plan';
import { collectAtoms, FALSE, type Formula, type Logic } from '../../values/formula';
import type { RuleLevels } from '../catalogue';
import type { Claim } from '../claim';
import { idOf, isKnown, type PossibleValues } from '../ids';
import { isElement, type Occurrence } from '../occurrences';

interface Target {
  occurrence: Occurrence<PlanElement>;
  attribute: PlanAttribute;
  when: Formula;
  /** With wildcards, where it is not known. */
  id: string;
}

export interface ReferenceContext {
  spec: HtmlSpec;
  logic: Logic;
  possibleValues: PossibleValues;
  levels: RuleLevels;
}

/** The ids that the template under test writes. */
export function targetsIn(occurrences: Occurrence[], { logic, possibleValues }: ReferenceContext): Target[] {
  return occurrences.filter(isElement).flatMap((occurrence) => {
    const attribute = occurrence.uses.length === 0 ? idOf(occurrence.node) : undefined;
    if (!attribute) return [];
    return possibleValues.of(attribute.value).map(({ when, text, source }) => ({
      occurrence,
      attribute,
      when: logic.and(occurrence.ownCondition, when),
      // An id that can change may become any other.
      id: source ? WILDCARD : text,
    }));
  });
}

/** ARIA lets a collapsed or unselected control point at content that is not rendered yet. */
function mayPointAhead({ attributes }: PlanElement, name: string): boolean {
  return (
    (name === 'aria-controls' || name === 'aria-owns') &&
    attributes.some((one) => one.name === 'aria-expanded' || one.name === 'aria-selected')
  );
}

/**
 * References whose target is missing. `mayBeElsewhere` says whether something that this template holds,
 * and that we do not see into here, may have the id.
 */
export function danglingReferences(
  occurrences: Occurrence[],
  context: ReferenceContext,
  mayBeElsewhere: (id: string, isInTemplate: boolean) => boolean,
): Claim[] {
  const { spec, logic, possibleValues, levels } = context;
  const targets = targetsIn(occurrences, context);
  const claimFor = (
    { node, ownCondition }: Occurrence<PlanElement>,
    attribute: PlanAttribute,
    when: Formula,
    id: string,
  ): Claim[] => {
    const exact = targets.filter((target) => target.id === id);
    const shown = logic.and(ownCondition, when);
    const [first] = exact;
    if (mayBeElsewhere(id, Boolean(first)) || (first && mayPointAhead(node, attribute.name))) return [];
    // An id that is partly known, or with none of ours in sight wholly unknown, may be this one.
    if (
      targets.some((target) => target.id !== id && (!first || target.id !== WILDCARD) && matchesPattern(target.id, id))
    )
      return [];
    const present = logic.any(exact.map((target) => target.when));
    const ours = new Set(collectAtoms([shown]));
    if (collectAtoms([present]).some((atom) => atom.symbol.custom && !ours.has(atom))) return [];
    const condition = logic.and(shown, logic.not(present));
    const verdict = levels.verdict(
      'dangling-reference',
      `${attribute.name} refers to the id "${id}", which ${first ? 'is not rendered' : 'no element has'}`,
    );
    if (!verdict || condition === FALSE) return [];
    const related = first
      ? [{ owner: node.owner, span: first.attribute.span, message: 'the id, which renders only in other states' }]
      : [];
    return [
      {
        verdict,
        kind: `reference ${id}`,
        span: attribute.span,
        condition,
        node,
        attribute,
        related,
        through: [],
        unlessId: first ? undefined : id,
      },
    ];
  };
  return occurrences.filter(isElement).flatMap((occurrence) => {
    const { node, uses, isInert } = occurrence;
    if (uses.length > 0 || isInert) return [];
    return node.attributes.flatMap((attribute) => {
      const isOurs = attribute.origin === 'static' || attribute.origin === 'bound';
      if (
        !isOurs ||
        attribute.maybe ||
        attribute.name === 'id' ||
        !holdsIds(spec.findGrammar(node.view, attribute.name))
      )
        return [];
      const isList = attribute.name !== 'for' || node.view.tag !== 'label';
      return possibleValues.of(attribute.value).flatMap((reading) => {
        const ids = isKnown(reading) && !reading.source ? (isList ? reading.text.split(/\s+/) : [reading.text]) : [];
        return ids.filter(Boolean).flatMap((id) => claimFor(occurrence, attribute, reading.when, id));
      });
    });
  });
}
