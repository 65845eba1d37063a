import type { Evaluator } from './evaluator';
import { FALSE, TRUE, type Formula } from './formula';
import type { Instance } from './instance';
import type { AttributeWrite, Outcome } from './start-up';
import { known, type Known, type SymbolicValue, type Value } from './value';

// The outcome of a start-up as plain data, so that it can be rebuilt for another use, in another check.

interface PortableUnknown {
  kind: 'unknown';
  key: string;
  isObject?: boolean;
}

type PortableValue =
  | Known
  | PortableUnknown
  | { kind: 'choice'; test: PortableFormula; yes: PortableValue; no: PortableValue }
  | { kind: 'concat'; parts: PortableValue[]; interpolation: boolean }
  | { kind: 'list'; items: PortableValue[] }
  | { kind: 'record'; fields: [string, PortableValue][] };

type PortableFormula =
  | boolean
  | { kind: 'first-render' }
  | { kind: 'not'; part: PortableFormula }
  | { kind: 'and'; left: PortableFormula; right: PortableFormula }
  | { kind: 'truthy' | 'nullish' | 'fallback'; symbol: PortableUnknown };

export interface PortableOutcome {
  value?: PortableValue;
  writes: (Pick<AttributeWrite, 'node' | 'phase'> & {
    name: PortableValue;
    value: PortableValue;
    condition: PortableFormula;
  })[];
}

/** A larger outcome is worked out at each use. */
const MAX_PARTS = 200;

/** Nothing, if the outcome rests on anything but literals and the instance's own unknown values. */
export function toPortable(
  { value, writes }: Outcome,
  instance: Instance,
  { symbols }: Evaluator,
): PortableOutcome | undefined {
  let parts = 0;
  const refuse = <T>(standIn: T): T => ((parts = Infinity), standIn);
  const fromSymbol = (symbol: SymbolicValue): PortableUnknown => {
    const key = instance.findUnknownKey(symbol);
    // A key with `#` or `~` in it has the number of another symbol, which differs from check to check.
    const isPortable = key !== undefined && !/[#~]\d/.test(key) && !symbol.read && !symbol.call;
    const portable: PortableUnknown = { kind: 'unknown', key: key ?? '', isObject: symbol.isObject };
    return isPortable ? portable : refuse(portable);
  };
  const fromFormula = (formula: Formula): PortableFormula => {
    if (++parts > MAX_PARTS) return false;
    if (formula.kind === 'constant') return formula.value;
    if (formula.kind === 'not') return { kind: 'not', part: fromFormula(formula.part) };
    if (formula.kind === 'and')
      return { kind: 'and', left: fromFormula(formula.left), right: fromFormula(formula.right) };
    if (formula === symbols.firstRender) return { kind: 'first-render' };
    const { question: kind, symbol } = formula;
    return kind === 'truthy' || kind === 'nullish' || kind === 'fallback'
      ? { kind, symbol: fromSymbol(symbol) }
      : refuse(false);
  };
  const fromValue = (one: Value): PortableValue => {
    const nothing = known(undefined);
    if (++parts > MAX_PARTS) return nothing;
    switch (one.kind) {
      case 'known':
        return one;
      case 'symbol':
        return fromSymbol(one);
      case 'choice':
        return { kind: 'choice', test: fromFormula(one.test), yes: fromValue(one.yes), no: fromValue(one.no) };
      case 'concat':
        return { kind: 'concat', parts: one.parts.map(fromValue), interpolation: one.interpolation };
      case 'list':
        return { kind: 'list', items: one.items.map(fromValue) };
      case 'record':
        return { kind: 'record', fields: [...one.fields].map(([key, field]) => [key, fromValue(field)]) };
      default:
        return refuse(nothing);
    }
  };
  const portable: PortableOutcome = {
    value: value && fromValue(value),
    writes: writes.map((write) => ({
      ...write,
      name: fromValue(write.name),
      value: fromValue(write.value),
      condition: fromFormula(write.condition),
    })),
  };
  return parts > MAX_PARTS ? undefined : portable;
}

export function fromPortable({ value, writes }: PortableOutcome, instance: Instance, evaluator: Evaluator): Outcome {
  const { symbols, conditions } = evaluator;
  const { logic } = symbols;
  const toFormula = (formula: PortableFormula): Formula => {
    if (typeof formula === 'boolean') return formula ? TRUE : FALSE;
    if (formula.kind === 'first-render') return symbols.firstRender;
    if (formula.kind === 'not') return logic.not(toFormula(formula.part));
    if (formula.kind === 'and') return logic.and(toFormula(formula.left), toFormula(formula.right));
    const symbol = toValue(formula.symbol);
    return formula.kind === 'truthy' ? conditions.truthy(symbol) : conditions.nullish(symbol, formula.kind);
  };
  const toValue = (one: PortableValue): Value => {
    switch (one.kind) {
      case 'known':
        return one;
      case 'unknown':
        return instance.unknown(one.key, one.isObject);
      case 'choice':
        return symbols.choice(toFormula(one.test), toValue(one.yes), toValue(one.no));
      case 'concat':
        return symbols.concat(one.parts.map(toValue), one.interpolation);
      case 'list':
        return { kind: 'list', items: one.items.map(toValue) };
      case 'record':
        return { kind: 'record', fields: new Map(one.fields.map(([key, field]) => [key, toValue(field)])) };
    }
  };
  return {
    value: value && toValue(value),
    writes: writes.map((write) => ({
      ...write,
      name: toValue(write.name),
      value: toValue(write.value),
      condition: toFormula(write.condition),
    })),
  };
}
