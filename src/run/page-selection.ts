import type { Page } from '../model/page';
import { listPageComponents } from '../model/page-components';
import type { Remark } from '../model/report';
import type { Job } from '../model/result';
import { listPieceJobs } from '../report/page-documents';
import { assignPagePlaces } from '../report/variant-paths';
import { dropRepeats } from '../support/distinct';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';
import type { Settings } from '../workspace/settings';
import type { Discovered } from './discovery';
import { listNamedFiles, type Selection } from './selection';

export interface PageSelection {
  /** One for each distinct set of components. */
  jobs: Job[];
  /** One for each piece of their documents. */
  pieces: Job[];
  /** Each route, with the id of the job that serves it. */
  routes: { page: Page; id: string }[];
  /** What could not be followed, given the components that have a router outlet. */
  listGaps(withOutlets: string[]): Remark[];
  /** The routes that no URL activates. */
  unreachable: Remark[];
  /** Whether this run reports what a page finds in a template file. */
  reportsFile(file: string): boolean;
}

/**
 * Which pages this run checks: all, or those of the named files, but not those whose innermost component is excluded.
 * A run with no validator checks none.
 */
export function selectPages(
  { application, indexFile, components }: Discovered,
  { jobs, skipped }: Selection,
  settings: Settings,
): PageSelection {
  const index = indexFile && 'text' in indexFile ? indexFile.file : undefined;
  const named = listNamedFiles(settings);
  const selected = new Set(jobs.map(({ id }) => id));
  const excluded = new Set(skipped.filter(({ kind }) => kind === 'excluded').map(({ file }) => file));
  const excludedIds = new Set(components.filter(({ file }) => excluded.has(file)).map(({ id }) => id));
  const isWanted = (page: Page): boolean => {
    const ids = listPageComponents(page);
    if (excludedIds.has(ids.at(-1) ?? '')) return false;
    return named.size === 0 || named.has(index ?? '') || ids.some((id) => selected.has(id));
  };
  const pages = settings.validators.length > 0 ? (application?.pages ?? []).filter(isWanted) : [];

  const firstRoutes = new Map<string, Page>();
  const routes = pages.map((given) => {
    const page = { ...given, index };
    const id = `page:${hashContent(JSON.stringify([index, page.roots, page.facts]))}`;
    getOrCreate(firstRoutes, id, () => page);
    return { page, id };
  });
  const bases = assignPagePlaces([...firstRoutes.values()]);

  const listTemplates = (some: typeof components): Set<string> =>
    new Set(some.map(({ file, templateFile }) => templateFile ?? file));
  const hidden = listTemplates(components.filter(({ file }) => excluded.has(file)));
  const shown = listTemplates(components.filter(({ id }) => selected.has(id)));
  const unreadIndex = indexFile && 'message' in indexFile && pages.length > 0 ? [indexFile] : [];
  const isWhole = named.size === 0 && settings.validators.length > 0;
  return {
    jobs: [...firstRoutes].map(([id, page], at) => ({ id, base: assertDefined(bases[at]), page })),
    pieces: dropRepeats([...firstRoutes.values()].flatMap(listPieceJobs), ({ id }) => id),
    routes,
    unreachable: isWhole ? (application?.unreachableRoutes ?? []) : [],
    listGaps: (withOutlets) =>
      !application || !isWhole
        ? []
        : [...application.gaps, ...withOutlets.flatMap((id) => application.gapsIfRouted[id] ?? []), ...unreadIndex],
    reportsFile: (file) => shown.has(file) || (named.size > 0 ? named.has(file) : !hidden.has(file)),
  };
}
