import type { Report } from '../../model/report';
import { listEntries, PROBLEM_RULE } from './entries';

const SEVERITIES = { error: 'major', warning: 'minor' };

/** GitLab's Code Quality report. GitLab shows one issue for each fingerprint, so they are all different. */
export function formatGitlab(report: Report): string {
  const issues = listEntries(report).map(({ rule, severity, message, id, file, line, endLine }) => ({
    type: 'issue',
    check_name: rule,
    description: message,
    severity: rule === PROBLEM_RULE ? 'critical' : SEVERITIES[severity],
    fingerprint: id,
    location: { path: file, lines: { begin: line, end: endLine } },
  }));
  return `${JSON.stringify(issues, null, 2)}\n`;
}
