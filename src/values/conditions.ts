import { assertDefined, getOwn } from '../support/records';
import { compareText } from '../support/text';
import { Constants, UNKNOWN } from './constants';
import { collectAtoms, FALSE, TRUE, type Formula } from './formula';
import { ItemMatches } from './matches';
import { isLiteral, MIRRORED, findOperation, TYPE_SAMPLES } from './operators';
import { Quotes } from './quotes';
import { describeValue, type Symbols } from './symbols';
import { getAcrossItemsKey, known, type Known, type LengthFunction, type SymbolicValue, type Value } from './value';

const ORDER_WORDS: Record<string, [string, string]> = {
  '<': ['is at least', 'is less than'],
  '<=': ['is more than', 'is at most'],
  '>': ['is at most', 'is more than'],
  '>=': ['is less than', 'is at least'],
};

function truthWords({ shape }: SymbolicValue): [string, string] {
  if (shape?.values.includes(true)) return ['is false', 'is true'];
  return shape && !shape.open.includes('number') ? ['is not set', 'is set'] : ['is falsy', 'is truthy'];
}

function cannotEqual(value: Value, { value: literal }: Known): boolean {
  if (value.kind === 'symbol') return Boolean(value.isObject);
  if (value.kind !== 'concat') return value.kind === 'list' || value.kind === 'record' || value.kind === 'template';
  const [first] = value.parts;
  if (literal === null || literal === undefined) return true;
  return typeof literal === 'string' && first?.kind === 'known' && !literal.startsWith(String(first.value ?? ''));
}

function asLengthFunction(value: Value): LengthFunction | undefined {
  if (value.kind === 'length-function') return value;
  if (value.kind !== 'symbol' || value.category !== 'length') return undefined;
  return { kind: 'length-function', key: `#${value.id}`, length: value, map: (n) => n, seeds: [], fromIndex: false };
}

/** `left operator right` as a function of one length, where both sides are that or a literal. */
export function combineLengthFunctions(
  symbols: Symbols,
  operator: string,
  left: Value,
  right: Value,
): LengthFunction | undefined {
  const sides = [left, right].map((side) => (side.kind === 'known' ? side : asLengthFunction(side)));
  const [a, b] = sides;
  const lengths = new Set(sides.flatMap((side) => (side?.kind === 'length-function' ? [side.length] : [])));
  const [length] = lengths;
  const operation = findOperation(operator);
  if (!a || !b || !length || lengths.size > 1 || !operation) return undefined;
  const at = (side: Known | LengthFunction, n: number): unknown => (side.kind === 'known' ? side.value : side.map(n));
  const seeds = [a, b].flatMap((side) => (side.kind === 'known' ? [Number(side.value) || 0] : side.seeds));
  if (seeds.length > 16) return undefined;
  const key = symbols.shorten(`${symbols.keyOf(a)} ${operator} ${symbols.keyOf(b)}`);
  const fromIndex = Boolean(a.fromIndex || b.fromIndex);
  return { kind: 'length-function', key, length, seeds, fromIndex, map: (n) => operation(at(a, n), at(b, n)) };
}

/** Turns values into formulas over their symbols. */
export class Conditions {
  readonly itemMatches: ItemMatches;
  readonly quotes = new Quotes();
  private readonly initial = new Constants();

  constructor(private readonly symbols: Symbols) {
    this.itemMatches = new ItemMatches(symbols.logic);
  }

  private overArms(value: Value, ask: (arm: Value) => Formula): Formula {
    if (value.kind !== 'choice') return ask(value);
    return this.symbols.logic.either(value.test, this.overArms(value.yes, ask), this.overArms(value.no, ask));
  }

  truthy(value: Value): Formula {
    if (value.kind === 'known') return value.value ? TRUE : FALSE;
    if (value.kind === 'choice')
      return this.symbols.logic.either(value.test, this.truthy(value.yes), this.truthy(value.no));
    const measure = asLengthFunction(value);
    if (measure) return this.measured(measure);
    if (value.kind === 'concat') return this.hasText(value);
    return value.kind !== 'symbol' || value.isObject ? TRUE : this.askTruthy(value);
  }

