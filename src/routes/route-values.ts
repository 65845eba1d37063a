import type { GivenValues } from '../model/page';
import type { Route } from './route-tree';

/**
 * What the last of some nested routes has for the inputs of its component, or nothing if the names are not all known.
 * Whether it inherits from the others depends on the router's options, so their values are unknown.
 * https://angular.dev/api/router/withComponentInputBinding
 */
export function listRouteValues(chain: Route[]): GivenValues | undefined {
  if (chain.some(({ segments, given }) => !segments || !given)) return undefined;
  const names = chain.flatMap(({ segments = [], given = {} }) => [
    ...segments.flatMap((part) => (part.startsWith(':') ? part.slice(1) : [])),
    ...Object.keys(given),
  ]);
  return { ...Object.fromEntries(names.map((name) => [name, null])), ...chain.at(-1)?.given };
}
