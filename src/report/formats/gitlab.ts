import type { Report } from '../../model/report';
import { formatWithHint, listEntries, PROBLEM_RULE } from './entries';

const SEVERITIES = { error: 'major', warning: 'minor' };

/** GitLab's Code Quality report. GitLab shows one issue for each fingerprint, so they are all different. */
export function formatGitlab(report: Report, folder = ''): string {
  const issues = listEntries(report, folder).map((entry) => ({
    type: 'issue',
    check_name: entry.rule,
    description: formatWithHint(entry),
    severity: entry.rule === PROBLEM_RULE ? 'critical' : SEVERITIES[entry.severity],
    fingerprint: entry.id,
    location: { path: entry.file, lines: { begin: entry.line, end: entry.endLine } },
  }));
  return `${JSON.stringify(issues, null, 2)}\n`;
}
