import path from 'node:path';
import { compareImpact, compareSeverity, sortByHarm } from '../model/harm';
import type { Finding, Impact, Place, Report } from '../model/report';
import { groupSeries } from '../model/series';
import { describeFinding, describeFix, formatPlace, listRelated } from '../report/formats/entries';
import { getOrCreate } from '../support/records';
import { listSome, plural, readText } from '../support/text';
import { codeFrame, type Span } from './code-frame';
import { printable, type Colors } from './terminal';

/** Up to this many findings are all printed. Of more, only the most harmful are, and the page has the rest. */
const MOST_FINDINGS = 40;
const SHOWN_OF_MANY = 20;
/** Errors fail the run, so some are shown even if warnings harm more. */
const FEWEST_ERRORS = 10;
const MOST_OF_A_KIND = 2;
const MOST_RELATED = 5;
const MOST_INSTANCES = 3;
const WHEN_WIDTH = 80;

const HEADINGS: Record<Impact, string> = {
  rendering: 'Rendering: the page breaks or behaves wrongly',
  accessibility: 'Accessibility: someone cannot use it',
  conformance: 'Conformance: against the standard, and browsers cope',
};

export function showPlace(place: Place): string {
  return printable(formatPlace(place));
}

/** A file that cannot be read has no lines, and so no code frame. */
function readLines(file: string): string[] {
  try {
    return readText(file).split('\n');
  } catch {
    return [];
  }
}

/** A finding as the console prints it, with the others of its series. */
export interface ShownFinding extends Finding {
  alike: Finding[];
}

/** The findings that the console prints, the most harmful first. */
export function selectShown(findings: Finding[]): ShownFinding[] {
  const ranked = groupSeries(sortByHarm(findings)).map(([first, ...alike]) => ({ ...first, alike }));
  if (ranked.length <= MOST_FINDINGS) return ranked;
  // Among equally harmful findings, a new message tells more than a repeated one.
  const counts = new Map<string, number>();
  const rounds = ranked.map((finding) => {
    const earlier = counts.get(finding.message) ?? 0;
    counts.set(finding.message, earlier + 1);
    return { finding, round: Math.floor(earlier / MOST_OF_A_KIND) };
  });
  const varied = rounds
    .sort((a, b) => compareImpact(a.finding, b.finding) || compareSeverity(a.finding, b.finding) || a.round - b.round)
    .map(({ finding }) => finding);
  const errors = varied.filter(({ severity }) => severity === 'error').slice(0, FEWEST_ERRORS);
  const shown = new Set([...varied.slice(0, SHOWN_OF_MANY), ...errors]);
  return ranked.filter((finding) => shown.has(finding));
}

function formatNotes(finding: ShownFinding, colors: Colors): string[] {
  const { hint, fix, instances = [], alike, series } = finding;
  const related = listRelated(finding);
  const note = (label: string, text: string): string => `${colors.bold(`${label}:`)} ${printable(text)}`;
  return [
    ...related.slice(0, MOST_RELATED).map((place) => `${colors.cyan(showPlace(place))} ${printable(place.message)}`),
    ...(related.length > MOST_RELATED ? [`and ${plural(related.length - MOST_RELATED, 'more place')}`] : []),
    ...(instances.length > 0 ? [note('Same cause', listSome(instances.map(formatPlace), MOST_INSTANCES))] : []),
    ...(alike.length > 0
      ? [
          note(
            `${alike.length + 1} uses of ${printable(series ?? '')}`,
            `also ${listSome(alike.map(formatPlace), MOST_INSTANCES)}`,
          ),
        ]
      : []),
    ...(hint ? [note('Hint', hint)] : []),
    ...(fix ? [note(fix.isSafe ? 'Fix' : 'Suggestion', describeFix(fix))] : []),
  ].map((line) => `  ${line}`);
}

/** The findings by harm, and then the problems, which stand next to the summary as they always fail the run. */
export function formatFindings({ findings, problems }: Report, workspaceRoot: string, colors: Colors): string[] {
  const sources = new Map<string, string[]>();
  const getLines = (file: string): string[] =>
    getOrCreate(sources, file, () => readLines(path.resolve(workspaceRoot, file)));
  const formatEntry = (span: Span, kind: string, text: string, notes: string[] = []): string[] => {
    const paint = kind === 'warning' ? colors.yellow : colors.red;
    const heading = `${colors.cyan(showPlace(span))} ${paint(`${kind}:`)} ${text}`;
    return [heading, ...codeFrame(getLines(span.file), span, colors, paint), ...notes, ''];
  };

  const shown = selectShown(findings);
  return [
    ...shown.flatMap((finding, at) => {
      const { impact, severity, rule } = finding;
      const text = `${printable(describeFinding(finding, WHEN_WIDTH))} ${colors.dim(`[${printable(rule)}]`)}`;
      return [
        ...(impact && impact !== shown[at - 1]?.impact ? [colors.bold(HEADINGS[impact]), ''] : []),
        ...formatEntry(finding, severity, text, formatNotes(finding, colors)),
      ];
    }),
    ...problems.flatMap((problem) => formatEntry(problem, 'problem', printable(problem.message))),
  ];
}
