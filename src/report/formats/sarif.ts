import type * as Sarif from 'sarif';
import type { Fix, Impact, Place, Region, Report } from '../../model/report';
import { dropRepeats } from '../../support/distinct';
import { getOrCreate } from '../../support/records';
import { compareText } from '../../support/text';
import { describeFix, formatWithHint, isUrl, listEntries, type Entry } from './entries';
import { describeRule } from './rule-descriptions';

// https://docs.oasis-open.org/sarif/sarif/v2.1.0/sarif-v2.1.0.html

/** From 0 to 100. Viewers sort by it. A problem has no impact, and ranks highest. */
const RANKS: Record<Impact, number> = { rendering: 90, accessibility: 60, conformance: 30 };

/** SARIF reads `[text](target)` in a message as a link, and `{0}` as a placeholder. */
function toMessage(text: string): { text: string } {
  return { text: text.replace(/\[([^\]]*)\](?=\()/g, '\\[$1\\]').replace(/\{\d+\}/g, '{$&}') };
}

function toArtifact(file: string): Sarif.ArtifactLocation {
  return { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: '%SRCROOT%' };
}

function toRegion({ line, column, endLine, endColumn }: Place & Partial<Region>): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

function toLocation(place: Place): Sarif.PhysicalLocation {
  return { artifactLocation: toArtifact(place.file), region: toRegion(place) };
}

function toFix(fix: Fix): Sarif.Fix {
  const { title, isSafe, edits } = fix;
  const byFile = new Map<string, Sarif.Replacement[]>();
  for (const edit of edits) {
    const replacement = { deletedRegion: toRegion(edit), insertedContent: { text: edit.text } };
    getOrCreate(byFile, edit.file, () => []).push(replacement);
  }
  return {
    description: toMessage(isSafe ? title : `Suggestion: ${describeFix(fix)}`),
    artifactChanges: [...byFile].map(([file, replacements]) => ({ artifactLocation: toArtifact(file), replacements })),
    properties: { isSafe },
  };
}

/** As axe-core spells them: `wcag412` for 4.1.2. */
function toTags(criteria: string[]): string[] {
  return ['accessibility', ...[...new Set(criteria)].sort().map((one) => `wcag${one.replaceAll('.', '')}`)];
}

function toResult(entry: Entry, ruleIndex: number): Sarif.Result {
  const { impact, routes, fix, wcag } = entry;
  return {
    ruleId: entry.rule,
    ruleIndex,
    level: entry.severity,
    rank: impact ? RANKS[impact] : 100,
    message: toMessage(formatWithHint(entry)),
    locations: [{ physicalLocation: toLocation(entry) }],
    relatedLocations: entry.related.map((place, index) => ({
      id: index + 1,
      physicalLocation: toLocation(place),
      message: toMessage(place.message),
    })),
    fixes: fix && [toFix(fix)],
    partialFingerprints: { 'htmlBridge/v1': entry.id },
    properties: { impact, routes, tags: wcag && toTags(wcag) },
  };
}

/** GitHub code scanning requires both descriptions and the help text. */
function toRule(entry: Entry, all: Entry[]): Sarif.ReportingDescriptor {
  const criteria = all.flatMap(({ rule, wcag = [] }) => (rule === entry.rule ? wcag : []));
  const { summary, text, markdown } = describeRule(entry);
  return {
    id: entry.rule,
    shortDescription: toMessage(summary),
    fullDescription: toMessage(text),
    help: { ...toMessage(text), markdown },
    helpUri: isUrl(entry.docs) ? entry.docs : undefined,
    properties: criteria.length > 0 ? { tags: toTags(criteria) } : undefined,
  };
}

/** SARIF 2.1.0. Code scanning keeps the results of each `category` apart, and refuses two runs with the same. */
export function formatSarif(report: Report, folder = '', category = report.project): string {
  const entries = listEntries(report, folder);
  const firstOfEachRule = dropRepeats(entries, ({ rule }) => rule);
  const rules = firstOfEachRule.map((entry) => toRule(entry, entries)).sort((a, b) => compareText(a.id, b.id));
  const ruleIds = rules.map(({ id }) => id);

  const log: Sarif.Log = {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [
      {
        tool: { driver: { name: 'ngx-html-bridge', rules } },
        automationDetails: { id: `html-bridge/${category}/` },
        newlineSequences: ['\r\n', '\n', '\r'],
        columnKind: 'utf16CodeUnits',
        invocations: [
          {
            executionSuccessful: report.problems.length === 0,
            toolExecutionNotifications: report.notices.map((notice) => ({
              level: 'warning',
              message: toMessage(notice),
            })),
          },
        ],
        results: entries.map((entry) => toResult(entry, ruleIds.indexOf(entry.rule))),
      },
    ],
  };
  return `${JSON.stringify(log, null, 2)}\n`;
}
