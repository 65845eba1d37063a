import type { Finding, Problem, Report } from '../../model/report';
import { hashContent } from '../../support/hash';

/** The rule that problems are listed under, in formats that know only findings. */
export const PROBLEM_RULE = 'html-bridge-problem';

/** A finding or a problem, in the shape that all the machine formats need. */
export interface Entry extends Omit<Finding, 'when' | 'component' | 'variant' | 'fingerprint'> {
  /** Unique in the report, and stable while lines move. */
  id: string;
}

/** The message and its conditions as one sentence. */
export function describeFinding({ message, when }: Pick<Finding, 'message' | 'when'>): string {
  return when.length === 0 ? message : `${message.replace(/\.$/, '')}, when ${when.join(' and ')}`;
}

export function isUrl(docs: string): boolean {
  return /^https?:\/\//.test(docs);
}

function asFinding(problem: Problem): Finding {
  return {
    ...problem,
    rule: PROBLEM_RULE,
    severity: 'error',
    component: '',
    endLine: problem.line,
    endColumn: problem.column,
    when: [],
    related: [],
    docs: '',
    fingerprint: problem.message,
  };
}

/** Everything that can fail a run. What the baseline accepts is left out. */
export function listEntries(report: Report): Entry[] {
  const seen = new Map<string, number>();
  return [...report.problems.map(asFinding), ...report.findings].map((finding) => {
    const key = `${finding.file}\0${finding.fingerprint}`;
    const occurrence = (seen.get(key) ?? 0) + 1;
    seen.set(key, occurrence);
    return { ...finding, message: describeFinding(finding), id: hashContent(`${key}\0${occurrence}`) };
  });
}

/** The message, then the related places and the rule's page, one a line. */
export function formatDetails({ message, related, docs }: Entry): string {
  const places = related.map((place) => `${place.file}:${place.line}:${place.column} ${place.message}`);
  return [message, ...places, ...(isUrl(docs) ? [docs] : [])].join('\n');
}
