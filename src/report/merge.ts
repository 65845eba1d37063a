import { createPageFilter, listStandingFindings } from '../findings/project';
import type { RawFinding } from '../model/finding';
import { compareImpact } from '../model/harm';
import type { Place } from '../model/report';
import { dropRepeats } from '../support/distinct';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import type { ProjectResults } from './assemble';
import { MAX_RELATED } from './findings';
import { formatPlace } from './formats/entries';
import type { RouteResult } from './page-documents';
import { hashDataId } from './variant-paths';

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/** The calls that open some dialogs, unless the finding stands at one. */
function listCalls(shownBy: RouteResult[], finding: Place): Place[] | undefined {
  const calls = dropRepeats(shownBy.flatMap(({ page }) => (page.overlay && page.declared) ?? []));
  return calls.length > 0 && calls.every((call) => comparePlaces(call, finding) !== 0) ? calls : undefined;
}

/** A finding in a component that is a dialog's content says how to get there too. */
function addCalls(findings: RawFinding[], pages: RouteResult[]): RawFinding[] {
  const dialogs = new Map<string, RouteResult[]>();
  for (const one of pages) {
    const content = one.page.overlay?.content;
    if (content && content.template === undefined)
      getOrCreate(dialogs, hashDataId(content.component), () => []).push(one);
  }
  return findings.map((finding) => {
    const shownBy = dialogs.get(finding.componentId);
    return shownBy ? { ...finding, openedAt: listCalls(shownBy, finding) } : finding;
  });
}

/** Each defect of the pages once, with all the routes that show it. Its words may differ from page to page. */
function mergePageFindings({ pages = [], results, dependencies }: ProjectResults): RawFinding[] {
  const merged = new Map<string, { first: RawFinding; shownBy: RouteResult[] }>();
  const isStanding = createPageFilter(results, dependencies !== undefined);
  for (const route of pages) {
    for (const finding of route.result.findings.filter(isStanding)) {
      const key = `${finding.line} ${finding.column} ${finding.fingerprint}`;
      const entry = getOrCreate(merged, key, () => ({ first: finding, shownBy: [] }));
      // A repair breaks hydration only on the routes that the server renders.
      if (compareImpact(finding, entry.first) < 0) entry.first = finding;
      entry.shownBy.push(route);
    }
  }
  return [...merged.values()].map(({ first, shownBy }) => {
    const declarations = (first.isAboutRoute ? shownBy : []).flatMap(({ page: { declared, route } }) =>
      declared ? { ...declared, message: `the route ${route}` } : [],
    );
    return {
      ...first,
      related: [...first.related, ...dropRepeats(declarations, formatPlace).slice(0, MAX_RELATED)],
      // The shortest come first, as a message names only a few.
      routes: [...new Set(shownBy.flatMap(({ page }) => (page.overlay ? [] : page.route)))].sort(
        (a, b) => a.length - b.length || compareText(a, b),
      ),
      openedAt: listCalls(shownBy, first),
      pages: [...new Set(shownBy.map(({ result }) => result.id))].map(hashDataId),
    };
  });
}

/**
 * The findings of all components and pages in the order of their places, each once.
 * `review` sees the findings of the components while those of a shared template are still apart.
 */
export function mergeFindings(project: ProjectResults, review: (findings: RawFinding[]) => RawFinding[]): RawFinding[] {
  const { results, pages = [], dependencies } = project;
  const ofComponents = review(
    listStandingFindings(results, [...new Set(pages.map(({ result }) => result))], dependencies),
  );
  const toSpot = ({ file, line, column, rule }: RawFinding): string => [file, line, column, rule].join(' ');
  // Components can share a template file, and with it its defects.
  const distinct = dropRepeats(ofComponents, (finding) => `${toSpot(finding)} ${finding.message}`);
  // What a component shows by itself does not need a page, and so names no routes.
  const taken = new Set(ofComponents.map(toSpot));
  const ofPages = mergePageFindings(project).filter((finding) => !taken.has(toSpot(finding)));
  return [...addCalls(distinct, pages), ...ofPages].sort((a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule));
}
