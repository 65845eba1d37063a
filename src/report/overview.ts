import type { RawFinding } from '../model/finding';
import type { Overview, OverviewComponent, OverviewFinding, OverviewInstance, OverviewPage } from '../model/page-data';
import { variantCount, type Report } from '../model/report';
import type { ComponentResult, RouteResult } from '../model/result';
import { toFinding, toInstance, type CauseGroup } from './causes';
import { hashDataId } from './variant-paths';

function toOverviewComponent({ id, entry }: ComponentResult): OverviewComponent {
  const { variants, fragments, ...rest } = entry;
  return { ...rest, id: hashDataId(id), variantCount: variantCount({ variants, fragments }) };
}

function toOverviewPage({ page: { route, declared }, result }: RouteResult): OverviewPage {
  const { components, coverage, gaps } = result.entry;
  const ids = { id: hashDataId(`${route} ${result.id}`), detailId: hashDataId(result.id) };
  return { ...ids, route, declared, components, componentIds: result.componentIds, coverage, gaps };
}

/** The edits of a fix load with the evidence. */
function toOverviewInstance(finding: RawFinding): OverviewInstance {
  const { componentId, detailId, evidence, fix } = finding;
  return { ...toInstance(finding), fix: fix && { ...fix, edits: [] }, componentId, detailId, evidence };
}

function toOverviewFinding(group: CauseGroup, baselined: boolean): OverviewFinding {
  const { impact, cause } = toFinding(group);
  return {
    ...toOverviewInstance(group.first),
    impact,
    cause,
    baselined,
    instances: group.others.map(toOverviewInstance),
  };
}

/** The data that index.html holds itself. */
export function buildOverview(
  { project, validators, problems, skipped, notices, routeGaps = [] }: Report,
  { results, pages = [] }: { results: ComponentResult[]; pages?: RouteResult[] },
  groups: { fresh: CauseGroup[]; baselined: CauseGroup[] },
): Overview {
  return {
    ...{ project, validators, problems, skipped, notices, routeGaps },
    pages: pages.map(toOverviewPage),
    components: results.map(toOverviewComponent),
    findings: [
      ...groups.fresh.map((group) => toOverviewFinding(group, false)),
      ...groups.baselined.map((group) => toOverviewFinding(group, true)),
    ],
  };
}
