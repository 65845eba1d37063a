// The rules of matching: https://angular.dev/guide/routing/define-routes#how-angular-matches-urls
import { getOrCreate } from '../support/records';
import { PRIMARY_OUTLET, type Route } from './route-tree';

/** What some URL makes the router activate in one list of routes. */
export interface Reach {
  routes: Map<Route, Reach>;
  /** Some URL ends here, and activates none of them. */
  ends: boolean;
}

/** No route spells these out. A parameter matches the first, and only a wildcard the second. */
const ANY = '\0any';
const UNKNOWN = '\0unknown';
const LONG_URL = Array<string>(12).fill(ANY);
/** Absolute redirects that add to the URL could go on for ever. */
const MAX_EXTRA_URLS = 1_000;

function createReach(): Reach {
  return { routes: new Map(), ends: false };
}

function listParts({ segments, path }: Route): string[] {
  return segments ?? [UNKNOWN + path];
}

/** The segments that a route leaves to its children, and the values of its parameters. */
function consume(route: Route, url: string[]): { rest: string[]; parameters: Map<string, string> } | undefined {
  const parts = listParts(route);
  const wildcard = parts.indexOf('**');
  const parameters = new Map<string, string>();
  const matches = (part: string, segment: string | undefined): boolean => {
    if (segment === undefined || !part.startsWith(':')) return part === segment;
    parameters.set(part, segment);
    return !segment.startsWith(UNKNOWN);
  };
  if (wildcard >= 0) {
    const fits = (part: string, at: number): boolean =>
      at === wildcard || matches(part, url[at < wildcard ? at : url.length - parts.length + at]);
    return url.length >= parts.length - 1 && parts.every(fits) ? { rest: [], parameters } : undefined;
  }
  const isMatch = parts.every((part, at) => matches(part, url[at])) && !(route.isFull && url.length > parts.length);
  return isMatch ? { rest: url.slice(parts.length), parameters } : undefined;
}

/** A redirect, and the number of segments that the routes around it take. */
interface Detour {
  route: Route;
  start: number;
}

/** The URL that a relative redirect turns into `url`, if there is one. It passes the routes in the lists around the redirect. */
function undoRedirect(url: string[], { route, start }: Detour): string[][] {
  const to = route.redirect?.to;
  if (to === undefined || to.startsWith('/')) return [];
  const target = to.split('/').filter(Boolean);
  if (!target.every((part, at) => url[start + at] === ANY || part === url[start + at] || part.startsWith(':')))
    return [];
  const own = listParts(route).map((part) =>
    /^[:*]/.test(part) ? (target.includes(part) && url[start + target.indexOf(part)]) || ANY : part,
  );
  return [[...url.slice(0, start), ...own, ...url.slice(start + target.length)]];
}

function listPrimary({ children }: Route): Route[] {
  return children.routes.filter(({ outlet }) => outlet === PRIMARY_OUTLET);
}

/** A URL that names an outlet is led through a parent with an empty path, whatever the main outlet shows. */
function leadsToNamedOutlet({ segments, children }: Route): boolean {
  return (
    segments?.length === 0 && children.routes.some((one) => one.outlet !== PRIMARY_OUTLET || leadsToNamedOutlet(one))
  );
}

/** One list, in the order in which it is tried, with a look-up by the first segment. */
class Candidates {
  private readonly bySegment = new Map<string, number[]>();
  private readonly lists = new Map<string, Route[]>();
  private readonly general: number[] = [];
  private readonly routes: Route[];

  constructor(routes: Route[]) {
    this.routes = routes.toSorted((a, b) => Number(Boolean(b.isOptional)) - Number(Boolean(a.isOptional)));
    this.routes.forEach((route, at) => {
      const [first = '**'] = listParts(route);
      (first === '**' || first.startsWith(':') ? this.general : getOrCreate(this.bySegment, first, () => [])).push(at);
    });
  }

  list([first = '']: string[]): Route[] {
    return getOrCreate(this.lists, first, () => {
      const positions = [...this.general, ...(this.bySegment.get(first) ?? [])].sort((a, b) => a - b);
      return positions.flatMap((at) => this.routes[at] ?? []);
    });
  }
}

/**
 * Matches URLs as Angular's router does, in the routes of one outlet. Each route is tried with the most general URLs that
 * lead to it, and each guard both accepts and refuses.
 */
