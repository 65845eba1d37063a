import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { UserError } from './errors';

/** Text that is neither UTF-8 nor UTF-16. Guessing its code page could misread it in silence. */
export class EncodingError extends UserError {
  constructor(
    file: string,
    readonly line: number,
  ) {
    super(
      `${file} is not UTF-8 (line ${line}); it looks like a legacy code page such as Windows-1252. Save it as UTF-8.`,
    );
  }
}

function detectUtf16(bytes: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second] = bytes;
  if (first === undefined || second === undefined) return undefined;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return undefined;
}

/** Decodes UTF-8 or UTF-16 and drops the byte-order mark. `file` is only for the error. */
export function decodeText(bytes: Buffer, file: string): string {
  const utf16 = detectUtf16(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  const text = bytes.toString().replace(/^\uFEFF/, '');
  if (isUtf8(bytes)) return text;
  throw new EncodingError(file, text.slice(0, text.indexOf('\uFFFD')).split('\n').length);
}

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Reads a user's text file however it was saved. */
export function readText(file: string, shownAs: string = file): string {
  return withUnixLineEnds(decodeText(fs.readFileSync(file), shownAs));
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Orders by code unit, so that output does not depend on the locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Splits at each `separator` that no parenthesis or square bracket encloses. */
export function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts = [''];
  let depth = 0;
  for (const character of text) {
    depth += Number('(['.includes(character)) - Number(')]'.includes(character));
    if (depth === 0 && separator.test(character)) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

/** The first few of some names, and how many more there are. */
export function listSome(names: string[], most: number): string {
  const more = names.length - most;
  return names.slice(0, most).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
