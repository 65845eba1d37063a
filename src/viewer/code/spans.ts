import type { Range } from '../../model/viewer-data';
import type { Stretch } from './markup';

/** Something to show about a stretch of text. Spans may overlap in any way. */
export interface Span extends Stretch {
  className?: string;
  title?: string;
  /** The template element whose start tag this is. */
  element?: number;
  /** A footnote's number, shown after it. */
  note?: number;
}

/** A stretch of one line, with the spans that cover all of it. */
export interface Piece extends Stretch {
  spans: Span[];
}

export function toSpan([start, end]: Range, rest: Omit<Span, keyof Stretch> = {}): Span {
  return { start, end, ...rest };
}

/** Unpacks the report's flat lists of start, end and index. */
export function triples(numbers: number[]): (Stretch & { index: number })[] {
  return Array.from({ length: numbers.length / 3 }, (_, nth) => {
    const [start = 0, end = 0, index = 0] = numbers.slice(nth * 3, nth * 3 + 3);
    return { start, end, index };
  });
}

/** Cuts each line wherever a span starts or ends. The lines must be in the text's order. */
export function cutIntoPieces(lines: Stretch[], spans: Span[]): Piece[][] {
  const waiting = spans.filter((span) => span.start < span.end).sort((a, b) => b.start - a.start);
  let covering: Span[] = [];
  return lines.map((line) => {
    const pieces: Piece[] = [];
    for (let start = line.start; start < line.end;) {
      const begun: Span[] = [];
      while ((waiting.at(-1)?.start ?? Infinity) <= start) begun.push(waiting.pop()!);
      covering = [...covering, ...begun].filter((span) => span.end > start);
      const end = Math.min(line.end, waiting.at(-1)?.start ?? Infinity, ...covering.map((span) => span.end));
      pieces.push({ start, end, spans: covering });
      start = end;
    }
    return pieces;
  });
}
