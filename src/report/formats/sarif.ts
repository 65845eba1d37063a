import type { Log, PhysicalLocation, Region, Result } from 'sarif';
import type { Place, Report } from '../../model/report';
import { compareText } from '../../support/text';
import { listEntries, isUrl, type Entry } from './entries';

/** SARIF reads `[text](target)` in a message as a link, and `{0}` as a placeholder. */
function plainText(text: string): string {
  return text.replace(/\[([^\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}');
}

function toLocation({ file, line, column }: Place, end: Region = {}): PhysicalLocation {
  return {
    artifactLocation: { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' },
    region: { startLine: line, startColumn: column, ...end },
  };
}

function buildResult(entry: Entry, ruleIndex: number): Result {
  const { endLine, endColumn } = entry;
  return {
    ruleId: entry.rule,
    ruleIndex,
    level: entry.severity,
    message: { text: plainText(entry.message) },
    locations: [{ physicalLocation: toLocation(entry, { endLine, endColumn }) }],
    relatedLocations: entry.related.map((place, index) => ({
      id: index + 1,
      physicalLocation: toLocation(place),
      message: { text: plainText(place.message) },
    })),
    partialFingerprints: { 'htmlBridge/v1': entry.id },
  };
}

/** SARIF 2.1.0. */
export function formatSarif(report: Report): string {
  const entries = listEntries(report);
  const rules = [...new Map(entries.map(({ rule, docs }) => [rule, docs]))]
    .sort(([a], [b]) => compareText(a, b))
    .map(([id, docs]) => ({ id, helpUri: isUrl(docs) ? docs : undefined }));
  const ruleIds = rules.map(({ id }) => id);

  const log: Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ngx-html-bridge', rules } },
        // Keeps the projects of one repository apart in code scanning.
        automationDetails: { id: `html-bridge/${report.project}/` },
        columnKind: 'utf16CodeUnits',
        invocations: [
          {
            executionSuccessful: report.problems.length === 0,
            toolExecutionNotifications: report.notices.map((notice) => ({
              level: 'warning',
              message: { text: plainText(notice) },
            })),
          },
        ],
        results: entries.map((entry) => buildResult(entry, ruleIds.indexOf(entry.rule))),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
