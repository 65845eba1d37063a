import { isKeyword } from '../accessibility/attribute-states';
import { isTrue } from '../accessibility/hiddenness';
import { mayNeedName } from '../accessibility/name-requirements';
import { LABELABLE } from '../accessibility/names';
import type { Holder } from '../accessibility/references';
import { createAccessibilityTree } from '../accessibility/tree';
import { doubtOf } from '../compose/doubts';
import { isReference, REFERENCE_SCOPE, splitReference } from '../compose/ids';
import { isLibrary, locate } from '../compose/places';
import { findAttribute, isKnown, type PossibleValue } from '../compose/possible-values';
import {
  findShadowRoot,
  findTemplateUnderTest,
  getSpan,
  isOwn,
  listAncestors,
  whenRenderedWith,
  type ComposedElement,
} from '../compose/tree';
import { addAttributes } from '../edits/attributes';
import { createSuggestion } from '../edits/patches';
import type { PlanAttribute } from '../plan/plan';
import { closest } from '../support/suggest';
import { collectAtoms, TRUE, type Formula } from '../values/formula';
import type { Rule, RuleContext, RuleReport } from './rule';
import { suggestValue } from './shared/attribute-advice';
import { createNameCause } from './shared/name-advice';
import { findOrphanedControls } from './shared/names';

/** The element that a reference must lead to, where HTML names one. */
const TARGET_TAGS: Record<string, RegExp> = { form: /^form$/, list: /^datalist$/, headers: /^t[hd]$/ };

/**
 * When the target must be there. A collapsed or unselected control may refer to a panel that is not rendered yet:
 * https://w3c.github.io/aria/#aria-controls
 */
function whenTargetIsDue(
  { plan }: ComposedElement,
  name: string,
  isEverRendered: boolean,
  context: RuleContext,
): Formula {
  const { states } = context.share(createAccessibilityTree);
  const { logic } = context;
  const switches = ['aria-expanded', 'aria-selected'].filter((one) => findAttribute(plan, one));
  if (name === 'aria-errormessage' && isEverRendered) return states.surely(plan, 'aria-invalid', isTrue);
  if ((name !== 'aria-controls' && name !== 'aria-owns') || switches.length === 0) return TRUE;
  if (isEverRendered) return logic.any(switches.map((one) => states.surely(plan, one, isTrue)));
  return logic.not(logic.all(switches.map((one) => states.surely(plan, one, isKeyword('false')))));
}

/** For an id that no element has. `control` is the nameless one that a label was most likely meant for. */
function adviseMissingId(
  element: ComposedElement,
  attribute: PlanAttribute,
  id: string,
  control: ComposedElement | undefined,
  context: RuleContext,
): Pick<RuleReport, 'hint' | 'fix'> {
  const { tree, values, component, isPage } = context;
  const source = component.template?.text ?? '';
  const listIds = ({ plan }: ComposedElement): string[] =>
    values
      .ofAttribute(plan, 'id')
      .filter(isKnown)
      .map(({ text }) => text);
  const isEditable = control && isOwn(control) && LABELABLE.has(control.tag);
  const match =
    (isEditable ? listIds(control)[0] : undefined) ?? closest(id, tree.elements.filter(isOwn).flatMap(listIds));
  if (match && match !== id) {
    const isWhole = !isPage && attribute.value.kind === 'known' && attribute.value.value === id;
    return {
      hint: `did you mean "${match}"?`,
      fix: isWhole ? suggestValue(source, element.plan, attribute, match) : undefined,
    };
  }
  const canTakeId = isEditable && !isPage && control.causes.length === 0 && !findAttribute(control.plan, 'id');
  const patch = canTakeId ? addAttributes(source, control.plan, 'id', [{ name: 'id', value: id }]) : undefined;
  return {
    hint: `give the target id="${id}"${element.tag === 'label' ? '' : ', or remove the reference'}`,
    fix: createSuggestion(`Give the <${control?.tag}> id="${id}"`, patch),
  };
}

function findTable(cell: ComposedElement): ComposedElement | undefined {
  return listAncestors(cell).find(({ tag }) => tag === 'table');
}

