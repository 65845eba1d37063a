import type { Log, PhysicalLocation, Region, Result } from 'sarif';
import type { Place, Report } from '../../model/report';
import { compareText } from '../../support/text';
import { listDiagnostics, isUrl, type Diagnostic } from './diagnostics';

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

function buildResult(diagnostic: Diagnostic, ruleIndex: number): Result {
  const { endLine, endColumn } = diagnostic;
  return {
    ruleId: diagnostic.rule,
    ruleIndex,
    level: diagnostic.severity,
    message: { text: plainText(diagnostic.message) },
    locations: [{ physicalLocation: toLocation(diagnostic, { endLine, endColumn }) }],
    relatedLocations: diagnostic.related.map((place, index) => ({
      id: index + 1,
      physicalLocation: toLocation(place),
      message: { text: plainText(place.message) },
    })),
    partialFingerprints: { 'htmlBridge/v1': diagnostic.id },
  };
}

/** SARIF 2.1.0. */
export function formatSarif(report: Report): string {
  const diagnostics = listDiagnostics(report);
  const rules = [...new Map(diagnostics.map(({ rule, docs }) => [rule, docs]))]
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
        results: diagnostics.map((diagnostic) => buildResult(diagnostic, ruleIds.indexOf(diagnostic.rule))),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
