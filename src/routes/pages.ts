import type { Page, PageComponent } from '../model/page';
import type { Place } from '../model/report';
import { PRIMARY_OUTLET, type Route } from './route-tree';

/** What one list of routes puts in its parent's outlets at one URL. */
interface Match {
  path: string;
  declared?: Place;
  outlets: PageComponent['outlets'];
  isRedirect?: boolean;
  /** The URL ends at a parent route, whose outlet stays empty. Any route that claims the same URL comes before it. */
  endsEarly?: boolean;
}

/** Pages that one list's named outlets may add. Each of their routes can show beside each route of the main outlet. */
const MAX_COMBINATIONS = 2_000;

function joinPaths(outer: string, inner: string): string {
  return inner.startsWith('(') || !outer || !inner ? outer + inner : `${outer}/${inner}`;
}

/** Turns a tree of routes into the sets of components that render together. */
export class PageBuilder {
  constructor(private readonly addGap: (at: Place, message: string) => void) {}

  /** `root` holds the router's outlets. `others` are bootstrapped beside it. */
  listPages(routes: Route[], root: string, others: string[]): Page[] {
    const matches = this.matchList(routes);
    const taken = new Set(matches.filter(({ endsEarly }) => !endsEarly).map(({ path }) => path));
    const shown = matches.filter(
      ({ path, outlets, isRedirect, endsEarly }) =>
        !isRedirect && Object.keys(outlets).length > 0 && !(endsEarly && taken.has(path)),
    );
    return (shown.length > 0 ? shown : [{ path: '', outlets: {} }]).map(({ path, declared, outlets }: Match) => ({
      route: `/${path}`,
      declared,
      roots: [{ id: root, outlets }, ...others.map((id) => ({ id, outlets: {} }))],
    }));
  }

  private matchRoute({ path, outlet, declared, component, isRedirect, children }: Route): Match[] {
    if (isRedirect) return [{ path, outlets: {}, isRedirect }];
    let inner = this.matchList(children);
    const isEmpty = (match: Match): boolean => Object.keys(match.outlets).length === 0;
    if (component && inner.every(isEmpty)) inner = [{ path: '', outlets: {} }];
    return inner.flatMap((match): Match[] => {
      const common = { ...match, path: joinPaths(path, match.path), declared: match.declared ?? declared };
      if (component) return [{ ...common, outlets: { [outlet]: { id: component, outlets: match.outlets } } }];
      // The children of a componentless route render in the outlet that it would have had.
      if (path && isEmpty(match) && !match.isRedirect) return [];
      const { [PRIMARY_OUTLET]: main, ...named } = match.outlets;
      return [{ ...common, outlets: { ...named, ...(main && { [outlet]: main }) } }];
    });
  }

  private matchList(routes: Route[]): Match[] {
    const primary = routes.filter(({ outlet }) => outlet === PRIMARY_OUTLET).flatMap((one) => this.matchRoute(one));
    if (!primary.some(({ path }) => path === '' || path === '**'))
      primary.unshift({ path: '', outlets: {}, endsEarly: true });

    const always: Match['outlets'] = {};
    const optional: Match[] = [];
    for (const route of routes.filter(({ outlet }) => outlet !== PRIMARY_OUTLET)) {
      for (const match of this.matchRoute(route).filter(({ isRedirect }) => !isRedirect)) {
        // A named outlet's route with an empty path matches whenever the URL says nothing of that outlet.
        if (match.path === '' && !always[route.outlet]) Object.assign(always, match.outlets);
        else optional.push({ ...match, path: `(${route.outlet}:${match.path})` });
      }
    }
    const plain = primary.map((match) => ({ ...match, outlets: { ...always, ...match.outlets } }));
    let partners = plain.filter(({ isRedirect }) => !isRedirect);
    if (partners.length === 0) partners = [{ path: '', outlets: always }];
    const [first] = optional;
    if (first?.declared && partners.length > 1 && partners.length * optional.length > MAX_COMBINATIONS) {
      const message = `The named outlets here give over ${MAX_COMBINATIONS} combinations, so each of their routes is checked beside only one route of the main outlet. Move them under the routes that use them.`;
      this.addGap(first.declared, message);
      partners = partners.slice(0, 1);
    }
    const combined = optional.flatMap(({ path, declared, outlets }) =>
      partners.map((partner) => ({ path: partner.path + path, declared, outlets: { ...partner.outlets, ...outlets } })),
    );
    return [...plain, ...combined];
  }
}
