import type { Name } from '../../accessibility/names';
import { findFixedRole } from '../../accessibility/roles';
import { createAccessibilityTree } from '../../accessibility/tree';
import { LABEL_PREFIX, listInputs, REFERENCE_SCOPE } from '../../compose/ids';
import { isLibrary, nameOrigin } from '../../compose/places';
import { findAttribute } from '../../compose/possible-values';
import { findOutermostUse, findShadowRoot, isOwn, listAncestors, type ComposedElement } from '../../compose/tree';
import type { Severity } from '../../model/report';
import type { PlanAttribute } from '../../plan/plan';
import { getOrCreate } from '../../support/records';
import { collectAtoms, FALSE, type Formula } from '../../values/formula';
import type { SymbolicValue } from '../../values/value';
import type { Rule, RuleContext, RuleReport } from '../rule';
import { createNameCause, NameAdviser, type Nameless } from './name-advice';
import { findNameRemedy } from '../../accessibility/name-remedies';
import { listNameRequirements, mayNeedName, MISSING_ATTRIBUTES, type NameRequirement } from '../../accessibility/name-requirements';
import { isBlock, mayLeaveNameless, NAME_SCOPE } from '../../accessibility/name-scope';

const SCOPES = [NAME_SCOPE, REFERENCE_SCOPE];

function hasOwnBlock({ tree }: RuleContext): boolean {
  return tree.elements.some((one) => isOwn(one) && isBlock(one.tag));
}

/** Whether a label may be around a control, in markup that is not in the tree. */
function mayBeInUnseenLabel(control: ComposedElement, { isPage, share }: RuleContext): boolean {
  if (isOwn(control) && findAttribute(control.plan, 'aria-label')?.origin === 'static') return false;
  const line = [control, ...listAncestors(control)];
  if (line.some((one) => isOwn(one) && isBlock(one.tag))) return false;
  const isProjected = line.at(-1)?.region !== undefined;
  return isProjected || (!isPage && !share(hasOwnBlock));
}

/** The values that the template gives to directives and that nothing is known of, but for flags. */
function listUnknownInputs({ tree, evaluator }: RuleContext): Set<SymbolicValue> {
  const values = tree.elements.filter(isOwn).flatMap(({ plan }) => listInputs(plan).map(([, value]) => value));
  const arms = values.flatMap((value) => evaluator.symbols.listArms(value).map((arm) => arm.value));
  const parts = arms.flatMap((arm) =>
    arm.kind === 'concat'
      ? [...arm.parts, evaluator.symbols.opaque(arm)]
      : arm.kind === 'record'
        ? [...arm.fields.values()]
        : [arm],
  );
  return new Set(
    parts.filter((part): part is SymbolicValue => part.kind === 'symbol' && part.shape?.open.length !== 0),
  );
}

/** A child may test whether it was given a label. One that is bound to an unknown value counts as given. */
function assumeInputsAreSet(condition: Formula, context: RuleContext): Formula {
  const unknown = context.share(listUnknownInputs);
  const isGiven = (symbol: SymbolicValue | undefined): boolean =>
    Boolean(symbol && (unknown.has(symbol) || isGiven(symbol.parent)));
  const symbols = collectAtoms([condition]).flatMap(({ symbol }) => (isGiven(symbol) ? [symbol] : []));
  return context.logic.all([...new Set(symbols)].map((symbol) => context.evaluator.conditions.truthy(symbol)));
}

/** Two rules stand at an attribute, as html-validate's do, whose findings a baseline may hold. */
function findBlamedAttribute(element: ComposedElement, rule: string): PlanAttribute | undefined {
  if (!isOwn(element) || (rule !== 'area-alt' && rule !== 'wcag/h36')) return undefined;
  return findAttribute(element.plan, 'alt') ?? findAttribute(element.plan, 'href');
}

function describe(element: ComposedElement, { rule, role }: NameRequirement, isAtUse: boolean): string {
  const origin = isAtUse ? nameOrigin(element) : '';
  const subject = `<${element.tag}${role ? ` role="${role}"` : ''}>${origin}`;
  const attribute = MISSING_ATTRIBUTES[rule];
  if (rule === 'element-required-attributes') return `${subject} is missing required "${attribute}" attribute`;
  if (attribute) return `${subject} has no "${attribute}" text, and no other accessible name`;
  return rule === 'empty-heading' ? `${subject} is an empty heading` : `${subject} has no accessible name`;
}

