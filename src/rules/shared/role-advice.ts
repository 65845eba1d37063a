// A hint names a role only where the element may take it, and with all that the role then needs.
import { listChildRoles, listContextRoles } from '../../accessibility/aria-data';
import { whenRoleIsForbidden } from '../../accessibility/permitted-roles';
import { findFixedRole, whenPresentationConflicts } from '../../accessibility/roles';
import { createAccessibilityTree } from '../../accessibility/tree';
import { isLibrary, locate } from '../../compose/places';
import { findAttribute } from '../../compose/possible-values';
import { getSpan, type ComposedElement } from '../../compose/tree';
import { GLOBAL_ARIA } from '../../html/spec-data';
import type { SharedCause } from '../../model/diagnostic';
import { FALSE } from '../../values/formula';
import type { RuleContext } from '../rule';
import { spellSetting } from '../../accessibility/naming-inputs';
import { needsAuthorName } from '../../accessibility/name-requirements';

/** All that is wrong with the roles below one element is mended there. */
export function createRolesCause(container: ComposedElement): SharedCause {
  const { component, span } = locate(container.placement, getSpan(container), '');
  return { key: `aria-context ${component} ${span.start}` };
}

function listNeeds(role: string, has: (attribute: string) => unknown, { spec }: RuleContext): string {
  const needs = [...spec.listRequiredProperties(role), ...(needsAuthorName(role) ? ['aria-label'] : [])];
  return needs.flatMap((name) => (has(name) ? [] : ` and "${name}"`)).join('');
}

/** `role="tab"`, with what else that role needs. Nothing, if the element cannot be given it. */
export function spellRole(element: ComposedElement, role: string, context: RuleContext): string | undefined {
  const { plan, placement, isOwnHost, tag } = element;
  const { states } = context.share(createAccessibilityTree);
  const isFixed = isLibrary(placement) || isOwnHost || /^(html|body)$/.test(tag);
  if (isFixed || whenRoleIsForbidden(element, role, states) !== FALSE) return undefined;
  if (role === 'none' && whenPresentationConflicts(element, states) !== FALSE) return undefined;
  const setting = spellSetting(plan, 'role', role);
  const has = (name: string): unknown => findAttribute(plan, name) ?? findAttribute(plan, `${name}ledby`);
  return setting && setting + listNeeds(role, has, context);
}

/** The other remedy for a role that is out of place, if the role is the project's to remove. */
export function offerRemoval({ plan }: ComposedElement): string {
  if (findAttribute(plan, 'role')?.origin === 'library') return '';
  const hasStates = plan.attributes.some(({ name }) => name.startsWith('aria-') && !GLOBAL_ARIA.has(name));
  return `, or remove the role${hasStates ? ' and its ARIA states' : ''}`;
}

/** For an item whose role needs one with `role` around it. */
export function adviseContainer(item: ComposedElement, role: string, context: RuleContext): string {
  const { parent } = item;
  const setting = parent && !findAttribute(parent.plan, 'role') ? spellRole(parent, role, context) : undefined;
  const allowed = listChildRoles(role);
  const fits = parent?.children.every(
    (one) => one.kind !== 'element' || allowed.includes(findFixedRole(one.plan) ?? ''),
  );
  const remedy =
    setting && fits
      ? `give the <${parent?.tag}> around it ${setting}`
      : setting && item.tag === 'li'
        ? `give the <${parent?.tag}> around it ${setting}, and its other items a role that belongs there`
        : `put it in an element with role="${role}"${listNeeds(role, () => false, context)}`;
  return remedy + offerRemoval(item);
}

/** For an `<li>` of a plain list that has another role. */
export function adviseListItem(item: ComposedElement, role: string | undefined, context: RuleContext): string {
  const container = listContextRoles(role ?? '').find((one) => one !== 'group');
  if (container) return adviseContainer(item, container, context);
  return role === 'none' ? 'remove the role' : `move the role to an element inside the <li>${offerRemoval(item)}`;
}
