import { isKeyword } from './attribute-states';
import { ROLES } from './aria-data';
import { findFixedRole } from './roles';
import type { AccessibilityTree } from './tree';
import { findAttribute } from '../compose/possible-values';
import { findOutermostUse, type ComposedElement } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { FALSE, type Formula } from '../values/formula';

/** That an element needs a name while `condition` holds, and which rule says so. */
export interface NameRequirement {
  rule: string;
  condition: Formula;
  isFromContent: boolean;
  /** The role that asks for it, where the tag does not. */
  role?: string;
}

/**
 * The roles that are of no use without a name. ARIA also asks one of regions, trees and tab panels, which
 * work without; axe-core does not report those either. https://w3c.github.io/aria/#namefromauthor
 */
const NAMED_ROLES = new Set(
  `alertdialog button checkbox columnheader combobox dialog graphics-document graphics-symbol heading img link listbox menuitem
   menuitemcheckbox menuitemradio meter option progressbar radio rowheader searchbox slider spinbutton switch tab textbox tooltip
   treeitem`.split(/\s+/),
);

const RULES_BY_TAG: ReadonlyMap<string, string> = new Map([
  ['a', 'wcag/h30'],
  ['area', 'area-alt'],
  ['button', 'text-content'],
  ['iframe', 'element-required-attributes'],
  ['img', 'wcag/h37'],
  ['input', 'control-name'],
  ['object', 'accessible-name'],
  ['select', 'control-name'],
  ['summary', 'text-content'],
  ['textarea', 'control-name'],
  ['th', 'empty-table-header'],
  ...[1, 2, 3, 4, 5, 6].map((level): [string, string] => [`h${level}`, 'empty-heading']),
]);

/** The attribute that another validator would miss, so that its message and ours are one finding. */
export const MISSING_ATTRIBUTES: Record<string, string> = {
  'area-alt': 'alt',
  'element-required-attributes': 'title',
  'wcag/h36': 'alt',
  'wcag/h37': 'alt',
};

const NAMED_FROM_CONTENT = /^(a|button|summary|th|h[1-6])$/;

/** Whether a role needs a name that its content cannot give. */
export function needsAuthorName(role: string): boolean {
  return NAMED_ROLES.has(role) && !ROLES.get(role)?.accessibleNameFromContent;
}

/** A quick test on the plan, for any state. */
export function mayNeedName(element: PlanElement): boolean {
  if (RULES_BY_TAG.has(element.view.tag)) return true;
  const role = findFixedRole(element);
  return role ? NAMED_ROLES.has(role) : findAttribute(element, 'role') !== undefined;
}

/** Whether an element's content may be its name, or that of another element. */
export function mayNameByContent(element: PlanElement): boolean {
  const { tag } = element.view;
  if (tag === 'label' || NAMED_FROM_CONTENT.test(tag)) return true;
  const role = findFixedRole(element);
  return role ? NAMED_ROLES.has(role) : findAttribute(element, 'role') !== undefined;
}

/** The words of a class that may hide a file input behind a button or a drop zone. */
const HIDES_FILE = /hid|invisible|none|sr-only|opacity-0|file|upload/i;

/** A file input that code opens through a reference, or that a class is made for, is most often hidden. */
function mayBeHiddenFile(plan: PlanElement): boolean {
  const classes = findAttribute(plan, 'class')?.value;
  const mayHide =
    classes !== undefined &&
    (classes.kind !== 'known' || HIDES_FILE.test(String(classes.value).replace(/form-control-file/, '')));
  return plan.view.references.length > 0 || mayHide;
}

function requireOfInput({ plan }: ComposedElement, { states }: AccessibilityTree): NameRequirement[] {
  const isHiddenFile = mayBeHiddenFile(plan);
  return states.read(plan, 'type').flatMap(({ condition, presence, text }) => {
    const type = presence === 'absent' ? 'text' : text?.trim().toLowerCase();
    if (type === undefined || type === 'hidden' || (type === 'file' && isHiddenFile)) return [];
    const rule = type === 'image' ? 'wcag/h36' : /^(button|submit|reset)$/.test(type) ? 'text-content' : 'control-name';
    return [{ rule, condition, isFromContent: false }];
  });
}

