import type { Page, PageComponent } from '../model/page';
import type { Place, Remark } from '../model/report';
import { ReachFinder, type Reach } from './reach';
import { PRIMARY_OUTLET, type Route, type RouteList } from './route-tree';
import { listRouteValues } from './route-values';
import { UnreachableRoutes } from './unreachable';

/** What one list of routes puts in its parent's outlets at one URL. */
interface Match {
  path: string;
  declared?: Place;
  outlets: PageComponent['outlets'];
  /** The routes that lead to what the main outlets show. */
  chain: Route[];
  /** The URL ends at a parent route, whose outlet stays empty. */
  endsEarly?: boolean;
  /** Routes that could not be read may fill that outlet. */
  hasUnknownRoutes?: boolean;
}

/** A page, with the routes of its main outlets, outermost first. */
export type RoutedPage = Pick<Match, 'chain' | 'endsEarly'> & { page: Page };

/** Pages that one list's named outlets may add. Each of their routes can show beside each route of the main outlet. */
const MAX_COMBINATIONS = 2_000;

function joinPaths(outer: string, inner: string): string {
  return inner.startsWith('(') || !outer || !inner ? outer + inner : `${outer}/${inner}`;
}

function isEmpty({ outlets }: Match): boolean {
  return Object.keys(outlets).length === 0;
}

/** Turns a tree of routes into the sets of components that render together. */
export class PageBuilder {
  private readonly unreachable = new UnreachableRoutes();

  /** With `bindsInputs`, the router sets the inputs of its components; `unknown` if its options for that are not read. */
  constructor(
    private readonly addGap: (at: Place, message: string) => void,
    private readonly bindsInputs: boolean | 'unknown',
  ) {}

  listUnreachable(): Remark[] {
    return this.unreachable.list();
  }

  /** `root` holds the router's outlets. `others` are bootstrapped beside it. */
  listPages(list: RouteList, root: string, others: string[]): RoutedPage[] {
    const finder = new ReachFinder(list.routes.filter(({ outlet }) => outlet === PRIMARY_OUTLET));
    const shown = this.matchList(list, [], finder.reach, finder).filter((match) => !isEmpty(match));
    const bare: Match = { path: '', outlets: {}, chain: [], hasUnknownRoutes: list.isIncomplete };
    return (shown.length > 0 ? shown : [bare]).map(
      ({ path, declared, outlets, chain, endsEarly, hasUnknownRoutes }) => ({
        page: {
          route: `/${path}`,
          declared,
          roots: [
            { id: root, outlets, hasUnknownRoutes: hasUnknownRoutes || undefined },
            ...others.map((id) => ({ id, outlets: {} })),
          ],
        },
        chain,
        endsEarly,
      }),
    );
  }

  private matchRoute(route: Route, outer: Route[], within: Reach, finder: ReachFinder): Match[] {
    const { path, outlet, declared, component, redirect, children } = route;
    const reach = within.routes.get(route);
    this.unreachable.note(route, reach !== undefined, outer, finder.takenBy.get(route));
    if (!reach || redirect) return [];
    const chain = [...outer, route];
    return this.matchList(children, chain, reach, finder).flatMap((match): Match[] => {
      const common = { ...match, path: joinPaths(path, match.path), declared: match.declared ?? declared };
      if (component) {
        const shown: PageComponent = { id: component, outlets: match.outlets };
        if (match.hasUnknownRoutes) shown.hasUnknownRoutes = true;
        if (this.bindsInputs) shown.inputs = (this.bindsInputs === true && listRouteValues(chain)) || 'any';
        return [{ ...common, outlets: { [outlet]: shown }, hasUnknownRoutes: false }];
      }
      // Such a URL is there for a guard that redirects, or nothing links to it.
      if (path && isEmpty(match)) return [];
      // The children of a componentless route render in the outlet that it would have had.
      const { [PRIMARY_OUTLET]: main, ...named } = match.outlets;
      return [{ ...common, outlets: { ...named, ...(main && { [outlet]: main }) } }];
    });
  }

  private matchNamed({ routes }: RouteList, chain: Route[]): { always: Match['outlets']; optional: Match[] } {
    const always: Match['outlets'] = {};
    const optional: Match[] = [];
    for (const name of new Set(routes.map(({ outlet }) => outlet))) {
      if (name === PRIMARY_OUTLET) continue;
      const own = routes.filter(({ outlet }) => outlet === name);
      const finder = new ReachFinder(own);
      for (const match of own.flatMap((route) => this.matchRoute(route, chain, finder.reach, finder))) {
        // A named outlet's route with an empty path matches whenever the URL says nothing of that outlet.
        if (match.path === '' && !always[name]) Object.assign(always, match.outlets);
        else optional.push({ ...match, path: `(${name}:${match.path})` });
      }
    }
    return { always, optional };
  }

  private matchList(list: RouteList, chain: Route[], reach: Reach, finder: ReachFinder): Match[] {
    const { routes, isIncomplete } = list;
    const empty: Match = {
      path: '',
      outlets: {},
      chain,
      endsEarly: routes.length > 0 || isIncomplete,
      hasUnknownRoutes: isIncomplete,
    };
    const primary = [
      ...(reach.ends ? [empty] : []),
      ...routes.flatMap((one) => (one.outlet === PRIMARY_OUTLET ? this.matchRoute(one, chain, reach, finder) : [])),
    ];
    const { always, optional } = this.matchNamed(list, chain);
    const plain = primary.map((match) => ({ ...match, outlets: { ...always, ...match.outlets } }));
    let partners = plain.length > 0 ? plain : [{ ...empty, outlets: always }];
    const [first] = optional;
    if (first?.declared && partners.length > 1 && partners.length * optional.length > MAX_COMBINATIONS) {
      const message = `The named outlets here give over ${MAX_COMBINATIONS} combinations, so each of their routes is checked beside only one route of the main outlet. Move them under the routes that use them.`;
      this.addGap(first.declared, message);
      partners = partners.slice(0, 1);
    }
    const combined = optional.flatMap(({ path, declared, outlets }) =>
      partners.map((partner) => ({
        ...partner,
        path: partner.path + path,
        declared,
        outlets: { ...partner.outlets, ...outlets },
      })),
    );
    return [...plain, ...combined];
  }
}