  private askTruthy(symbol: SymbolicValue): Formula {
    return this.symbols.logic.atom(symbol, 'truthy', () => {
      return { question: 'truthy', test: Boolean, seeds: [], words: truthWords(symbol) };
    });
  }

  /** A joined text is truthy if any of its parts adds a character. */
  private hasText(text: Extract<Value, { kind: 'concat' }>): Formula {
    const { symbols } = this;
    const arms = text.parts.flatMap((part) => symbols.listArms(part));
    const adding = arms.filter(
      ({ value }) => value.kind === 'known' && String(text.interpolation ? (value.value ?? '') : value.value),
    );
    const isFilled = symbols.logic.any(adding.map(({ condition }) => condition));
    if (isFilled === TRUE || arms.every(({ value }) => value.kind === 'known')) return isFilled;
    return symbols.logic.or(isFilled, this.askTruthy(symbols.opaque(text)));
  }

  nullish(whole: Value, question: 'nullish' | 'fallback' = 'nullish'): Formula {
    return this.overArms(whole, (value) => {
      if (value.kind === 'known') return value.value === null || value.value === undefined ? TRUE : FALSE;
      if (value.kind !== 'symbol' || value.isObject) return FALSE;
      const test = (sample: unknown): boolean => sample === null || sample === undefined;
      const words: [string, string] = ['is not null', 'is null or undefined'];
      return this.symbols.logic.atom(value, question, () => ({ question, test, seeds: [], words }));
    });
  }

  private measured({ key, length, map, seeds, fromIndex }: LengthFunction): Formula {
    const question = fromIndex ? 'index' : 'order';
    const test = (sample: unknown): boolean => Boolean(map(sample as number));
    return this.symbols.logic.atom(length, `${question} ${key}`, () => ({ question, test, seeds, words: ['', ''] }));
  }

  compare(operator: string, left: Value, right: Value): Formula {
    if (operator === '!==' || operator === '!=') {
      return this.symbols.logic.not(this.compare(operator.replace('!', '='), left, right));
    }
    const formula = this.overArms(left, (a) => this.overArms(right, (b) => this.compareArms(operator, a, b)));
    const quote = left.kind === 'choice' ? this.quotes.labels.get(left) : undefined;
    if (quote && right.kind !== 'choice') {
      const [no, yes] = ORDER_WORDS[operator] ?? ['is not', 'is'];
      const other = describeValue(right);
      this.quotes.comparisons.set(formula, { formula, words: [`${quote} ${no} ${other}`, `${quote} ${yes} ${other}`] });
    }
    if (operator.startsWith('=')) {
      this.noteItemMatch(left, right, formula);
      this.noteItemMatch(right, left, formula);
    }
    return formula;
  }

  private noteItemMatch(item: Value, other: Value, match: Formula): void {
    const shared = getAcrossItemsKey(item);
    const isWithUnknown = (): boolean => collectAtoms([match]).some(({ symbol }) => symbol.category === 'relation');
    if (shared && isWithUnknown()) this.itemMatches.add(`${shared} ${this.symbols.keyOf(other)}`, match);
  }

  /** Whether the value, as a string, is `key`. That is how an ICU picks its case. */
  spells(value: Value, key: string): Formula {
    const possibleValues: Known[] = [known(key)];
    if (key !== '' && Number.isFinite(Number(key))) possibleValues.push(known(Number(key)));
    if (key === 'true' || key === 'false') possibleValues.push(known(key === 'true'));
    return this.symbols.logic.any(possibleValues.map((reading) => this.compare('===', value, reading)));
  }

  /** A literal, or a member that stands for one. */
  asLiteral(value: Value): Known | undefined {
    if (value.kind === 'known') return value;
    if (value.kind !== 'symbol' || !value.constant) return undefined;
    const constant = this.initial.of(value);
    return constant !== UNKNOWN && isLiteral(constant) ? { ...known(constant), label: value.label } : undefined;
  }

