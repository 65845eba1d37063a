import type { VNode } from 'preact';
import { counted } from '../wording';
import type { Line } from './lines';
import type { Stretch } from './markup';
import { cutIntoPieces, type Piece, type Span } from './spans';

export interface Picking {
  picked: number | undefined;
  linkTo(element: number): string;
}

interface CodeLinesProps {
  text: string;
  lines: Line[];
  /** Those of `lines` to show; the others are folded. */
  shown?: Line[];
  spans: Span[];
  /** The number of a line to point out. */
  pointedLine?: number;
  picking?: Picking;
}

function renderPiece(text: string, { start, end, spans }: Piece, picking: Picking | undefined): VNode | string {
  const content = text.slice(start, end);
  if (spans.length === 0) return content;
  const tag = spans.findLast((span) => span.element !== undefined);
  const isPicked = tag !== undefined && tag.element === picking?.picked;
  const classes = new Set([...spans.map((span) => span.className), isPicked ? 'picked' : undefined]);
  const shared = {
    class: [...classes].filter(Boolean).join(' ') || undefined,
    title: spans.findLast((span) => span.title)?.title,
    'data-element': tag?.element,
    'data-note': spans.find((span) => span.note !== undefined && span.end === end)?.note,
  };
  // Only the tag's name is a link: one stop for the keyboard, and the attributes stay easy to select.
  if (picking && tag?.element !== undefined && tag.start === start) {
    return (
      <a {...shared} href={picking.linkTo(tag.element)} aria-current={isPicked ? 'true' : undefined}>
        {content}
      </a>
    );
  }
  return classes.has('at-fault') ? <mark {...shared}>{content}</mark> : <span {...shared}>{content}</span>;
}

function lineClass(line: Line, pieces: Piece[], offSpans: Span[]): string {
  if (pieces.some((piece) => piece.spans.some((span) => span.className === 'at-fault'))) return 'line faulty';
  const isOff = ({ start, end }: Stretch): boolean => offSpans.some((span) => span.start <= start && end <= span.end);
  return (pieces.length > 0 ? pieces : [line]).every(isOff) ? 'line all-off' : 'line';
}

/** Text with its spans. It only ever becomes text nodes, so no markup in it can take effect. */
export function CodeLines({ text, lines, shown = lines, spans, pointedLine, picking }: CodeLinesProps): VNode {
  const piecesOfLines = cutIntoPieces(shown, spans);
  const offSpans = spans.filter((span) => span.className === 'off');
  // An excerpt from deep in a template starts at the left edge.
  const margin = shown.reduce(
    (least, line) => (line.start < line.end ? Math.min(least, line.indent) : least),
    Infinity,
  );
  const rows: VNode[] = [];
  let next = 0;
  const foldUpTo = (index: number): void => {
    if (index > next) rows.push(<span class="line fold">⋯ {counted(index - next, 'line')}</span>);
    next = index + 1;
  };
  shown.forEach((line, index) => {
    const pieces = piecesOfLines[index] ?? [];
    const indent = Math.max(0, line.indent - margin);
    const isPointed = pointedLine !== undefined && line.number === pointedLine;
    foldUpTo(lines.indexOf(line, next));
    rows.push(
      <span
        class={isPointed ? 'line pointed' : lineClass(line, pieces, offSpans)}
        data-line={line.number}
        style={{ '--indent': String(indent) }}
      >
        {' '.repeat(indent)}
        {pieces.map((piece) => renderPiece(text, piece, picking))}
        {'\n'}
      </span>,
    );
  });
  foldUpTo(lines.length);
  return <code class={lines[0]?.number === undefined ? 'code' : 'code numbered'}>{rows}</code>;
}
