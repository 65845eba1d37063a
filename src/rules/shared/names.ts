import { findMissingNames, isBareControl, type MissingName } from '../../accessibility/nameless';
import { findFixedRole } from '../../accessibility/roles';
import { createAccessibilityTree } from '../../accessibility/tree';
import { createDoubt } from '../../compose/doubts';
import { LABEL_PREFIX, REFERENCE_SCOPE } from '../../compose/ids';
import { isLibrary, nameOrigin } from '../../compose/places';
import { findAttribute } from '../../compose/possible-values';
import { readsResetInput } from '../../compose/routed-inputs';
import { findShadowRoot, isOwn, listAncestors, type ComposedElement } from '../../compose/tree';
import type { Severity } from '../../model/report';
import type { PlanAttribute } from '../../plan/plan';
import { getOrCreate } from '../../support/records';
import type { Rule, RuleContext, RuleReport } from '../rule';
import { DUPLICATE_SCOPE } from './duplicate-scope';
import { createNameCause, NameAdviser, type Nameless } from './name-advice';
import { adviseTranslatedName } from './translation-advice';
import { findNameRemedy } from '../../accessibility/name-remedies';
import { MISSING_ATTRIBUTES, type NameRequirement } from '../../accessibility/name-requirements';
import { NAME_SCOPE } from '../../accessibility/name-scope';

/** A label in a child that is not in place counts as a name. Copies of a child that holds a control and its label are placed for their ids. */
export const NAME_SCOPES = [NAME_SCOPE, REFERENCE_SCOPE, DUPLICATE_SCOPE];

/** What is named by a text alternative. */
const IMAGE = /^(img|graphics-\w+|meter|progressbar|object)$/;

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
  if (rule === 'empty-table-header') return `${subject} is a header cell with no text`;
  return rule === 'empty-heading' ? `${subject} is an empty heading` : `${subject} has no accessible name`;
}

function createReport(
  { element, requirement, name, condition, proviso, doubt }: MissingName,
  { isPage }: RuleContext,
): RuleReport | undefined {
  const { rule } = requirement;
  // Only a form control is expected to have its label in another component.
  const labels = rule === 'control-name' || findFixedRole(element.plan) ? name.missingLabels : [];
  const [elsewhere] = findShadowRoot(element) ? [] : [...name.missingTargets, ...labels.map((id) => LABEL_PREFIX + id)];
  const isAtUse = !isPage || isLibrary(element.placement);
  const hint = findNameRemedy(element, requirement, isAtUse);
  // A page does not place a child for its control's sake, so the use of that child answers for a missing label.
  const isLeftToUse = rule === 'control-name' && !isOwn(element) && !isLibrary(element.placement);
  const needsPage = (elsewhere !== undefined && !isLeftToUse) || readsResetInput(element) || isBareControl(element);
  // The child's own check lets a fixed id pass if any component has a label or target for it, so this page must speak.
  const isFixed = ['id', 'aria-labelledby'].some((one) => findAttribute(element.plan, one)?.origin === 'static');
  const isUnanswered = isPage && !needsPage && elsewhere !== undefined && isFixed;
  if (!hint || (isPage && !needsPage && !isUnanswered)) return undefined;
  const attribute = MISSING_ATTRIBUTES[rule];
  return {
    message: describe(element, requirement, isAtUse),
    hint,
    attribute: findBlamedAttribute(element, rule),
    condition,
    proviso,
    doubt: doubt ?? (isUnanswered ? createDoubt(element, 'Only another component may have its label') : undefined),
    wcag: IMAGE.test(requirement.role ?? element.tag) && rule === 'accessible-name' ? ['1.1.1'] : undefined,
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

function listMissingNames(context: RuleContext): MissingName[] {
  return findMissingNames(context, context.share(createAccessibilityTree));
}

/** For each element that can lack a name that it needs: the rules that say so, with their reports. */
export function findNameless(context: RuleContext): Map<ComposedElement, [rule: string, report: RuleReport][]> {
  const found = context.share(listMissingNames).flatMap((missing): Nameless[] => {
    const { element, requirement, name } = missing;
    const report = missing.doubt ? undefined : createReport(missing, context);
    return report && !report.doubt ? [{ element, requirement, named: name.condition, report }] : [];
  });
  // A fix edits the template under test, and a page has none.
  const adviser = context.isPage ? undefined : new NameAdviser(found, context);
  const nameless = new Map<ComposedElement, [string, RuleReport][]>();
  for (const one of found)
    getOrCreate(nameless, one.element, () => []).push([
      one.requirement.rule,
      { ...one.report, ...(adviseTranslatedName(one.element, one.named, context) ?? adviser?.advise(one)) },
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
    scope: NAME_SCOPES,
    create: (context) => ({
      end() {
        for (const [element, reports] of context.share(findNameless))
          for (const [rule, report] of reports) if (rule === id) context.report(element, report);
        for (const missing of context.share(listMissingNames)) {
          const report =
            missing.requirement.rule === id && (missing.doubt ?? context.isPage)
              ? createReport(missing, context)
              : undefined;
          if (report?.doubt) context.report(missing.element, report);
        }
      },
    }),
    ...more,
  };
}
