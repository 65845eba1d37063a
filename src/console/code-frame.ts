import type { Finding, Place } from '../model/report';
import { printable, type Colors } from './terminal';

export type Span = Place & Partial<Pick<Finding, 'endLine' | 'endColumn'>>;

const WIDTH = 110;
/** How much of a long line stays in view before the span. */
const LEAD = 30;

/** The span's first line, underlined, below the line before it. Empty if the file has no such line. */
export function codeFrame(lines: string[], span: Span, colors: Colors, paint: (text: string) => string): string[] {
  const line = lines[span.line - 1];
  if (!line) return [];
  const start = Math.min(span.column - 1, line.length);
  const end = (span.endLine ?? span.line) > span.line ? line.length : (span.endColumn ?? 0) - 1;
  const from = line.length > WIDTH && start > WIDTH - LEAD ? start - LEAD : 0;

  const row = (label: string | number, text: string): string =>
    `  ${colors.dim(`${String(label).padStart(String(span.line).length)} |`)} ${text}`.trimEnd();
  const excerpt = (text: string): string =>
    printable(text.slice(from, from + WIDTH)) + (text.length > from + WIDTH ? '…' : '');
  const before = lines[span.line - 2];
  const underline = '^'.repeat(Math.max(1, Math.min(end, from + WIDTH) - start));
  return [
    ...(from === 0 && before?.trim() ? [row(span.line - 1, colors.dim(excerpt(before)))] : []),
    row(span.line, excerpt(line)),
    row('', ' '.repeat(start - from) + paint(underline)),
  ];
}
