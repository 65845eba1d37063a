import type { Literal } from '../model/expression';
import { getOrCreate } from '../support/records';
import type { SymbolicValue } from './value';

/** Whether a formula asks about any symbol with these traits. */
export type Doubts = Pick<SymbolicValue, 'foreign' | 'uncertain'>;

/** A yes-or-no question about one symbol. */
export interface Atom extends Doubts {
  kind: 'atom';
  id: number;
  symbol: SymbolicValue;
  /** `fallback` is the test that `??` makes; `index` is one that only a loop's own variables make. */
  question: 'truthy' | 'nullish' | 'fallback' | 'equal' | 'order' | 'index';
  test(value: unknown): boolean;
  /** The literals that it compares with. */
  seeds: Literal[];
  /** What follows the symbol's label when the answer is no, and yes. */
  words: [string, string];
}

export type Formula =
  | Atom
  | (Doubts & { kind: 'constant'; id: number; value: boolean })
  | (Doubts & { kind: 'not'; id: number; part: Formula })
  | (Doubts & { kind: 'and'; id: number; left: Formula; right: Formula });

export const FALSE: Formula = { kind: 'constant', id: 0, value: false };
export const TRUE: Formula = { kind: 'constant', id: 1, value: true };

/** Makes formulas, so that equal ones are one object and constants fold away. */
export class Logic {
  private readonly formulas = new Map<string | number, Formula>();

  private intern(key: string | number, make: (id: number) => Formula): Formula {
    return getOrCreate(this.formulas, key, () => make(this.formulas.size + 2));
  }

  atom(symbol: SymbolicValue, key: string, make: () => Omit<Atom, 'kind' | 'id' | 'symbol'>): Formula {
    return this.intern(`${symbol.id} ${key}`, (id) => {
      const { question, test, seeds, words } = make();
      return {
        kind: 'atom',
        id,
        foreign: symbol.foreign,
        uncertain: symbol.uncertain,
        symbol,
        question,
        test,
        seeds,
        words,
      };
    });
  }

  not(part: Formula): Formula {
    if (part.kind === 'constant') return part.value ? FALSE : TRUE;
    if (part.kind === 'not') return part.part;
    return this.intern(-part.id, (id) => ({ kind: 'not', id, foreign: part.foreign, uncertain: part.uncertain, part }));
  }

  and(left: Formula, right: Formula): Formula {
    if (left === TRUE || right === FALSE) return right;
    if (right === TRUE || left === FALSE || left === right) return left;
    if ((left.kind === 'not' && left.part === right) || (right.kind === 'not' && right.part === left)) return FALSE;
    return this.intern(left.id * 2 ** 26 + right.id, (id) => ({
      kind: 'and',
      id,
      foreign: left.foreign || right.foreign,
      uncertain: left.uncertain || right.uncertain,
      left,
      right,
    }));
  }

  or(left: Formula, right: Formula): Formula {
    return this.not(this.and(this.not(left), this.not(right)));
  }

  all(parts: Formula[]): Formula {
    if (parts.length < 2) return parts[0] ?? TRUE;
    // Halving keeps the tree shallow enough to recurse over.
    const half = parts.length >> 1;
    return this.and(this.all(parts.slice(0, half)), this.all(parts.slice(half)));
  }

  any(parts: Formula[]): Formula {
    return this.not(this.all(parts.map((part) => this.not(part))));
  }

  either(test: Formula, yes: Formula, no: Formula): Formula {
    if (yes === no) return yes;
    if (yes === TRUE || yes === test) return this.or(test, no);
    if (no === FALSE || no === test) return this.and(test, yes);
    if (yes === FALSE) return this.and(this.not(test), no);
    if (no === TRUE) return this.or(this.not(test), yes);
    return this.or(this.and(test, yes), this.and(this.not(test), no));
  }
}

/** The atoms in some formulas, in the order of their first use. */
export function collectAtoms(formulas: Formula[]): Atom[] {
  const seen = new Set<Formula>();
  const atoms: Atom[] = [];
  const stack = formulas.toReversed();
  for (let next = stack.pop(); next; next = stack.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    if (next.kind === 'atom') atoms.push(next);
    else if (next.kind === 'not') stack.push(next.part);
    else if (next.kind === 'and') stack.push(next.right, next.left);
  }
  return atoms;
}
