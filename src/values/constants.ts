import type { Formula } from './formula';
import { isLiteral } from './operators';
import type { SymbolicValue, Value } from './value';

export const UNKNOWN = Symbol('unknown');

/** What a state says about symbols. Without one, every symbol has its initial value. */
export interface StateLookup {
  /** The symbol's value in this state, given what it would be otherwise. */
  settle(symbol: SymbolicValue, otherwise: unknown): unknown;
  /** Nothing, for a question that the state does not decide. */
  answer(formula: Formula): boolean | undefined;
}

function isEmpty(value: unknown): boolean {
  return value === '' || value === null || value === undefined || (Array.isArray(value) && value.length === 0);
}

/** A string built from other constants can double in length at each step, so a very long one is unknown. */
function isTooLong(value: unknown): boolean {
  return typeof value === 'string' && value.length > 100_000;
}

/** Works values out to JavaScript values, or to `UNKNOWN`. */
export class Constants {
  private readonly symbolsByKey = new Map<SymbolicValue, unknown>();
  private readonly formulas = new Map<Formula, boolean | undefined>();

  constructor(private readonly state?: { lookup: StateLookup; initial: Constants }) {}

  of(value: Value): unknown {
    switch (value.kind) {
      case 'known':
        return value.value;
      case 'symbol':
        return this.ofSymbol(value);
      case 'length-function': {
        const length = this.of(value.length);
        return typeof length === 'number' ? value.map(length) : UNKNOWN;
      }
      case 'choice': {
        const holds = this.holds(value.test);
        return holds === undefined ? UNKNOWN : this.of(holds ? value.yes : value.no);
      }
      case 'concat': {
        const parts = value.parts.map((part) => this.of(part));
        if (!parts.every(isLiteral)) return UNKNOWN;
        const text = parts.map((part) => String(value.interpolation ? (part ?? '') : part)).join('');
        return isTooLong(text) ? UNKNOWN : text;
      }
      case 'list':
        return value.items.map((item) => this.of(item));
      case 'record':
        return new Map([...value.fields].map(([name, field]) => [name, this.of(field)]));
      case 'template':
        return UNKNOWN;
    }
  }

  holds(formula: Formula): boolean | undefined {
    if (formula.kind === 'constant') return formula.value;
    if (formula.kind === 'not') {
      const inner = this.holds(formula.part);
      return inner === undefined ? undefined : !inner;
    }
    let holds = this.formulas.get(formula);
    if (holds !== undefined || this.formulas.has(formula)) return holds;
    if (formula.kind === 'atom') {
      holds = this.state?.lookup.answer(formula);
      const value = holds === undefined ? this.of(formula.symbol) : UNKNOWN;
      if (value !== UNKNOWN) holds = formula.test(value);
    } else {
      const left = this.holds(formula.left);
      const right = left === false ? false : this.holds(formula.right);
      holds = right === false ? false : left && right;
    }
    this.formulas.set(formula, holds);
    return holds;
  }

  private ofSymbol(symbol: SymbolicValue): unknown {
    const known = this.symbolsByKey.get(symbol);
    if (known !== undefined || this.symbolsByKey.has(symbol)) return known;
    // Stored first, so that members whose initial values refer to each other become unknown.
    this.symbolsByKey.set(symbol, UNKNOWN);
    let value: unknown = UNKNOWN;
    if (symbol.derived) {
      const inputs = symbol.derived.inputs.map((input) => this.of(input));
      if (!inputs.includes(UNKNOWN)) value = symbol.derived.compute(...inputs);
    } else if (symbol.initial) {
      value = (this.state?.initial ?? this).of(symbol.initial());
    }
    if ((isEmpty(value) && !symbol.readonly) || isTooLong(value)) value = UNKNOWN;
    if (this.state) value = this.state.lookup.settle(symbol, value);
    this.symbolsByKey.set(symbol, value);
    return value;
  }
}

/** `target[key]` on values that `Constants` gives. */
export function readConstant(target: unknown, key: unknown): unknown {
  if (target instanceof Map) return target.has(String(key)) ? target.get(String(key)) : UNKNOWN;
  if (typeof target !== 'string' && !Array.isArray(target)) return UNKNOWN;
  if (key === 'length') return target.length;
  return typeof key === 'number' && key >= 0 && key < target.length ? target[key] : UNKNOWN;
}
