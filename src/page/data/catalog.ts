import type { Overview, OverviewComponent, OverviewFinding } from '../../model/page-data';
import { tally } from '../../model/report';
import { listOmissions, type Omission } from './omissions';

export interface ListedFinding extends OverviewFinding {
  /** Names the finding in a link. It outlives edits that only move the finding. */
  key: string;
}

export interface Tally {
  errors: number;
  warnings: number;
  baselined: number;
}

export interface ListedComponent extends OverviewComponent {
  findings: ListedFinding[];
  tally: Tally;
  omissions: Omission[];
}

/** The overview, joined and counted once for all views. */
export interface Catalog extends Pick<Overview, 'project' | 'validators' | 'notices'> {
  findings: ListedFinding[];
  components: ListedComponent[];
  componentsById: Map<string, ListedComponent>;
  omissions: Omission[];
  tally: Tally;
}

export interface Group<T> {
  key: string;
  items: T[];
}

/** Groups in the order of their first item. */
export function groupBy<T>(items: T[], keyOf: (item: T) => string): Group<T>[] {
  const groups = new Map<string, Group<T>>();
  for (const item of items) {
    const key = keyOf(item);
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

export function worstFirst(a: { tally: Tally }, b: { tally: Tally }): number {
  return b.tally.errors - a.tally.errors || b.tally.warnings - a.tally.warnings;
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
  const findings = withKeys(overview.findings.toSorted(inSourceOrder));
  const omissions = listOmissions(overview);
  const components = overview.components.map((component): ListedComponent => {
    return { ...component, findings: [], omissions: [], tally: countFindings([]) };
  });
  const componentsById = new Map(components.map((component) => [component.id, component]));
  for (const finding of findings) componentsById.get(finding.componentId)?.findings.push(finding);
  for (const omission of omissions) componentsById.get(omission.componentId ?? '')?.omissions.push(omission);
  for (const component of components) component.tally = countFindings(component.findings);

  const { project, validators, notices } = overview;
  return {
    project,
    validators,
    notices,
    findings,
    components,
    componentsById,
    omissions,
    tally: countFindings(findings),
  };
}