function createReport(
  element: ComposedElement,
  requirement: NameRequirement,
  name: Name,
  context: RuleContext,
): RuleReport | undefined {
  const { logic, isPage } = context;
  const { rule } = requirement;
  const exposure = context.share(createAccessibilityTree).getExposure(element);
  const condition = logic.all([requirement.condition, exposure.condition, logic.not(name.condition)]);
  if (condition === FALSE || (rule === 'control-name' && mayBeInUnseenLabel(element, context))) return undefined;
  // Only a form control is expected to have its label in another component.
  const labels = rule === 'control-name' || findFixedRole(element.plan) ? name.missingLabels : [];
  const [elsewhere] = findShadowRoot(element) ? [] : [...name.missingTargets, ...labels.map((id) => LABEL_PREFIX + id)];
  const isAtUse = !isPage || isLibrary(element.placement);
  const hint = findNameRemedy(element, requirement, isAtUse);
  if (!hint || (isPage && elsewhere === undefined)) return undefined;
  const attribute = MISSING_ATTRIBUTES[rule];
  return {
    message: describe(element, requirement, isAtUse),
    hint,
    attribute: findBlamedAttribute(element, rule),
    condition,
    proviso: logic.and(exposure.proviso, assumeInputsAreSet(name.condition, context)),
    // One use of a library can leave elements of several kinds nameless, each with a remedy of its own.
    defect: isLibrary(element.placement)
      ? `name ${element.tag}`
      : attribute
        ? `missing attribute ${attribute}`
        : 'name',
    cause: createNameCause(element),
    dependsOnUse: true,
    needsPage: isPage,
    unlessId: isPage ? undefined : elsewhere,
  };
}

/** For each element that can lack a name that it needs: the rules that say so, with their reports. */
export function findNameless(context: RuleContext): Map<ComposedElement, [rule: string, report: RuleReport][]> {
  const tree = context.share(createAccessibilityTree);
  const { elements } = context.tree;
  const uses = new Map<ComposedElement, boolean>();
  const found: Nameless[] = [];
  for (const element of elements) {
    const { plan } = element;
    if (element.isInert || element.isOwnHost || !mayNeedName(plan)) continue;
    const use = findOutermostUse(element);
    if (
      use &&
      !context.isPage &&
      !getOrCreate(uses, use, () => mayLeaveNameless(use, context.findMarks(use.plan, NAME_SCOPE.mark)))
    )
      continue;
    // A page adds only the labels and targets that its other components have.
    if (context.isPage && !findAttribute(plan, 'id') && !findAttribute(plan, 'aria-labelledby')) continue;
    for (const requirement of listNameRequirements(element, tree)) {
      const name = tree.names.compute(element, requirement.isFromContent);
      const report = createReport(element, requirement, name, context);
      if (report) found.push({ element, requirement, named: name.condition, report });
    }
  }
  // A fix edits the template under test, and a page has none.
  const adviser = context.isPage ? undefined : new NameAdviser(found, context);
  const nameless = new Map<ComposedElement, [string, RuleReport][]>();
  for (const one of found)
    getOrCreate(nameless, one.element, () => []).push([
      one.requirement.rule,
      { ...one.report, ...adviser?.advise(one) },
    ]);
  return nameless;
}

/** For each label, the first control after it and within its parent, if that control has no name. */
export function findOrphanedControls(context: RuleContext): Map<ComposedElement, ComposedElement> {
  const nameless = context.share(findNameless);
  const controls = new Map<ComposedElement, ComposedElement>();
  let label: ComposedElement | undefined;
  for (const element of context.tree.elements) {
    if (element.tag === 'label' && isOwn(element)) label = element;
    const isControl = nameless.get(element)?.some(([rule]) => rule === 'control-name' || rule === 'accessible-name');
    if (!label || !isControl || findFixedRole(element.plan) === 'img') continue;
    if (!label.parent || listAncestors(element).includes(label.parent)) controls.set(label, element);
    label = undefined;
  }
  return controls;
}

/** A rule that reports the nameless elements of one kind. */
export function createNameRule(id: string, severity: Severity, more: Partial<Rule> = {}): Rule {
  return {
    id,
    severity,
    impact: 'accessibility',
    scope: SCOPES,
    create: (context) => ({
      end() {
        for (const [element, reports] of context.share(findNameless))
          for (const [rule, report] of reports) if (rule === id) context.report(element, report);
      },
    }),
    ...more,
  };
}