function checkTargetKind(
  element: ComposedElement,
  attribute: PlanAttribute,
  id: PossibleValue,
  found: Holder[],
  context: RuleContext,
): void {
  const due = Object.hasOwn(TARGET_TAGS, attribute.name) ? TARGET_TAGS[attribute.name] : undefined;
  const [first] = found;
  const table = attribute.name === 'headers' ? findTable(element) : undefined;
  const isApart = (target: ComposedElement): boolean => table !== undefined && (findTable(target) ?? table) !== table;
  const fits = ({ element: target }: Holder): boolean =>
    target !== element && Boolean(due?.test(target.tag)) && !isApart(target);
  if (!first || !due || found.some(fits)) return;
  const what =
    first.element === element
      ? 'the element itself'
      : isApart(first.element)
        ? 'in another table'
        : `a <${first.element.tag}>`;
  const needed =
    attribute.name === 'headers'
      ? 'a header cell of this table'
      : `a <${attribute.name === 'list' ? 'datalist' : 'form'}>`;
  context.report(element, {
    message: `${attribute.name} refers to the id "${id.text}", which is ${what}`,
    hint: `refer to ${needed}`,
    wcag: ['1.3.1'],
    defect: `reference ${id.text}`,
    attribute,
    condition: id.condition,
  });
}

function check(element: ComposedElement, attribute: PlanAttribute, id: PossibleValue, context: RuleContext): void {
  const { logic, isPage } = context;
  const { name } = attribute;
  const { found, elsewhere } = context.share(createAccessibilityTree).references.findTargets(id, element);
  const [first] = found;
  // The doubt about what names an element is that rule's to state.
  if (elsewhere === true || (elsewhere && name === 'aria-labelledby' && mayNeedName(element.plan))) return;
  checkTargetKind(element, attribute, id, found, context);
  // A target in the same component is that component's to check.
  if (isPage && found.some((target) => findTemplateUnderTest(target.element) === findTemplateUnderTest(element)))
    return;
  const isPresent = logic.any(
    found.map((target) => logic.and(whenRenderedWith(target.element, element, logic), target.condition)),
  );
  // What a custom structural directive shows is not known, unless the reference is under the same one.
  const ours = new Set(collectAtoms([element.condition, id.condition]));
  if (collectAtoms([isPresent]).some((atom) => atom.symbol.custom && !ours.has(atom))) return;
  const isLabel = element.tag === 'label' && name === 'for';
  const control = isLabel && !first ? context.share(findOrphanedControls).get(element) : undefined;
  const span = first && (isOwn(first.element) ? first.attribute.span : getSpan(first.element));
  context.report(element, {
    message: `${name} refers to the id "${id.text}", which ${first ? 'is not rendered' : 'no element has'}`,
    ...(first
      ? {
          hint: isLabel
            ? 'render the <label> only with its control'
            : `bind [attr.${name}] to null in the states without the target`,
        }
      : adviseMissingId(element, attribute, id.text, control, context)),
    impact: name.startsWith('aria-') || isLabel || name === 'headers' ? 'accessibility' : 'rendering',
    wcag: isLabel || name === 'headers' ? ['1.3.1'] : undefined,
    defect: `reference ${id.text}`,
    attribute,
    condition: logic.all([id.condition, logic.not(isPresent), whenTargetIsDue(element, name, Boolean(first), context)]),
    related: first && span ? [locate(first.element.placement, span, 'the id, which renders only in other states')] : [],
    cause: name === 'aria-labelledby' ? createNameCause(element) : control && createNameCause(control),
    doubt: doubtOf(elsewhere),
    needsPage: isPage,
    unlessId: first || isPage || findShadowRoot(element) ? undefined : id.text,
  });
}

/** A reference to an id that no element has. */
export const danglingReference: Rule = {
  id: 'dangling-reference',
  severity: 'warning',
  impact: 'accessibility',
  scope: REFERENCE_SCOPE,
  create: (context) => ({
    element(element) {
      const { plan } = element;
      if (element.isInert || (context.isPage ? isLibrary(element.placement) : !isOwn(element))) return;
      for (const attribute of plan.attributes) {
        const isWritten = (attribute.origin === 'static' || attribute.origin === 'bound') && !attribute.maybe;
        if (!isWritten || !isReference(plan, attribute, context.spec)) continue;
        for (const id of splitReference(attribute, plan, context.values))
          if (isKnown(id) && !id.initialOf) check(element, attribute, id, context);
      }
    },
  }),
};
