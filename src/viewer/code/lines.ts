import { VOID_ELEMENTS } from '../../html/element-groups';
import { scanMarkup, type Stretch, type Token } from './markup';

/** A line on screen, as a stretch of the original text, so that every offset in the report's data still holds. */
export interface Line extends Stretch {
  /** The spaces to write in front of it. */
  indent: number;
  number?: number;
}

const INDENT = 2;
const KEEPS_WHITESPACE: ReadonlySet<string> = new Set(['pre', 'textarea']);

function splitLines(text: string, { start, end }: Stretch): Stretch[] {
  let offset = start;
  return text
    .slice(start, end)
    .split('\n')
    .map((line) => {
      const stretch = { start: offset, end: offset + line.length };
      offset = stretch.end + 1;
      return stretch;
    });
}

/** Without the white space at either end. A blank stretch becomes an empty one. */
export function trimmed(text: string, { start, end }: Stretch): Stretch {
  const content = text.slice(start, end);
  const first = end - content.trimStart().length;
  return { start: first, end: first + content.trim().length };
}

/** The text's own lines, numbered. */
export function sourceLines(text: string, firstLine: number): Line[] {
  return splitLines(text, { start: 0, end: text.trimEnd().length }).map((stretch, index) => {
    const { start } = trimmed(text, stretch);
    const indent = text.slice(stretch.start, start).replaceAll('\t', ' '.repeat(INDENT)).length;
    return { start, end: stretch.end, indent, number: firstLine + index };
  });
}

/** The index of the end tag, when the element at `index` holds nothing or only text. */
function leafEnd(tokens: Token[], index: number, name: string): number | undefined {
  const last = tokens[index + 1]?.kind === 'text' ? index + 2 : index + 1;
  const token = tokens[last];
  return token?.kind === 'close' && token.name === name ? last : undefined;
}

/** Serialised HTML, one node a line, nested as it is written. */
export function indentedLines(html: string): Line[] {
  const tokens = scanMarkup(html);
  const lines: Line[] = [];
  const open: string[] = [];
  const add = (stretch: Stretch, verbatim: boolean): void => {
    for (const part of splitLines(html, stretch)) {
      const line = verbatim ? part : trimmed(html, part);
      if (verbatim || line.start < line.end) lines.push({ ...line, indent: open.length * INDENT });
    }
  };

  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index]!;
    if (token.kind === 'open') {
      const last = leafEnd(tokens, index, token.name);
      index = last ?? index;
      add({ start: token.start, end: tokens[index]!.end }, KEEPS_WHITESPACE.has(token.name));
      if (last === undefined && !VOID_ELEMENTS.has(token.name)) open.push(token.name);
    } else {
      if (token.kind === 'close' && open.includes(token.name)) open.length = open.lastIndexOf(token.name);
      add(
        token,
        open.some((name) => KEEPS_WHITESPACE.has(name)),
      );
    }
  }
  return lines;
}

const CONTEXT_LINES = 3;
const MOST_MARKED_LINES = 12;
const MOST_ENCLOSING_LINES = 4;

/** The lines that explain `mark`: its own, a few around them, and the nearest that enclose it. */
export function linesAround(lines: Line[], mark: Stretch): Line[] {
  const first = Math.max(
    0,
    lines.findLastIndex((line) => line.start <= mark.start),
  );
  const last = Math.max(
    first,
    lines.findLastIndex((line) => line.start < mark.end),
  );
  const kept = new Set(
    lines.slice(Math.max(0, first - CONTEXT_LINES), Math.min(last, first + MOST_MARKED_LINES) + CONTEXT_LINES + 1),
  );
  let indent = lines[first]?.indent ?? 0;
  const enclosing = lines
    .slice(0, first)
    .reverse()
    .filter((line) => {
      const encloses = line.start < line.end && line.indent < indent;
      if (encloses) indent = line.indent;
      return encloses;
    });
  for (const line of enclosing.slice(0, MOST_ENCLOSING_LINES)) kept.add(line);
  // A fold that hides one line saves nothing.
  const hidden = (index: number): boolean => index in lines && !kept.has(lines[index]!);
  return lines.filter((line, index) => kept.has(line) || !(hidden(index - 1) || hidden(index + 1)));
}
