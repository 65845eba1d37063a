// https://w3c.github.io/html-aria/#docconformance
import { findAttribute } from '../compose/possible-values';
import { listAncestors, type ComposedElement } from '../compose/tree';
import type { ElementSemantics } from '../html/spec-data';
import { FALSE, type Formula } from '../values/formula';
import type { AttributeStates } from './attribute-states';
import { LABELABLE } from './names';
import { findFixedRole, parseRole, readImplicitRoles, readSemantics } from './roles';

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

/** When an element may not be given a role. */
export function whenRoleIsForbidden(element: ComposedElement, role: string, states: AttributeStates): Formula {
  const { plan, tag } = element;
  // Every image may be marked as decorative, although ARIA in HTML prefers `alt=""`.
  if (role.startsWith('doc-') || (tag === 'img' && role === 'none' && !findAttribute(plan, 'alt'))) return FALSE;
  const implicit = readImplicitRoles(element, states);
  const forbidding = readSemantics(plan, states).filter(({ semantics }, at) => {
    const permitted = semantics && listPermitted(element, semantics);
    const own = [implicit[at]?.role, parseRole(semantics?.implicitRole || ''), tag === 'section' ? 'region' : tag];
    return permitted && !permitted.includes(role) && !own.includes(role);
  });
  return states.logic.any(forbidding.map(({ condition }) => condition));
}
