import { sortByHarm } from '../../model/harm';
import type { Overview, OverviewComponent, OverviewFinding, OverviewInstance } from '../../model/viewer-data';
import { tally } from '../../model/report';
import { groupSeries } from '../../model/series';
import { dropRepeats } from '../../support/distinct';
import { listOmissions, type Omission } from './omissions';
import { listPages, type ListedPage } from './pages';

export interface ListedFinding extends OverviewFinding {
  /** Names the finding in a link. It outlives edits that only move the finding. */
  key: string;
  /** Its instances are the other findings of its series, and each needs its own edit. */
  isSeries?: boolean;
}

export interface Tally {
  errors: number;
  warnings: number;
  baselined: number;
}

export interface ListedComponent extends OverviewComponent {
  /** Those with a place in it. */
  findings: ListedFinding[];
  tally: Tally;
  omissions: Omission[];
}

/** The overview, joined and counted once for all views. */
export interface Catalog extends Pick<Overview, 'project' | 'validators' | 'notices' | 'undecided'> {
  /** The most harmful first. */
  findings: ListedFinding[];
  /** In the order of the route tree. */
  pages: ListedPage[];
  components: ListedComponent[];
  componentsById: Map<string, ListedComponent>;
  omissions: Omission[];
  tally: Tally;
}

export interface Group<T, Key> {
  key: Key;
  items: T[];
}

/** Groups in the order of their first item. */
export function groupBy<T, Key>(items: T[], getKey: (item: T) => Key): Group<T, Key>[] {
  const groups = new Map<Key, Group<T, Key>>();
  for (const item of items) {
    const key = getKey(item);
    const group = groups.get(key);
    if (group) group.items.push(item);
    else groups.set(key, { key, items: [item] });
  }
  return [...groups.values()];
}

export function countFindings(findings: OverviewFinding[]): Tally {
  const open = findings.filter((finding) => !finding.baselined);
  return { ...tally(open), baselined: findings.length - open.length };
}

export function compareTallies(a: { tally: Tally }, b: { tally: Tally }): number {
  return b.tally.errors - a.tally.errors || b.tally.warnings - a.tally.warnings;
}

export function listPlaces(finding: OverviewFinding): OverviewInstance[] {
  return [finding, ...finding.instances];
}

/** One entry for all the findings of a series. */
export function foldSeries(findings: ListedFinding[]): ListedFinding[] {
  return groupSeries(findings).map(([first, ...alike]) =>
    alike.length > 0
      ? { ...first, instances: [...first.instances, ...alike.flatMap(listPlaces)], isSeries: true }
      : first,
  );
}

export function listRoutes(finding: OverviewFinding): string[] {
  return [...new Set(listPlaces(finding).flatMap(({ routes = [] }) => routes))];
}

function withKeys(findings: OverviewFinding[]): ListedFinding[] {
  const seen = new Map<string, number>();
  return findings.map((finding) => {
    const nth = (seen.get(finding.fingerprint) ?? 0) + 1;
    seen.set(finding.fingerprint, nth);
    return { ...finding, key: nth === 1 ? finding.fingerprint : `${finding.fingerprint}.${nth}` };
  });
}

function inSourceOrder(a: OverviewFinding, b: OverviewFinding): number {
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}

export function buildCatalog(overview: Overview): Catalog {
  const findings = sortByHarm(withKeys(overview.findings.toSorted(inSourceOrder)));
  const omissions = listOmissions(overview);
  const components = overview.components.map((component): ListedComponent => {
    return { ...component, findings: [], omissions: [], tally: countFindings([]) };
  });
  const componentsById = new Map(components.map((component) => [component.id, component]));
  for (const finding of findings) {
    for (const id of new Set(listPlaces(finding).map(({ componentId }) => componentId)))
      componentsById.get(id)?.findings.push(finding);
  }
  for (const omission of omissions) componentsById.get(omission.componentId ?? '')?.omissions.push(omission);
  for (const component of components) component.tally = countFindings(component.findings);

  const { project, validators, notices, undecided } = overview;
  return {
    project,
    validators,
    notices,
    undecided,
    findings,
    pages: listPages(overview.pages, findings),
    components,
    componentsById,
    // Components that share an import share its gap, and so do the pages of one shell.
    omissions: dropRepeats(omissions, ({ kind, file, line, message, componentName }) =>
      [kind, file, line ?? componentName, message].join(),
    ),
    tally: countFindings(findings),
  };
}
