import { locate } from '../compose/places';
import { isKnown } from '../compose/possible-values';
import { isOwn, type ComposedElement, type ComposedTree } from '../compose/tree';
import { holdsIds } from '../html/spec';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import { collectAtoms, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { listOwnIds, markIds, OPEN_ID } from './shared/ids';

/** A collapsed or unselected control may point at content that is not rendered yet. */
function mayPointAhead({ attributes }: PlanElement, name: string): boolean {
  return (
    (name === 'aria-controls' || name === 'aria-owns') &&
    attributes.some((one) => one.name === 'aria-expanded' || one.name === 'aria-selected')
  );
}

/** Whether a child or unseen content may have `id`. If the template has it in some state, only a child that names it counts. */
function mayHold({ nodes }: ComposedTree, id: string, isInTemplate: boolean, context: RuleContext): boolean {
  return nodes.some((node) => {
    if (!isOwn(node)) return false;
    if (node.kind !== 'element') return !isInTemplate && (node.kind === 'unseen' || Boolean(node.plan.isMarkup));
    const { component, literalInputs, hasUnseenContent, hasUnseenAttributes, attributes } = node.plan;
    const marks = component && context.findMarks(node.plan, markIds);
    const isItsOwn = attributes.some(({ value }) => value.kind === 'known' && value.value === id);
    if (marks?.all.has(id) || (literalInputs.includes(id) && !isItsOwn)) return true;
    const isOpen = marks ? marks.all.has(OPEN_ID) || marks.isIncomplete : hasUnseenContent;
    return !isInTemplate && (hasUnseenAttributes || isOpen);
  });
}

function mayBeElsewhere(id: string, isInTemplate: boolean, context: RuleContext): boolean {
  const { host } = context.component;
  return (
    context.trees.some(
      (tree) =>
        (tree !== context.tree && listOwnIds(tree, context.values).some((one) => matchesPattern(one.id, id))) ||
        mayHold(tree, id, isInTemplate, context),
    ) ||
    host['id'] === id ||
    Object.keys(host).some((key) => /^\[(attr\.)?id\]$/.test(key))
  );
}

/** A reference to an id that no element has. */
export const danglingReference: Rule = {
  id: 'dangling-reference',
  severity: 'warning',
  scope: { mark: markIds, matters: () => false },
  create(context) {
    const { logic, values, spec } = context;
    const targets = listOwnIds(context.tree, values);
    const check = (element: ComposedElement, attribute: PlanAttribute, refers: Formula, id: string): void => {
      const exact = targets.filter((target) => target.id === id);
      const [first] = exact;
      if (mayBeElsewhere(id, Boolean(first), context) || (first && mayPointAhead(element.plan, attribute.name))) return;
      // A partly known id may be this one. So may a wholly unknown one, unless the template spells this one out.
      if (targets.some((one) => one.id !== id && (!first || one.id !== WILDCARD) && matchesPattern(one.id, id))) return;
      const isPresent = logic.any(exact.map((target) => logic.and(target.element.ownCondition, target.condition)));
      const ours = new Set(collectAtoms([element.ownCondition, refers]));
      if (collectAtoms([isPresent]).some((atom) => atom.symbol.custom && !ours.has(atom))) return;
      context.report(element, {
        message: `${attribute.name} refers to the id "${id}", which ${first ? 'is not rendered' : 'no element has'}`,
        defect: `reference ${id}`,
        attribute,
        condition: logic.and(refers, logic.not(isPresent)),
        related: first
          ? [locate(element.placement, first.attribute.span, 'the id, which renders only in other states')]
          : [],
        unlessId: first ? undefined : id,
      });
    };
    return {
      element(element) {
        if (!isOwn(element) || element.isInert) return;
        for (const attribute of element.plan.attributes) {
          const { name, origin, maybe } = attribute;
          const isWritten = (origin === 'static' || origin === 'bound') && !maybe;
          if (!isWritten || name === 'id' || !holdsIds(spec.findGrammar(element.plan.view, name))) continue;
          const isList = name !== 'for' || element.tag !== 'label';
          for (const { text, condition, initialOf } of values.of(attribute.value).filter(isKnown)) {
            const ids = initialOf ? [] : isList ? text.split(/\s+/) : [text];
            for (const id of ids.filter(Boolean)) check(element, attribute, condition, id);
          }
        }
      },
    };
  },
};
