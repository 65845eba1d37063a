import { ROLES as ALL_ROLES, type Role } from '../html/spec-data';

/** The roles that an element can be given. */
export const ROLES: ReadonlyMap<string, Role> = new Map([...ALL_ROLES].filter(([, { isAbstract }]) => !isAbstract));

/** The roles of DPUB-ARIA are not in the data: https://w3c.github.io/dpub-aria/ */
export function isRole(name: string): boolean {
  return ROLES.has(name) || name.startsWith('doc-');
}

/** What ARIA 1.1 allowed, and checkers still accept: https://www.w3.org/TR/wai-aria-1.1/#aria-expanded */
const FORMERLY_SUPPORTED: ReadonlyMap<string, string[]> = new Map([
  [
    'aria-expanded',
    `alert alertdialog article banner complementary contentinfo definition dialog document form grid group heading img
     list log main marquee math menu menubar navigation note radiogroup region search separator status tablist tabpanel
     timer toolbar tooltip tree treegrid`.split(/\s+/),
  ],
  ['aria-level', ['listitem', 'tablist', 'treegrid']],
  ['aria-activedescendant', ['rowgroup']],
]);

export function supportsAttribute(role: string, attribute: string): boolean {
  if (FORMERLY_SUPPORTED.get(attribute)?.includes(role)) return true;
  return Boolean(ROLES.get(role)?.ownedProperties?.some(({ name }) => name === attribute));
}

/** Every role in a list of `role` and `outer > inner` entries. */
function listRoles(entries: string[] = []): string[] {
  return [...new Set(entries.flatMap((entry) => entry.split(' > ')))];
}

/** The roles of which the nearest one around an element with `role` must be one. */
export function listContextRoles(role: string): string[] {
  return listRoles(ROLES.get(role)?.requiredContextRole).filter((one) => one !== 'directory');
}

/** The roles that the children of an element with `role` may have. A menu may hold a submenu, and a tree a group. */
export function listChildRoles(role: string): string[] {
  const listed = listRoles(ROLES.get(role)?.requiredOwnedElements);
  return [...listed, ...(role === 'menu' || role === 'menubar' ? ['menu'] : role === 'tree' ? ['group'] : [])];
}
