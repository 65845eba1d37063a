import { InputError } from './errors.mjs';

/** No application is expected to have this path, so it leads to the wildcard route. */
const UNKNOWN_PATH = 'no-such-page';

/** The routes of the report, or those `wanted`, each with its innermost component and the places of that one's elements. */
export function listRoutes({ project, pages = [] }, elements, wanted) {
  const byRoute = new Map(pages.map((page) => [page.route, page]));
  if (byRoute.size === 0)
    throw new InputError(`The report of "${project}" has no page to visit. Name an application with --project.`);
  const unknown = wanted?.find((route) => !byRoute.has(route));
  if (unknown !== undefined)
    throw new InputError(`The report has no route "${unknown}". Give --route one of: ${[...byRoute.keys()].join(' ')}`);
  const all = elements.listByFile().flatMap(([, some]) => some);
  return (wanted ?? [...byRoute.keys()]).map((route) => {
    const component = byRoute.get(route).components.at(-1);
    // Routes with one path, which guards choose between, may show any of their components.
    const names = pages.filter((page) => page.route === route).map(({ components }) => components.at(-1));
    const places = all.filter((one) => names.includes(one.component?.name)).map(({ place }) => place);
    return { route, component, places };
  });
}

/** The paths at which to visit a route of the report, or the reason that there are none. */
export function findPaths(route, { paths = {}, parameters = {} }) {
  if (Object.hasOwn(paths, route)) return { paths: [paths[route]].flat() };
  if (route.includes('{'))
    return { reason: 'Its path is computed at run time. Give it an entry in "paths" of a --script.' };
  const missing = [];
  const path = route.replace(/(?<=\/):([^/()]+)/g, (_, name) => {
    if (!Object.hasOwn(parameters, name)) missing.push(`"${name}"`);
    return encodeURIComponent(parameters[name]);
  });
  if (missing.length > 0) return { reason: `It needs ${missing.join(' and ')} in "parameters" of a --script.` };
  return { paths: [path.replace('**', UNKNOWN_PATH)] };
}

/** Turns the router's paths into URLs and back, for either of Angular's location strategies. */
export class Addresses {
  constructor(baseUrl, usesHash) {
    this.baseUrl = baseUrl;
    this.usesHash = usesHash;
  }

  toUrl(path) {
    return this.baseUrl + (this.usesHash ? '#/' : '') + path.replace(/^\//, '');
  }

  toPath({ pathname, hash }) {
    const path = this.usesHash ? hash.slice(1) : `/${pathname.slice(new URL(this.baseUrl).pathname.length)}`;
    return path.replace(/[?#].*/, '').replace(/(?<=.)\/$/, '') || '/';
  }

  /** The path as the browser shows it, without its query. */
  normalise(path) {
    return this.toPath(new URL(this.toUrl(path)));
  }
}