  private compareArms(operator: string, left: Value, right: Value): Formula {
    const operation = assertDefined(findOperation(operator));
    if (left.kind === 'known' && right.kind === 'known') return operation(left.value, right.value) ? TRUE : FALSE;
    // One side always stays a variable: an initial value never decides a branch.
    const [onLeft, onRight] = [this.asLiteral(left), this.asLiteral(right)];
    const fixity = (side: Value): number =>
      side.kind === 'known' ? 2 : Number(side.kind === 'symbol' && Boolean(side.parent));
    if (onRight && (!onLeft || fixity(right) >= fixity(left))) return this.compareWithLiteral(operator, left, onRight);
    if (onLeft) return this.compareWithLiteral(assertDefined(MIRRORED[operator]), right, onLeft);
    const measure = combineLengthFunctions(this.symbols, operator, left, right);
    return measure ? this.measured(measure) : this.relate(operator, left, right);
  }

  private compareWithLiteral(operator: string, value: Value, literal: Known): Formula {
    const isEquality = operator.startsWith('=');
    if (operator === '==' && (literal.value === null || literal.value === undefined)) return this.nullish(value);
    if (isEquality && cannotEqual(value, literal)) return FALSE;
    const typed = isEquality && value.kind === 'symbol' ? value.typeOf : undefined;
    if (typed && getOwn(TYPE_SAMPLES, String(literal.value))) return this.hasType(typed, String(literal.value));
    // A `size` that is compared with a string, as in `size === 'large'`, is not a collection's length.
    if (asLengthFunction(value) && typeof literal.value === 'string' && Number.isNaN(Number(literal.value))) {
      const word = this.symbols.derive('word', [value], () => ({
        label: describeValue(value),
        reason: 'it is not known',
      }));
      return this.compareWithLiteral(operator, word, literal);
    }
    const measure = combineLengthFunctions(this.symbols, operator, value, literal);
    if (measure) return this.measured(measure);
    const operation = assertDefined(findOperation(operator));
    const [no, yes] = ORDER_WORDS[operator] ?? ['is not', 'is'];
    return this.symbols.logic.atom(this.symbols.opaque(value), `${operator} ${this.symbols.keyOf(literal)}`, () => ({
      question: isEquality ? 'equal' : 'order',
      test: (sample) => Boolean(operation(sample, literal.value)),
      seeds: [literal.value],
      words: [`${no} ${describeValue(literal)}`, `${yes} ${describeValue(literal)}`],
    }));
  }

  private hasType(symbol: SymbolicValue, type: string): Formula {
    if (symbol.isObject && type !== 'object' && type !== 'function') return FALSE;
    const noun = type === 'undefined' ? type : type === 'object' ? 'an object or null' : `a ${type}`;
    return this.symbols.logic.atom(symbol, `typeof ${type}`, () => ({
      question: 'type',
      test: (sample) => typeof sample === type,
      seeds: [type],
      words: [`is not ${noun}`, `is ${noun}`],
    }));
  }

  /** Two unknown values share one variable, which says whether the first is less, the same or more. */
  private relate(operator: string, left: Value, right: Value): Formula {
    const { symbols } = this;
    const [leftKey, rightKey] = [symbols.keyOf(left), symbols.keyOf(right)];
    if (leftKey === rightKey) return operator.includes('=') ? TRUE : FALSE;
    // Labels decide the order where they can, as keys depend on what else the evaluator has seen.
    const order = compareText(describeValue(left), describeValue(right)) || compareText(leftKey, rightKey);
    if (order > 0) return this.relate(assertDefined(MIRRORED[operator]), right, left);
    const relation = symbols.derive('compare', [left, right], () => ({
      label: describeValue(left),
      reason: 'it compares unknown values',
      category: 'relation',
      shape: { values: [-1, 0, 1], open: [] },
    }));
    return this.compareWithLiteral(operator === '==' ? '===' : operator, relation, {
      ...known(0),
      label: describeValue(right),
    });
  }

  /** One formula for each option of something that no expression decides. */
  phases(key: string, label: string, options: string[], traits: Partial<SymbolicValue> = {}): Formula[] {
    const symbol = this.symbols.symbol(`phase ${key}`, () => ({
      label,
      reason: 'no expression decides it',
      category: 'phase',
      shape: { values: options, open: [] },
      ...traits,
    }));
    return options.map((option) => this.compareWithLiteral('===', symbol, known(option)));
  }
}
