import path from 'node:path';
import type { Finding, Place, Report } from '../model/report';
import { describeFinding } from '../report/formats/entries';
import { getOrCreate } from '../support/records';
import { readText } from '../support/text';
import { codeFrame, type Span } from './code-frame';
import { printable, type Colors } from './terminal';

/** Past this many, a finding gets one line: nobody scrolls through a thousand code frames. */
const MOST_FRAMES = 100;
const MOST_RELATED = 5;

export function formatPlace({ file, line, column }: Place): string {
  return printable(`${file}:${line}:${column}`);
}

/** A file that cannot be read has no lines, and so no code frame. */
function readLines(file: string): string[] {
  try {
    return readText(file).split('\n');
  } catch {
    return [];
  }
}

/** Warnings, then errors, then problems, so that what fails the run stands next to the summary. */
export function formatFindings({ findings, problems }: Report, workspaceRoot: string, colors: Colors): string[] {
  const sources = new Map<string, string[]>();
  const getLines = (file: string): string[] =>
    getOrCreate(sources, file, () => readLines(path.resolve(workspaceRoot, file)));
  const entry = (span: Span, kind: string, text: string, withFrame: boolean, notes: string[] = []): string[] => {
    const paint = kind === 'warning' ? colors.yellow : colors.red;
    const heading = `${colors.cyan(formatPlace(span))} ${paint(`${kind}:`)} ${text}`;
    return withFrame ? [heading, ...codeFrame(getLines(span.file), span, colors, paint), ...notes, ''] : [heading];
  };
  const formatRelated = ({ related }: Finding): string[] => [
    ...related
      .slice(0, MOST_RELATED)
      .map((place) => `  ${colors.cyan(formatPlace(place))} ${printable(place.message)}`),
    ...(related.length > MOST_RELATED ? [`  and ${related.length - MOST_RELATED} more places`] : []),
  ];

  const ordered = ['warning', 'error'].flatMap((level) => findings.filter(({ severity }) => severity === level));
  return [
    ...ordered.flatMap((finding, index) => {
      const text = `${printable(describeFinding(finding))} ${colors.dim(`[${printable(finding.rule)}]`)}`;
      return entry(finding, finding.severity, text, index >= ordered.length - MOST_FRAMES, formatRelated(finding));
    }),
    ...problems.flatMap((problem) => entry(problem, 'problem', printable(problem.message), true)),
  ];
}
