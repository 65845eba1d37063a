import { listStandingFindings } from '../findings/project';
import type { RawFinding } from '../model/finding';
import type { Place } from '../model/report';
import { dropRepeats } from '../support/distinct';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import type { ProjectResults } from './assemble';
import { hashDataId } from './variant-paths';

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/** Each defect of the pages once, with all the routes that show it. Its words may differ from page to page. */
function mergePageFindings({ pages = [] }: ProjectResults): RawFinding[] {
  const merged = new Map<string, { first: RawFinding; routes: Set<string>; ids: Set<string> }>();
  for (const { page, result } of pages) {
    for (const first of result.findings) {
      const key = `${first.line} ${first.column} ${first.fingerprint}`;
      const { routes, ids } = getOrCreate(merged, key, () => ({
        first,
        routes: new Set<string>(),
        ids: new Set<string>(),
      }));
      routes.add(page.route);
      ids.add(result.id);
    }
  }
  return [...merged.values()].map(({ first, routes, ids }) => ({
    ...first,
    // The shortest come first, as a message names only a few.
    routes: [...routes].sort((a, b) => a.length - b.length || compareText(a, b)),
    pages: [...ids].map(hashDataId),
  }));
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
  return [...distinct, ...ofPages].sort((a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule));
}
