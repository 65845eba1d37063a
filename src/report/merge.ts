import type { RawFinding } from '../model/finding';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { Place } from '../model/report';
import type { ComponentResult } from '../model/result';
import { dropRepeats } from '../support/distinct';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';
import type { ProjectResults } from './assemble';
import { formatPlace } from './formats/entries';
import { findUnhydrated, withoutHydration } from '../findings/unhydrated';
import { hashDataId } from './variant-paths';

export function comparePlaces(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/** For each component, a name for the group of those that use each other. */
function groupConnected(dependencies: Record<string, string[]>, ids: ReadonlySet<string>): Map<string, string> {
  const neighbours = new Map([...ids].map((id) => [id, [] as string[]]));
  for (const id of ids) {
    for (const used of (dependencies[id] ?? []).filter((one) => ids.has(one))) {
      neighbours.get(id)?.push(used);
      neighbours.get(used)?.push(id);
    }
  }
  const groups = new Map<string, string>();
  for (const first of ids) {
    const reached = new Set(groups.has(first) ? [] : [first]);
    for (const id of reached) {
      groups.set(id, first);
      for (const next of neighbours.get(id) ?? []) reached.add(next);
    }
  }
  return groups;
}

/** Whether some other component that can be on the same page as `result` may have `id`. */
function createIdFinder(
  results: ComponentResult[],
  dependencies: Record<string, string[]>,
): (result: ComponentResult, id: string) => boolean {
  const groups = groupConnected(dependencies, new Set(results.map(({ id }) => id)));
  // A group with a router outlet can share a page with any other group.
  const routed = new Set(results.filter(({ hasRouterOutlet }) => hasRouterOutlet).map(({ id }) => groups.get(id)));
  const patterns = new Map<string | undefined, string[]>();
  for (const { id, ids } of results) {
    // Ignore wholly unknown ids: they would match every reference in a large application.
    getOrCreate(patterns, groups.get(id), () => []).push(...ids.filter((pattern) => pattern.replaceAll(WILDCARD, '')));
  }
  return (result, id) => {
    const group = groups.get(result.id);
    const near = routed.has(group) ? [...patterns.keys()] : [group, ...routed];
    return near.some((one) => patterns.get(one)?.some((pattern) => matchesPattern(pattern, id)));
  };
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

/** The findings of the components, without those that the rest of the project shows to be void. */
function listComponentFindings({ results, pages = [], dependencies }: ProjectResults): RawFinding[] {
  const needsIds = results.some(({ findings }) => findings.some(({ unlessId }) => unlessId !== undefined));
  // When only some components were checked, an id may be in one of the others.
  const isElsewhere = dependencies && needsIds ? createIdFinder(results, dependencies) : () => true;
  const pageResults = [...new Set(pages.map(({ result }) => result))];
  const skipped = new Map([...results, ...pageResults].map(({ id, children }) => [id, children?.unhydrated]));
  const unhydrated = findUnhydrated(dependencies ?? {}, skipped);
  const usedComments = new Set(pageResults.flatMap((result) => result.usedComments).map(formatPlace));
  return results.flatMap((result) =>
    (unhydrated.has(result.id) ? result.findings.flatMap(withoutHydration) : result.findings)
      .filter(({ unlessId }) => unlessId === undefined || !isElsewhere(result, unlessId))
      .filter((finding) => finding.rule !== 'unused-suppression' || !usedComments.has(formatPlace(finding))),
  );
}

/**
 * The findings of all components and pages in the order of their places, each once.
 * `review` sees the findings of the components while those of a shared template are still apart.
 */
export function mergeFindings(project: ProjectResults, review: (findings: RawFinding[]) => RawFinding[]): RawFinding[] {
  const ofComponents = review(listComponentFindings(project));
  const toSpot = ({ file, line, column, rule }: RawFinding): string => [file, line, column, rule].join(' ');
  // Components can share a template file, and with it its defects.
  const distinct = dropRepeats(ofComponents, (finding) => `${toSpot(finding)} ${finding.message}`);
  // What a component shows by itself does not need a page, and so names no routes.
  const taken = new Set(ofComponents.map(toSpot));
  const ofPages = mergePageFindings(project).filter((finding) => !taken.has(toSpot(finding)));
  return [...distinct, ...ofPages].sort((a, b) => comparePlaces(a, b) || compareText(a.rule, b.rule));
}
