import { whenFocusable } from '../accessibility/focus';
import { LABELABLE } from '../accessibility/names';
import {
  findFixedRole,
  parseRole,
  readImplicitRoles,
  readSemantics,
  whenPresentationConflicts,
} from '../accessibility/roles';
import { createAccessibilityTree } from '../accessibility/tree';
import { findAttribute } from '../compose/possible-values';
import { listAncestors, type ComposedElement } from '../compose/tree';
import type { ElementSemantics } from '../html/spec-data';
import type { PlanAttribute } from '../plan/plan';
import { FALSE, type Formula } from '../values/formula';
import type { Rule, RuleContext } from './rule';
import { isWritten } from './shared/written';

const CELL_ROLES = ['cell', 'gridcell', 'columnheader', 'rowheader'];

/** The data is behind the specification here: https://w3c.github.io/html-aria/#el-input-button */
const INPUT_BUTTON_ROLES = `button checkbox combobox gridcell link menuitem menuitemcheckbox menuitemradio option radio
  separator slider switch tab treeitem`.split(/\s+/);

function holds({ children }: ComposedElement, test: (tag: string) => boolean): boolean {
  return children.some((child) => child.kind === 'element' && (test(child.tag) || holds(child, test)));
}

/** The roles that an element may take besides its own; nothing if it may take any. */
function listPermitted(
  element: ComposedElement,
  { permittedRoles, implicitRole }: ElementSemantics,
): string[] | undefined {
  const { tag, parent, plan } = element;
  if (tag === 'div') return parent?.tag === 'dl' ? ['none'] : undefined;
  if (tag === 'input' && implicitRole === 'button') return INPUT_BUTTON_ROLES;
  if (tag === 'li' && parent && (findFixedRole(parent.plan) ?? 'list') !== 'list') return undefined;
  if (tag === 'figure') return holds(element, (one) => one === 'figcaption') ? [] : undefined;
  if (tag === 'label')
    return findAttribute(plan, 'for') || holds(element, (one) => LABELABLE.has(one)) ? [] : undefined;
  if (tag === 'summary' && parent?.tag !== 'details') return undefined;
  if (tag === 'td' || tag === 'th' || tag === 'tr') {
    const table = listAncestors(element).find((one) => one.tag === 'table');
    const role = table && findAttribute(table.plan, 'role')?.value;
    const isTable = table && (!role || (role.kind === 'known' && /^(table|grid|treegrid)$/.test(String(role.value))));
    return isTable ? (tag === 'tr' ? [] : CELL_ROLES) : undefined;
  }
  if (permittedRoles === false) return [];
  return Array.isArray(permittedRoles)
    ? permittedRoles.flatMap((role) => parseRole(String(role?.name ?? role)) ?? [])
    : undefined;
}

function check(
  element: ComposedElement,
  attribute: PlanAttribute,
  role: string,
  hasRole: Formula,
  context: RuleContext,
): void {
  const { logic } = context;
  const { states } = context.share(createAccessibilityTree);
  const { plan, tag } = element;
  const isFocusable = whenFocusable(plan, states);
  if (role === 'none') {
    context.report(element, {
      message: `role="none" is ignored on a <${tag}> that ${isFocusable === FALSE ? 'has a global ARIA attribute' : 'takes the focus'}`,
      hint: 'remove the role',
      impact: 'conformance',
      attribute,
      condition: logic.and(hasRole, whenPresentationConflicts(plan, states)),
    });
  }
  const implicit = readImplicitRoles(element, states);
  readSemantics(plan, states).forEach(({ condition, semantics }, at) => {
    const permitted = semantics && listPermitted(element, semantics);
    const own = [implicit[at]?.role, parseRole(semantics?.implicitRole || ''), tag === 'section' ? 'region' : tag];
    // Every image may be marked as decorative, although ARIA in HTML prefers `alt=""`.
    if (!permitted || permitted.includes(role) || own.includes(role) || role.startsWith('doc-')) return;
    if (tag === 'img' && role === 'none' && !findAttribute(plan, 'alt')) return;
    context.report(element, {
      message: `<${tag}> may not have the role "${role}"`,
      hint: 'remove the role, or put it on a <div> or a <span>',
      // The role takes the place of what the element means to a screen reader.
      impact: /^(h[1-6]|main|input|select|textarea)$/.test(tag) ? 'accessibility' : 'conformance',
      attribute,
      condition: logic.and(hasRole, condition),
    });
  });
}

/** A role that the element may not take: https://w3c.github.io/html-aria/#docconformance */
export const roleNotAllowed: Rule = {
  id: 'role-not-allowed',
  severity: 'error',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const attribute = findAttribute(element.plan, 'role');
      if (!attribute || !isWritten(attribute)) return;
      for (const { condition, text } of context.share(createAccessibilityTree).states.read(element.plan, 'role')) {
        const role = parseRole(text ?? '');
        if (role) check(element, attribute, role, condition, context);
      }
    },
  }),
};
