import { assertDefined } from '../support/records';
import type { Segment } from './directive';
import type { SourceRange } from './expansion';
import type { Place, Remark } from './report';
import type { Note, Span } from './view';

/** The index of the last item that starts at or before `offset`. */
function lastAtOrBefore(starts: number[], offset: number): number {
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (assertDefined(starts[middle]) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The offset at which each line starts. */
export function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) starts.push(at + 1);
  return starts;
}

export function wholeFile(file: string): Segment[] {
  return [{ at: 0, file, line: 1, column: 1 }];
}

/** Turns offsets in a template's text into places in the user's files. */
export class Positions {
  private readonly lineStarts: number[];
  private readonly segmentStarts: number[];
  private readonly segments: Segment[];

  constructor({ text, segments }: { text: string; segments: Segment[] }) {
    this.lineStarts = findLineStarts(text);
    this.segments = segments;
    this.segmentStarts = segments.map(({ at }) => at);
  }

  /** `within` picks the segment, so that an end stays with the character before it. */
  place(offset: number, within: number = offset): Place {
    const { at, file, line, column } = assertDefined(this.segments[lastAtOrBefore(this.segmentStarts, within)]);
    const row = lastAtOrBefore(this.lineStarts, offset);
    const rowsDown = row - lastAtOrBefore(this.lineStarts, at);
    if (rowsDown === 0) return { file, line, column: column + offset - at };
    return { file, line: line + rowsDown, column: offset - assertDefined(this.lineStarts[row]) + 1 };
  }

  remark(span: Span, message: string): Remark {
    return { ...this.place(span.start), message };
  }

  /** A note that has a place of its own stands there. */
  locate({ span, message, place }: Note): Remark {
    return place ? { ...place, message } : this.remark(span, message);
  }

  range({ start, end }: Span): SourceRange {
    const first = this.place(start);
    const last = this.place(end, Math.max(start, end - 1));
    const { line, column } = last.file === first.file && last.line >= first.line ? last : first;
    return { ...first, endLine: line, endColumn: column, startOffset: start, endOffset: end };
  }
}