export class ReachFinder {
  readonly reach = createReach();
  /** For a route that is not reached: the one that takes its URL. */
  readonly takenBy = new Map<Route, Route>();
  private readonly candidates = new Map<Route | undefined, Candidates>();
  private readonly redirected = new Map<string, string[]>();
  /** What the URLs of the route that is being tried have activated. */
  private taken: Route[][] = [];

  constructor(private readonly routes: Route[]) {
    this.match([], [], true);
    this.tryRoutes(routes, [], [[]], []);
    for (const url of this.redirected.values()) this.match([], url, true);
  }

  /** `outer` are the redirects in the lists around these routes. */
  private tryRoutes(routes: Route[], chain: Route[], prefixes: string[][], outer: Detour[]): void {
    const starts = new Set(prefixes.map(({ length }) => length));
    const detours = [
      ...outer,
      ...routes.flatMap((route) => (route.redirect ? [...starts].map((start) => ({ route, start })) : [])),
    ];
    for (const route of routes) {
      const urls = prefixes.flatMap((prefix) => this.spellUrls(route).map((own) => [...prefix, ...own]));
      for (const url of urls.flatMap((one) => detours.flatMap((detour) => undoRedirect(one, detour))))
        this.match([], url, true);
      this.taken = [];
      for (const url of urls) this.match([], url, true);
      const inner = [...chain, route];
      const findFork = (other: Route[]): number => other.findIndex((one, at) => one !== inner[at]);
      const [nearest = []] = this.taken.toReversed().sort((a, b) => findFork(b) - findFork(a));
      const rival = nearest[findFork(nearest)];
      if (rival) this.takenBy.set(route, rival);
      if (route.children.routes.length > 0 && inner.every(leadsToNamedOutlet)) this.mark(inner);
      this.tryRoutes(listPrimary(route), inner, urls.slice(-2), detours);
    }
  }

  /** A wildcard is tried with no segment, and with more than a route before it is likely to take. */
  private spellUrls(route: Route): string[][] {
    const parts = listParts(route).map((part) => (part.startsWith(':') ? ANY : part));
    if (!parts.includes('**')) return [parts];
    return [[], LONG_URL].map((filler) => parts.flatMap((part) => (part === '**' ? filler : part)));
  }

  private mark(chain: Route[]): Reach {
    return chain.reduce((reach, route) => getOrCreate(reach.routes, route, createReach), this.reach);
  }

  /** Marks all that may be activated below `chain`. True if the URL may match nothing there, so that the router goes on. */
  private match(chain: Route[], url: string[], allowsRedirects: boolean): boolean {
    const parent = chain.at(-1);
    const candidates = getOrCreate(
      this.candidates,
      parent,
      () => new Candidates(parent ? listPrimary(parent) : this.routes),
    );
    let isLikelyTaken = false;
    for (const route of candidates.list(url)) {
      const consumed = route.redirect && !allowsRedirects ? undefined : consume(route, url);
      if (!consumed) continue;
      const inner = [...chain, route];
      const mayFail = route.redirect ? this.redirect(inner, consumed) : this.match(inner, consumed.rest, true);
      if (mayFail || route.mayBeSkipped) continue;
      if (!route.isOptional) return false;
      isLikelyTaken = true;
    }
    if (url.length > 0) return true;
    // Of routes that exclude each other, as the arms of a condition do, one is taken to be there.
    if (isLikelyTaken) return false;
    this.mark(chain).ends = true;
    this.taken.push(chain);
    return false;
  }

  private redirect(chain: Route[], { rest, parameters }: NonNullable<ReturnType<typeof consume>>): boolean {
    const to = chain.at(-1)?.redirect?.to?.replace(/[?#].*/, '');
    this.mark(chain);
    const target = (to ?? '').split('/').flatMap((part) => (part ? (parameters.get(part) ?? part) : []));
    const isAbsolute = to?.startsWith('/');
    if (isAbsolute && this.redirected.size < MAX_EXTRA_URLS) this.redirected.set(target.join('/'), target);
    // A target that is not known may be any of the routes after this one. Only an empty URL is sure to be taken.
    if (to === undefined || to.includes('(')) return chain.at(-1)?.segments?.length !== 0 || !chain.at(-1)?.isFull;
    const mayFail = !isAbsolute && this.match(chain.slice(0, -1), [...target, ...rest], false);
    if (!mayFail) this.taken.push(chain);
    return mayFail;
  }
}
