import type { Directive } from '../model/directive';
import type { RawFinding } from '../model/finding';
import { getOwn } from '../support/records';

/**
 * Leads a finding on a host attribute to the place in the directive that writes it. That place is looked up here, so
 * that moving a line in the directive does not outdate the results of all its users.
 */
export function locateHostCause(finding: RawFinding, findDirective: (id: string) => Directive | undefined): RawFinding {
  const { host, related } = finding;
  const { name, hostPlaces } = (host && findDirective(host.directive)) ?? {};
  const place =
    host && (getOwn(hostPlaces, host.attribute.replaceAll('-', '').toLowerCase()) ?? getOwn(hostPlaces, ''));
  if (!place) return finding;
  const cause = { ...place, message: `${name} sets "${host.attribute}" here` };
  return { ...finding, cause, related: [...related, cause] };
}
