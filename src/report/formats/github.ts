import type { Report } from '../../model/report';
import { formatDetails, listEntries } from './entries';

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

/** Workflow commands, one a line. GitHub wants paths from the repository's root, so `folder` is the workspace's. */
export function formatGithub(report: Report, folder = ''): string[] {
  return listEntries(report, folder).map((entry) => {
    const { file, line, column, endLine, endColumn, rule, severity } = entry;
    // GitHub takes columns only for a span within one line.
    const columns = line === endLine ? { col: column, endColumn } : {};
    const properties = Object.entries({ file, line, endLine, ...columns, title: rule })
      .map(([name, value]) => `${name}=${escapeProperty(String(value))}`)
      .join(',');
    return `::${severity} ${properties}::${escapeData(formatDetails(entry))}`;
  });
}
