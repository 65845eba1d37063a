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

/** A role that suits an element, its ARIA attributes (among `names`) and its neighbours, as far as one does. */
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
  const wishes = [
    (role: string) => names.every((name) => supports(role, name)),
    (role: string) => spec.listRequiredProperties(role).every((name) => names.includes(name)),
    (role: string) => fitsIn(below, role),
    (role: string) => element.tag === 'li' && fitsIn(role, above),
    (role: string) => role === spec.element(element)?.aria?.implicitRole || role === 'group',
    (role: string) => !spec.findContextRole(role),
    (role: string) => spec.listRequiredProperties(role).length > 0,
  ];
  const [best = 'group'] = wishes.reduce(
    (roles, wish) => (roles.some(wish) ? roles.filter(wish) : roles),
    permittedRoles(spec, element),
  );
  return best;
}
