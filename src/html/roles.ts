import type { ElementName, HtmlSpec } from './spec';

/** The known roles next to an element in the tree. */
export interface RolesNearby {
  above?: string;
  below?: string;
}

function permittedRoles(spec: HtmlSpec, element: ElementName): string[] {
  const { implicitRole, permittedRoles: permitted = true } = spec.element(element)?.aria ?? {};
  const every = [...spec.roles.values()].filter(({ isAbstract }) => !isAbstract).map(({ name }) => name);
  const listed: unknown[] = Array.isArray(permitted) ? permitted : permitted ? ['group', ...every] : [];
  return [implicitRole, ...listed].filter((role): role is string => typeof role === 'string' && role !== 'generic');
}

/** Chooses a stand-in role that best fits an element, its ARIA attributes (among `names`) and the roles around it. */
export function fittingRole(
  spec: HtmlSpec,
  element: ElementName,
  names: string[],
  { above, below }: RolesNearby,
): string {
  const supports = (role: string, name: string): boolean =>
    !name.startsWith('aria-') || Boolean(spec.roles.get(role)?.ownedProperties?.some((one) => one.name === name));
  const fitsIn = (inner: string | undefined, outer: string | undefined): boolean =>
    Boolean(spec.roles.get(inner ?? '')?.requiredContextRole?.includes(outer ?? ''));
  const preferences = [
    (role: string) => names.every((name) => supports(role, name)),
    (role: string) => spec.listRequiredProperties(role).every((name) => names.includes(name)),
    (role: string) => fitsIn(below, role),
    (role: string) => element.tag === 'li' && fitsIn(role, above),
    (role: string) => role === spec.element(element)?.aria?.implicitRole || role === 'group',
    (role: string) => !spec.findContextRole(role),
    (role: string) => spec.listRequiredProperties(role).length > 0,
  ];
  const [best = 'group'] = preferences.reduce(
    (roles, prefers) => (roles.some(prefers) ? roles.filter(prefers) : roles),
    permittedRoles(spec, element),
  );
  return best;
}
