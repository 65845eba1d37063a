import type { RawFinding, RawUndecided } from '../model/finding';
import type {
  Overview,
  OverviewComponent,
  OverviewFinding,
  OverviewInstance,
  OverviewPage,
} from '../model/viewer-data';
import { variantCount, type Report } from '../model/report';
import type { ComponentResult } from '../model/result';
import { getOrCreate } from '../support/records';
import { toFinding, toInstance, type CauseGroup } from './causes';
import type { RouteResult } from './page-documents';
import { toUndecided } from './undecided';
import { hashDataId } from './variant-paths';

function toOverviewComponent({ id, entry }: ComponentResult): OverviewComponent {
  const { variants, fragments, ...rest } = entry;
  return { ...rest, id: hashDataId(id), variantCount: variantCount({ variants, fragments }) };
}

function listPages(routes: RouteResult[]): OverviewPage[] {
  const pages = new Map<string, OverviewPage>();
  for (const { page, result, documents } of routes) {
    const { components, gaps } = result.entry;
    const { id, componentIds } = result;
    const create = (): OverviewPage => ({
      detailId: hashDataId(id),
      routes: [],
      openedBy: page.overlay?.container.method,
      components,
      componentIds,
      ...documents.entry,
      gaps,
    });
    getOrCreate(pages, id, create).routes.push({ route: page.route, declared: page.declared });
  }
  return [...pages.values()];
}

/** The edits of a fix load with the evidence. */
function toOverviewInstance(finding: RawFinding): OverviewInstance {
  const { componentId, detailId, evidence, pages } = finding;
  const instance = toInstance(finding);
  const { fix } = instance;
  return { ...instance, fix: fix && { ...fix, edits: [] }, componentId, detailId, evidence, pages };
}

function toOverviewFinding(group: CauseGroup, baselined: boolean): OverviewFinding {
  const { impact, wcag, cause } = toFinding(group);
  return {
    ...toOverviewInstance(group.first),
    impact,
    wcag,
    cause,
    baselined,
    instances: group.others.map(toOverviewInstance),
  };
}

/** The data that index.html holds itself. */
export function buildOverview(
  { project, validators, problems, skipped, notices, routeGaps = [], unreachableRoutes = [], overlayGaps = [] }: Report,
  { results, pages = [] }: { results: ComponentResult[]; pages?: RouteResult[] },
  groups: { fresh: CauseGroup[]; baselined: CauseGroup[] },
  undecided: RawUndecided[],
): Overview {
  return {
    ...{ project, validators, problems, skipped, notices, unreachableRoutes },
    routeGaps: [...routeGaps, ...overlayGaps],
    pages: listPages(pages),
    components: results.map(toOverviewComponent),
    findings: [
      ...groups.fresh.map((group) => toOverviewFinding(group, false)),
      ...groups.baselined.map((group) => toOverviewFinding(group, true)),
    ],
    undecided: undecided.map((one) => ({ ...toUndecided(one), componentId: one.componentId })),
  };
}
