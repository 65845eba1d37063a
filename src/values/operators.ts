import type { Literal } from '../model/expression';
import { getOwn } from '../support/records';

/** Stands for any text that the template does not name. */
export const OTHER_TEXT = '\u0000';

type Operation = (left: number, right: number) => Literal;

// The operands are typed as numbers only for the checker: JavaScript's own coercions are what is wanted.
const BINARY: Record<string, Operation> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '**': (a, b) => a ** b,
  '===': (a, b) => a === b,
  '!==': (a, b) => a !== b,
  '==': (a, b) => a == b,
  '!=': (a, b) => a != b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** Each comparison, with the one that holds when its operands are swapped. */
export const MIRRORED: Readonly<Record<string, string>> = {
  '===': '===',
  '!==': '!==',
  '==': '==',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export function findOperation(operator: string): ((left: unknown, right: unknown) => Literal) | undefined {
  return getOwn(BINARY, operator) as ((left: unknown, right: unknown) => Literal) | undefined;
}

export function isLiteral(value: unknown): value is Literal {
  return value === null || ['string', 'number', 'boolean', 'undefined'].includes(typeof value);
}

/** A literal as a template would spell it. */
export function spell(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : String(value);
}

/** For each result of `typeof` that is told apart: a truthy value of that type, and a falsy one. */
export const TYPE_SAMPLES: Readonly<Record<string, unknown[]>> = {
  undefined: [undefined],
  string: [OTHER_TEXT, ''],
  number: [1, 0],
  boolean: [true, false],
  object: [{}, null],
  function: [isLiteral],
};
