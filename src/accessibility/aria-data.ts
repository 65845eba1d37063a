import { createRequire } from 'node:module';

/** A role as WAI-ARIA defines it: https://w3c.github.io/aria/#role_definitions */
export interface RoleDefinition {
  name: string;
  isAbstract?: boolean;
  /** Each a role, or `outer > inner` for a role inside another. */
  requiredContextRole?: string[];
  requiredOwnedElements?: string[];
  accessibleNameRequired?: boolean;
  accessibleNameFromContent?: boolean;
  accessibleNameProhibited?: boolean;
  childrenPresentational?: boolean;
  ownedProperties?: { name: string; required?: boolean }[];
}

/** What ARIA in HTML says of an element: https://w3c.github.io/html-aria/#docconformance */
export interface ElementSemantics {
  implicitRole?: string | false;
  /** A list, or whether any role is allowed. */
  permittedRoles?: unknown;
  /** The ARIA attributes that it takes: none, `only` some, or the global ones and those of `role`. */
  properties?: false | { role?: boolean | string | string[]; only?: (string | { name: string })[] };
  /** By selector: what holds instead for the elements that match. */
  conditions?: Record<string, Omit<ElementSemantics, 'conditions'>>;
}

interface Data {
  specs: { name: string; aria: ElementSemantics }[];
  def: {
    '#aria': Record<
      '1.3',
      { roles: RoleDefinition[]; graphicsRoles: RoleDefinition[]; props: { name: string; isGlobal?: boolean }[] }
    >;
  };
}

const { specs, def } = createRequire(__filename)('@markuplint/html-spec') as Data;
const { roles, graphicsRoles, props } = def['#aria']['1.3'];

export const ROLES: ReadonlyMap<string, RoleDefinition> = new Map(
  [...roles, ...graphicsRoles].filter(({ isAbstract }) => !isAbstract).map((role) => [role.name, role]),
);

/** By tag, for the elements of HTML. */
export const ELEMENTS: ReadonlyMap<string, ElementSemantics> = new Map(specs.map(({ name, aria }) => [name, aria]));

export const GLOBAL_ATTRIBUTES: ReadonlySet<string> = new Set(
  props.flatMap(({ name, isGlobal }) => (isGlobal ? [name] : [])),
);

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
