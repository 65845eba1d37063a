/** New text for the characters between two offsets. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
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
