import type { Place, TextEdit } from '../model/report';

/** A `TextEdit` as offsets in a file's text. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

/** A file's text with its own line ends, which turns places into offsets. */
export class FileText {
  private readonly lineStarts: number[];

  constructor(readonly text: string) {
    this.lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length)];
  }

  findOffset({ line, column }: Pick<Place, 'line' | 'column'>): number {
    return Math.min((this.lineStarts[line - 1] ?? Infinity) + column - 1, this.text.length);
  }

  /** New lines end as the edited line does or, on the last line, as the one before it. */
  toReplacement(edit: TextEdit): Replacement {
    const next = this.lineStarts[edit.line] ?? this.lineStarts.at(-1) ?? 0;
    const lineEnd = /\r\n?$/.exec(this.text.slice(Math.max(0, next - 2), next))?.[0] ?? '\n';
    return {
      start: this.findOffset(edit),
      end: this.findOffset({ line: edit.endLine, column: edit.endColumn }),
      text: edit.text.replaceAll('\n', lineEnd),
    };
  }
}

/** The replacements must not overlap. Those at one offset go in in their order. */
export function applyReplacements(text: string, replacements: Replacement[]): string {
  let [result, done] = ['', 0];
  for (const { start, end, text: inserted } of replacements.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, start) + inserted;
    done = end;
  }
  return result + text.slice(done);
}

/** Where the character at `offset` is after the replacements. One that is replaced goes to the start of the new text. */
export function shiftOffset(offset: number, replacements: Replacement[]): number {
  return replacements.reduce((shifted, { start, end, text }) => {
    if (end <= offset) return shifted + text.length - (end - start);
    return start < offset ? shifted - (offset - start) : shifted;
  }, offset);
}
