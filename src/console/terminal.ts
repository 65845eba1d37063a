import picocolors from 'picocolors';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** Where a run writes. Each text is whole lines, without the last line end. */
export interface Terminal {
  print(text: string): void;
  printError(text: string): void;
  colors: Colors;
}

/** Control characters, and those that reorder a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202A-\u202E\u2066-\u2069]/gu;

/** Keeps a user's text on one line, and from driving the terminal. The length stays the same. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? ' ' : '\uFFFD'));
}

export function printableLines(text: string): string {
  return text.split('\n').map(printable).join('\n');
}

/** picocolors alone would also colour a pipe whenever CI is set. */
function wantsColor({ NO_COLOR, FORCE_COLOR, TERM } = process.env): boolean {
  if (NO_COLOR) return false;
  if (FORCE_COLOR) return !['0', 'false'].includes(FORCE_COLOR);
  return process.stdout.isTTY === true && TERM !== 'dumb';
}

export function processTerminal(): Terminal {
  return {
    print: (text) => process.stdout.write(`${text}\n`),
    printError: (text) => process.stderr.write(`${text}\n`),
    colors: picocolors.createColors(wantsColor()),
  };
}
