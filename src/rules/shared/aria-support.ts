import { ROLES, supportsAttribute } from '../../accessibility/aria-data';
import { isKeyword } from '../../accessibility/attribute-states';
import { findFixedRole, readSemantics } from '../../accessibility/roles';
import { createAccessibilityTree } from '../../accessibility/tree';
import { findAttribute } from '../../compose/possible-values';
import { listAncestors, type ComposedElement } from '../../compose/tree';
import { GLOBAL_ARIA, type ElementSemantics } from '../../html/spec-data';
import type { PlanAttribute } from '../../plan/plan';
import { FALSE, TRUE, type Formula } from '../../values/formula';
import type { RuleContext, RuleReport } from '../rule';
import { suggestRemoval } from './attribute-advice';
import { createNameCause } from './name-advice';
import { mayNeedName } from '../../accessibility/name-requirements';
import { findNameless } from './names';

/** ARIA attributes that must give way to one of HTML's: https://w3c.github.io/html-aria/#docconformance-attr */
const NATIVE_EQUIVALENTS: Record<string, string[]> = {
  'aria-expanded': ['popovertarget', 'command'],
  'aria-placeholder': ['placeholder'],
  'aria-valuemax': ['max'],
  'aria-valuemin': ['min'],
};

const NAMING = /^aria-(label|labelledby|braillelabel)$/;

/** https://w3c.github.io/aria/#row */
const TREE_ROW_ONLY = /^aria-(expanded|level|posinset|setsize)$/;

type Ground = Omit<RuleReport, 'attribute' | 'defect' | 'condition'>;
type Objection = Ground & { condition: Formula };

function objectByElement(
  { tag, plan }: ComposedElement,
  name: string,
  { properties }: ElementSemantics,
): Ground | undefined {
  const only = properties === false ? [] : properties?.only?.map((one) => (typeof one === 'string' ? one : one.name));
  // An option of a `<select>` takes no ARIA by the data, and the global attributes by the specification.
  if (only && !only.includes(name) && tag !== 'option') {
    const what = tag === 'img' ? 'an <img> whose empty alt gives it the role "none"' : `this <${tag}>`;
    return { message: `"${name}" is not allowed on ${what}`, hint: 'remove it', impact: 'conformance' };
  }
  const native = NATIVE_EQUIVALENTS[name]?.find((one) => findAttribute(plan, one) && !plan.component);
  return native
    ? { message: `"${name}" is not allowed beside "${native}"`, hint: 'remove it', impact: 'conformance' }
    : undefined;
}

function isInPlainTable(row: ComposedElement): boolean {
  const owner = listAncestors(row).find(
    ({ plan, tag }) => tag === 'table' || /grid|table/.test(findFixedRole(plan) ?? ''),
  );
  if (!owner) return false;
  const role = findFixedRole(owner.plan);
  return role ? role !== 'treegrid' : !findAttribute(owner.plan, 'role') && !owner.plan.hasUnseenAttributes;
}

function objectByRole(
  element: ComposedElement,
  name: string,
  role: string,
  isExplicit: boolean,
  context: RuleContext,
): Ground | undefined {
  const { tag, plan } = element;
  const subject = role === 'generic' ? `<${tag}>, which has no role` : `the role "${role}"`;
  if (NAMING.test(name)) {
    // html-validate's aria-label-misuse reports the elements of HTML. Inside a control, the name becomes the control's.
    const isOurs = isExplicit || (plan.component?.directive.template && tag.includes('-'));
    if (
      !isOurs ||
      !ROLES.get(role)?.accessibleNameProhibited ||
      listAncestors(element).some((one) => mayNeedName(one.plan))
    )
      return undefined;
    const cause = createNameCause(element);
    const reports = [...context.share(findNameless).values()].flat();
    const control = reports.find(([, report]) => report.cause?.key === cause.key)?.[1];
    const hint = isExplicit
      ? 'remove it, or choose a role that takes a name'
      : 'name the control inside it, through an input, or give the element a role';
    return { message: `"${name}" is not allowed on ${subject}`, hint: control?.hint ?? hint, fix: control?.fix, cause };
  }
  if (role === 'row' && TREE_ROW_ONLY.test(name) && isInPlainTable(element))
    return { message: `"${name}" is for the rows of a treegrid only`, hint: 'remove it', isWarning: true };
  if (name === 'aria-brailleroledescription' && !findAttribute(plan, 'aria-roledescription'))
    return { message: `"${name}" has no effect without "aria-roledescription"`, hint: 'remove it', isWarning: true };
  if (GLOBAL_ARIA.has(name) || !ROLES.has(role) || supportsAttribute(role, name)) return undefined;
  if (tag === 'select' && name === 'aria-multiselectable') return undefined;
  // Inputs such as dates and files have no role, and take what a text field does.
  if (tag === 'input' && !isExplicit && role === 'generic' && supportsAttribute('textbox', name)) return undefined;
  const hint =
    name === 'aria-selected' && role === 'link'
      ? 'use aria-current for the current link'
      : 'remove it, or give the element a role that has this state';
  return { message: `"${name}" is not supported by ${subject}`, hint };
}

/** What speaks against an ARIA attribute being on an element at all, whatever its value. */
export function listObjections(element: ComposedElement, attribute: PlanAttribute, context: RuleContext): Objection[] {
  const { name } = attribute;
  const { logic } = context;
  const tree = context.share(createAccessibilityTree);
  const { states } = tree;
  const { plan, tag } = element;
  const roles = tree.getRoles(element);
  // A value that is not known may be null in just the states in which the role does not support it.
  const isPresent = states.surely(plan, name, roles.length > 1 ? () => true : undefined);
  const isCheckable =
    tag === 'input' && name === 'aria-checked' ? states.surely(plan, 'type', isKeyword('checkbox', 'radio')) : FALSE;
  // A web component can have a role that no attribute shows.
  const { condition: isShown, proviso } = tree.getExposure(element);
  const isExposed = plan.projects && !plan.component?.directive.template ? FALSE : isShown;
  const isHarmless = name === 'aria-required' ? states.surely(plan, name, isKeyword('false')) : FALSE;
  const objections: [Formula, Ground | undefined][] = [
    [
      isCheckable,
      {
        message: `"${name}" is not allowed on a checkbox or radio <input>`,
        hint: 'bind [checked] alone',
        impact: 'conformance',
      },
    ],
    ...readSemantics(plan, states).map(({ condition, semantics }): [Formula, Ground | undefined] => [
      condition,
      semantics && objectByElement(element, name, semantics),
    ]),
    ...roles.map(({ condition, role, isExplicit }): [Formula, Ground | undefined] => {
      const isKnown = role && (isExplicit || !tag.includes('-') || plan.component);
      const ground = isKnown ? objectByRole(element, name, role, isExplicit, context) : undefined;
      return [logic.all([condition, isExposed, logic.not(isHarmless)]), ground && { ...ground, proviso }];
    }),
  ];
  return objections.flatMap(([condition = TRUE, objection]) =>
    objection
      ? [
          {
            fix: suggestRemoval(context.component.template?.text ?? '', attribute),
            ...objection,
            condition: logic.and(isPresent, condition),
          },
        ]
      : [],
  );
}
