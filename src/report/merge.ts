import { matchesPattern, WILDCARD } from '../model/id-patterns';
import type { Place } from '../model/report';
import type { ComponentFinding, ComponentResult } from '../model/result';
import { getOrCreate } from '../support/records';
import { compareText } from '../support/text';

export function byPlace(a: Place, b: Place): number {
  return compareText(a.file, b.file) || a.line - b.line || a.column - b.column;
}

/** For each component, a name for the group of those that use each other. */
function groupConnected(uses: Record<string, string[]>, ids: ReadonlySet<string>): Map<string, string> {
  const neighbours = new Map([...ids].map((id) => [id, [] as string[]]));
  for (const id of ids) {
    for (const used of (uses[id] ?? []).filter((one) => ids.has(one))) {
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
function idFinder(
  results: ComponentResult[],
  uses: Record<string, string[]>,
): (result: ComponentResult, id: string) => boolean {
  const groups = groupConnected(uses, new Set(results.map(({ id }) => id)));
  // Whatever has a router outlet can be on the page with anything.
  const routed = new Set(results.filter(({ hasRouterOutlet }) => hasRouterOutlet).map(({ id }) => groups.get(id)));
  const patterns = new Map<string | undefined, string[]>();
  for (const { id, ids } of results) {
    // An id of which nothing is known would excuse every reference in a large application.
    getOrCreate(patterns, groups.get(id), () => []).push(...ids.filter((pattern) => pattern.replaceAll(WILDCARD, '')));
  }
  return (result, id) => {
    const group = groups.get(result.id);
    const near = routed.has(group) ? [...patterns.keys()] : [group, ...routed];
    return near.some((one) => patterns.get(one)?.some((pattern) => matchesPattern(pattern, id)));
  };
}

export interface FindingInResult {
  finding: ComponentFinding;
  result: ComponentResult;
}

/**
 * The findings of all components in order, each defect once.
 * `uses` is unset when only some components were checked, so that an id may be in one of the others.
 */
export function mergeFindings(
  results: ComponentResult[],
  uses: Record<string, string[]> | undefined,
): FindingInResult[] {
  const all = results.flatMap((result) => result.findings.map((finding) => ({ finding, result })));
  all.sort((a, b) => byPlace(a.finding, b.finding) || compareText(a.finding.rule, b.finding.rule));
  const isElsewhere = uses && all.some(({ finding }) => finding.unlessId) ? idFinder(results, uses) : () => true;
  const seen = new Set<string>();
  return all.filter(({ finding, result }) => {
    const { origin, unlessId, file, line, column, rule, message } = finding;
    if (unlessId !== undefined && isElsewhere(result, unlessId)) return false;
    // Components can share a template file, and with it its defects.
    const key = origin ?? [file, line, column, rule, message].join(' ');
    return !seen.has(key) && Boolean(seen.add(key));
  });
}
