import type { OverviewPage } from '../../model/viewer-data';
import type { PageEntry } from '../../model/report';
import type { ListedFinding } from './catalog';

/** A page under one of its routes. */
export interface ListedPage extends Omit<OverviewPage, 'routes'>, Pick<PageEntry, 'route' | 'declared'> {
  /** Names it in a link: its route, with a number if an earlier page has the same. */
  key: string;
  /** The routes of the pages that it lies below, outermost first. */
  ancestors: string[];
  /** How many pages lie below it. */
  descendants: number;
  /** Those that need the page. */
  findings: ListedFinding[];
}

function listPrefixes(route: string): string[] {
  return Array.from(route.matchAll(/(?<!^)\//g), ({ index }) => route.slice(0, index));
}

/** In the order of the route tree, and then the dialogs. */
export function listPages(pages: OverviewPage[], findings: ListedFinding[]): ListedPage[] {
  const findingsByPage = new Map(pages.map(({ detailId }) => [detailId, new Set<ListedFinding>()]));
  for (const finding of findings) {
    for (const place of [finding, ...finding.instances])
      for (const id of place.pages ?? []) findingsByPage.get(id)?.add(finding);
  }
  // With the lowest character for the slash, the routes below a route follow it directly.
  const toSortKey = ({ route, openedBy }: Pick<ListedPage, 'route' | 'openedBy'>): string =>
    openedBy ? `~${route}` : route.replaceAll('/', '\0');
  const sorted = pages
    .flatMap(({ routes, ...page }) => routes.map((route) => ({ ...page, ...route })))
    .sort((a, b) => Number(toSortKey(a) > toSortKey(b)) - Number(toSortKey(a) < toSortKey(b)));

  // Of pages with one route, the last stands right above the routes below, and so counts them.
  const latest = new Map<string, { page: ListedPage; copies: number }>();
  return sorted.map((given) => {
    const copies = (latest.get(given.route)?.copies ?? 0) + 1;
    const ancestors = listPrefixes(given.route).filter((prefix) => latest.has(prefix));
    for (const route of ancestors) latest.get(route)!.page.descendants++;
    const key = copies === 1 ? given.route : `${given.route} ${copies}`;
    const page = {
      ...given,
      key,
      ancestors,
      descendants: 0,
      findings: [...(findingsByPage.get(given.detailId) ?? [])],
    };
    latest.set(given.route, { page, copies });
    return page;
  });
}

/** The top of the tree, and what lies directly below the current page and its ancestors. */
export function listUnfolded(pages: ListedPage[], current: ListedPage | undefined): ListedPage[] {
  const open = new Set(current ? [...current.ancestors, current.route] : []);
  return pages.filter(({ ancestors }) => ancestors.every((route) => open.has(route)));
}
