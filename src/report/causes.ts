import type { RawFinding } from '../model/finding';
import { compareImpact, compareSeverity } from '../model/harm';
import type { Finding, FindingInstance, Fix } from '../model/report';
import { assertDefined, getOrCreate } from '../support/records';
import { comparePlaces } from './merge';

/** The places that one edit mends. */
export interface CauseGroup {
  /** The gravest place, so that a group fails a run if any of its places would. */
  first: RawFinding;
  others: RawFinding[];
}

/** Groups findings that are in the order of their places. The groups come in that order too. */
export function groupByCause(findings: RawFinding[]): CauseGroup[] {
  const groups = new Map<string | RawFinding, RawFinding[]>();
  for (const finding of findings) getOrCreate(groups, finding.causeKey ?? finding, () => []).push(finding);
  return [...groups.values()]
    .map((members) => {
      const first = assertDefined(members.toSorted((a, b) => compareSeverity(a, b) || compareImpact(a, b))[0]);
      return { first, others: members.filter((member) => member !== first) };
    })
    .sort((a, b) => comparePlaces(a.first, b.first));
}

/** A stored fix has lost its unset fields, so one that is set later would stand at another place than in a fresh one. */
function toFix(fix: Fix | undefined): Fix | undefined {
  return fix && { title: fix.title, isSafe: fix.isSafe, reason: fix.reason, edits: fix.edits };
}

/** Only the fields of report.json, in their order there. */
export function toInstance(finding: RawFinding): FindingInstance {
  const { rule, severity, impact, wcag, message, hint, component, file, line, column, endLine, endColumn } = finding;
  const { when, routes = [], openedAt, variant, related, docs, fingerprint, fix, series } = finding;
  return {
    ...{ rule, severity, impact, wcag, message, hint, component, file, line, column, endLine, endColumn },
    ...{ when, routes, openedAt, variant, related, docs, fingerprint, fix: toFix(fix), series },
  };
}

export function toFinding({ first, others }: CauseGroup): Finding {
  const members = [first, ...others];
  const wcag = [...new Set(members.flatMap(({ wcag = [] }) => wcag))].sort();
  return {
    ...toInstance(first),
    impact: members.toSorted(compareImpact)[0]?.impact,
    wcag: wcag.length > 0 ? wcag : undefined,
    fix: toFix(members.find(({ fix }) => fix)?.fix),
    cause: others.length > 0 ? first.cause : undefined,
    instances: others.map(toInstance),
  };
}
