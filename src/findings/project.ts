import type { RawFinding, RawUndecided } from '../model/finding';
import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { ComponentResult, PageResult } from '../model/result';
import { getOrCreate } from '../support/records';
import { findUnhydrated, withoutHydration } from './unhydrated';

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

/** The findings of the components, without those that the rest of the project shows to be void. */
export function listStandingFindings(
  results: ComponentResult[],
  pageResults: PageResult[],
  dependencies: Record<string, string[]> | undefined,
): RawFinding[] {
  const needsIds = results.some(({ findings }) => findings.some(({ unlessId }) => unlessId !== undefined));
  // When only some components were checked, an id may be in one of the others.
  const isElsewhere = dependencies && needsIds ? createIdFinder(results, dependencies) : () => true;
  const skipped = new Map([...results, ...pageResults].map(({ id, children }) => [id, children?.unhydrated]));
  const unhydrated = findUnhydrated(dependencies ?? {}, skipped);
  const usedComments = pageResults.flatMap((result) => result.usedComments);
  const isUsedOnPage = ({ file, line, column }: RawFinding): boolean =>
    usedComments.some((one) => one.file === file && one.line === line && one.column === column);
  return results.flatMap((result) =>
    (unhydrated.has(result.id) ? result.findings.flatMap(withoutHydration) : result.findings)
      .filter(({ unlessId }) => unlessId === undefined || !isElsewhere(result, unlessId))
      .filter((finding) => finding.rule !== 'unused-suppression' || !isUsedOnPage(finding)),
  );
}

/** A page's finding may be void by an id on another page. Unless all components were checked, any id may be there. */
export function createPageFilter(
  results: ComponentResult[],
  isWhole: boolean,
): (finding: Pick<RawFinding, 'unlessId'>) => boolean {
  const found = new Map<string, boolean>();
  const mayExist = (id: string): boolean =>
    results.some(({ ids }) => ids.some((pattern) => pattern.replaceAll(WILDCARD, '') && matchesPattern(pattern, id)));
  return ({ unlessId }) =>
    unlessId === undefined || (isWhole && !getOrCreate(found, unlessId, () => mayExist(unlessId)));
}

/** The undecided places of the components and pages, without those that an id in the rest of the project settles. */
export function listStandingDoubts(
  results: ComponentResult[],
  pageResults: PageResult[],
  dependencies: Record<string, string[]> | undefined,
): RawUndecided[] {
  const isStanding = createPageFilter(results, dependencies !== undefined);
  return [...results, ...pageResults].flatMap(({ undecided = [] }) => undecided.filter(isStanding));
}
