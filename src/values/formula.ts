import type { Literal } from '../model/expression';
import type { SymbolicValue } from './value';

/** Whether a formula asks about any symbol with these traits. */
export type Doubts = Pick<SymbolicValue, 'foreign' | 'uncertain'>;

/** A yes-or-no question about one symbol. */
export interface Atom extends Doubts {
  kind: 'atom';
  id: number;
  symbol: SymbolicValue;
  /** `fallback` is the test that `??` makes; `index` is one that only a loop's own variables make. */
  question: 'truthy' | 'nullish' | 'fallback' | 'equal' | 'order' | 'index' | 'type';
  test(value: unknown): boolean;
  /** The literals that it compares with. For `type`, that is the name of a type. */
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

/** A different number for each pair, which stays a small integer for as long as it can. */
function pairNumbers(a: number, b: number): number {
  return a >= b ? a * a + a + b : a + b * b;
}

/** Makes formulas, so that equal ones are one object and constants fold away. */
export class Logic {
  private readonly atoms = new Map<string, Formula>();
  private readonly negations: (Formula | undefined)[] = [undefined, undefined];
  private readonly conjunctions = new Map<number, Formula>();
  private readonly remainders = new Map<number, Formula>();

  private takeId(): number {
    return this.negations.push(undefined) - 1;
  }

  atom(symbol: SymbolicValue, key: string, make: () => Omit<Atom, 'kind' | 'id' | 'symbol'>): Formula {
    const name = `${symbol.id} ${key}`;
    const known = this.atoms.get(name);
    if (known) return known;
    const { foreign, uncertain } = symbol;
    const { question, test, seeds, words } = make();
    const atom: Atom = { kind: 'atom', id: this.takeId(), foreign, uncertain, symbol, question, test, seeds, words };
    this.atoms.set(name, atom);
    return atom;
  }

  not(part: Formula): Formula {
    if (part.kind === 'constant') return part.value ? FALSE : TRUE;
    if (part.kind === 'not') return part.part;
    const { id, foreign, uncertain } = part;
    return (this.negations[id] ??= { kind: 'not', id: this.takeId(), foreign, uncertain, part });
  }

  and(left: Formula, right: Formula): Formula {
    if (left === TRUE || right === FALSE) return right;
    if (right === TRUE || left === FALSE || left === right) return left;
    if ((left.kind === 'not' && left.part === right) || (right.kind === 'not' && right.part === left)) return FALSE;
    const key = pairNumbers(left.id, right.id);
    const known = this.conjunctions.get(key);
    if (known) return known;
    const foreign = left.foreign || right.foreign;
    const uncertain = left.uncertain || right.uncertain;
    const made: Formula = { kind: 'and', id: this.takeId(), foreign, uncertain, left, right };
    this.conjunctions.set(key, made);
    return made;
  }

  or(left: Formula, right: Formula): Formula {
    return this.not(this.and(this.not(left), this.not(right)));
  }

  all(parts: Formula[]): Formula {
    return this.join(parts, 0, parts.length, false);
  }

  any(parts: Formula[]): Formula {
    return this.not(this.join(parts, 0, parts.length, true));
  }

  /** The conjunction of some parts, or of their negations. Halving keeps the tree shallow enough to recurse over. */
  private join(parts: Formula[], start: number, end: number, negates: boolean): Formula {
    if (end - start < 2) {
      const part = start < end ? parts[start] : undefined;
      return !part ? TRUE : negates ? this.not(part) : part;
    }
    const middle = start + ((end - start) >> 1);
    return this.and(this.join(parts, start, middle, negates), this.join(parts, middle, end, negates));
  }

  /** What is left of a formula where a foreign atom holds. */
  given(formula: Formula, atom: Formula): Formula {
    if (formula === atom) return TRUE;
    if (!formula.foreign || formula.kind === 'atom' || formula.kind === 'constant') return formula;
    const key = pairNumbers(formula.id, atom.id);
    const rest =
      this.remainders.get(key) ??
      (formula.kind === 'not'
        ? this.not(this.given(formula.part, atom))
        : this.and(this.given(formula.left, atom), this.given(formula.right, atom)));
    this.remainders.set(key, rest);
    return rest;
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