function isHeader(role: string): boolean {
  return role === 'columnheader' || role === 'rowheader';
}

/** Whether a cell holds a control or an image. Naming that names the cell too. */
function holdsNamed({ children }: ComposedElement): boolean {
  return children.some(
    (child) =>
      child.kind === 'element' &&
      ((mayNeedName(child.plan) && child.tag !== 'img' && !findAttribute(child.plan, 'aria-hidden')) ||
        holdsNamed(child)),
  );
}

/** When an element of HTML needs a name for being what it is. */
function whenTagNeedsName(element: ComposedElement, tree: AccessibilityTree): Formula {
  const { states } = tree;
  const { logic } = states;
  const { plan, tag } = element;
  const isMeaningful = tree.whenRole(element, (role) => role !== 'none');
  if (tag === 'a' || tag === 'area') return logic.and(isMeaningful, states.surely(plan, 'href'));
  if (tag === 'object') return logic.and(isMeaningful, states.surely(plan, 'data'));
  if (tag === 'th') return holdsNamed(element) ? FALSE : tree.whenRole(element, isHeader);
  if (/^h\d$/.test(tag)) return tree.whenRole(element, (role) => role === 'heading');
  // The button of a customisable select is inert.
  if (tag === 'button' && element.parent?.tag === 'select') return FALSE;
  if (tag === 'summary') return element.parent && element.parent.tag !== 'details' ? FALSE : isMeaningful;
  return tag === 'iframe'
    ? logic.and(isMeaningful, logic.not(states.possibly(plan, 'tabindex', isKeyword('-1'))))
    : isMeaningful;
}

/** A combobox around its input, and the list that a combobox opens, go by the name of that input or combobox. */
function isPartOfCombobox(element: ComposedElement, role: string, tree: AccessibilityTree): boolean {
  const holdsInput = ({ tag, children }: ComposedElement): boolean =>
    tag === 'input' || children.some((child) => child.kind === 'element' && holdsInput(child));
  if (role === 'combobox') return holdsInput(element);
  if (role !== 'listbox' || !findAttribute(element.plan, 'id')) return false;
  const use = findOutermostUse(element);
  return [...tree.listWith('aria-controls'), ...tree.listWith('aria-owns')].some(
    (one) => (!use || findOutermostUse(one) === use) && (findFixedRole(one.plan) ?? 'combobox') === 'combobox',
  );
}

export function listNameRequirements(element: ComposedElement, tree: AccessibilityTree): NameRequirement[] {
  const { logic } = tree.states;
  const { tag, plan } = element;
  const rule = plan.view.namespace === 'html' || tag === 'a' ? RULES_BY_TAG.get(tag) : undefined;
  const byTag = rule ? whenTagNeedsName(element, tree) : FALSE;
  const native =
    tag === 'input'
      ? requireOfInput(element, tree)
      : [{ rule: rule ?? '', condition: byTag, isFromContent: NAMED_FROM_CONTENT.test(tag) }];
  // A web component may have its name, and its content, in its shadow root.
  const byRole = (plan.projects && !plan.component ? [] : tree.getRoles(element)).flatMap(
    ({ condition, role, isExplicit }) => {
      if (!role || !isExplicit || !NAMED_ROLES.has(role) || isPartOfCombobox(element, role, tree)) return [];
      if (isHeader(role) && holdsNamed(element)) return [];
      const isFromContent = Boolean(ROLES.get(role)?.accessibleNameFromContent);
      const named = role === 'heading' ? 'empty-heading' : isHeader(role) ? 'empty-table-header' : 'accessible-name';
      return [{ rule: named, role, isFromContent, condition: logic.and(condition, logic.not(byTag)) }];
    },
  );
  return [...native.map((one) => ({ ...one, condition: logic.and(byTag, one.condition) })), ...byRole].filter(
    ({ condition }) => condition !== FALSE,
  );
}
