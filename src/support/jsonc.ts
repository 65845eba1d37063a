import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { errorCode, errorMessage, UserError } from './errors';
import { readText } from './text';

export type JsonObject = Record<string, unknown>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** `value` if it is an object, or else an empty one. */
export function objectOr(value: unknown): JsonObject {
  return isObject(value) ? value : {};
}

/** Parses JSON that people edit, so comments and trailing commas pass. A blank text gives `undefined`. */
export function parseJsonc(text: string, file: string, remedy = 'Correct it and run again.'): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (!error) return value;

  const conflict = text.search(/^<{7}/m);
  const line = text.slice(0, conflict === -1 ? error.offset : conflict).split('\n').length;
  if (conflict !== -1) throw new UserError(`${file}:${line} has an unresolved merge conflict. ${remedy}`);
  const cause = printParseErrorCode(error.error).replace(/\B[A-Z]/g, ' $&');
  throw new UserError(`${file}:${line} is not valid JSON: ${cause.toLowerCase()}. ${remedy}`);
}

/** Reads such a file however it was saved. A missing one gives `undefined`. */
export function readJsonc(file: string, remedy?: string): unknown {
  let text: string;
  try {
    text = readText(file);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    if (error instanceof UserError) throw error;
    throw new UserError(`${file} cannot be read (${errorMessage(error)}). Check that it is a file you may read.`);
  }
  return parseJsonc(text, file, remedy);
}
