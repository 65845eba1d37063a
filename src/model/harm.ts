import type { FindingInstance, Impact } from './report';

/** The most harmful first. */
export const IMPACTS: Impact[] = ['rendering', 'accessibility', 'conformance'];

type Rankable = Pick<FindingInstance, 'impact' | 'severity'> & { instances?: unknown[] };

export function compareImpact(a: { impact?: Impact }, b: { impact?: Impact }): number {
  return IMPACTS.indexOf(a.impact ?? 'conformance') - IMPACTS.indexOf(b.impact ?? 'conformance');
}

export function compareSeverity(a: Rankable, b: Rankable): number {
  return Number(b.severity === 'error') - Number(a.severity === 'error');
}

/** Orders by impact, then by level, then by the number of places. Findings that tie keep their order. */
export function sortByHarm<T extends Rankable>(findings: T[]): T[] {
  return findings.toSorted(
    (a, b) => compareImpact(a, b) || compareSeverity(a, b) || (b.instances?.length ?? 0) - (a.instances?.length ?? 0),
  );
}
