import JSON5 from 'json5';
import type { Problem } from '../model/report';
import { errorMessage } from '../support/errors';
import type { Inputs } from '../support/inputs';
import { isObject } from '../support/jsonc';
import { decodeText, EncodingError } from '../support/text';

/** JSON with comments on lines of their own, and with commas before a line that closes. No string of JSON spans lines. */
function toPlainJson(text: string): string {
  return text.replace(/\n[ \t]*\/\/[^\n\r]*/g, '').replace(/,(?=[ \t\r]*\n\s*[}\]])/g, '');
}

function parse(text: string): unknown {
  try {
    // Catalogues can add up to tens of megabytes, and the JSON5 parser is some thirty times slower.
    return JSON.parse(toPlainJson(text));
  } catch {
    return text.trim() ? JSON5.parse(text) : {};
  }
}

function flatten(value: unknown, key: string, into: Map<string, string>): Map<string, string> {
  if (typeof value === 'object' && value !== null) {
    const members = value as Record<string, unknown>;
    for (const name of Object.keys(members)) flatten(members[name], key ? `${key}.${name}` : name, into);
  } else if (value !== null) into.set(key, String(value));
  return into;
}

function explain(error: unknown, text: string): Omit<Problem, 'file'> {
  if (error instanceof EncodingError) return { line: error.line, column: 1, message: error.message };
  const conflict = text.search(/^<{7}/m);
  if (conflict >= 0)
    return {
      line: text.slice(0, conflict).split('\n').length,
      column: 1,
      message: 'This catalogue has an unresolved merge conflict. Resolve it.',
    };
  const { lineNumber: line, columnNumber: column = 1 } = error as { lineNumber?: number; columnNumber?: number };
  if (line === undefined)
    return {
      line: 1,
      column,
      message: `This catalogue cannot be read: ${errorMessage(error)}. Make it a readable file of keys and texts.`,
    };
  const cause = errorMessage(error).replace(/^JSON5: | at \d+:\d+$/g, '');
  return {
    line,
    column: Math.max(1, column),
    message: `This catalogue is neither JSON nor JSON5: ${cause}. Correct it here.`,
  };
}

/** The texts of a file by their whole keys, each after `prefix`, or why it has none. `shown` is its name in the report. */
export function readTexts(file: string, shown: string, prefix: string, inputs: Inputs): Map<string, string> | Problem {
  let text = '';
  try {
    text = decodeText(inputs.read(file), shown);
    const content = parse(text);
    if (!isObject(content)) throw new Error('it holds no object');
    return flatten(content, prefix, new Map());
  } catch (error) {
    return { file: shown, ...explain(error, text) };
  }
}
