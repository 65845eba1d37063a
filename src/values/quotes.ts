import { getOrCreate } from '../support/records';
import { collectAtoms, type Formula } from './formula';
import type { SymbolicValue, Value } from './value';

const WORD = /[A-Za-z_$#][\w$]*/g;

/** A question that the template puts to a getter or method, with the words for no and yes. */
export interface QuotedTest {
  formula: Formula;
  words: [string, string];
}

export function listWords(text: string): string[] {
  return text.match(WORD) ?? [];
}

function listSymbols(value: Value): SymbolicValue[] {
  if (value.kind !== 'choice') return value.kind === 'symbol' ? [value] : [];
  return [
    ...collectAtoms([value.test]).map(({ symbol }) => symbol),
    ...listSymbols(value.yes),
    ...listSymbols(value.no),
  ];
}

/** Remembers what a template calls the values of the getters and methods that were looked through. */
export class Quotes {
  readonly labels = new Map<Value, string>();
  readonly comparisons = new Map<Formula, QuotedTest>();
  private readonly words = new Map<string, Set<string>>();

  listTemplateWords(text: string): Set<string> {
    return getOrCreate(this.words, text, () => new Set(listWords(text)));
  }

  /** Only a value with something in it that the template never names needs a quote. */
  add(value: Value, label: string, isNamed: (symbol: SymbolicValue) => boolean): void {
    if (!this.labels.has(value) && !listSymbols(value).every(isNamed)) this.labels.set(value, label);
  }

  /** A symbol's label, with the part that a getter stands for replaced by that getter. */
  spell(symbol: SymbolicValue): string {
    for (let owner: SymbolicValue | undefined = symbol; owner; owner = owner.parent) {
      const quote = this.labels.get(owner);
      if (quote && symbol.label.startsWith(owner.label)) return quote + symbol.label.slice(owner.label.length);
    }
    return symbol.label;
  }
}
