import type { Literal } from '../model/expression';
import { getOwn } from '../support/records';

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
