import { spellLiteral } from '../model/expression';
import { LIMITS } from '../model/limits';
import { getOrCreate } from '../support/records';
import { FALSE, Logic, TRUE, type Formula } from './formula';
import { spell } from './operators';
import { known, dependsOn, countLeaves, restsOn, type SymbolicValue, type Value } from './value';

const MAX_LABEL = 120;

export type SymbolTraits = Omit<SymbolicValue, 'kind' | 'id'>;

const isMutable = (value: Value): boolean => dependsOn(value, ({ mutable }) => mutable);
const isForeign = (value: Value): boolean => restsOn(value, 'foreign');
const isUncertain = (value: Value): boolean => restsOn(value, 'uncertain');

/** Gives equal expressions one symbol, for one component and all that is placed in it. */
export class Symbols {
  readonly logic = new Logic();
  private readonly symbolsByKey = new Map<string, SymbolicValue>();
  private readonly compositeKeys = new Map<Value, string>();
  private readonly shortKeys = new Map<string, string>();

  private first?: Formula;

  constructor(readonly safeReadGivesNull: boolean) {}

  /** Holds while every library's own state is as it first renders. A finding may rest on that, and on no later state. */
  get firstRender(): Formula {
    if (this.first) return this.first;
    const traits = { label: 'the first render', reason: 'the code of a library decides it', foreign: true };
    const symbol = this.symbol('first render', () => ({ ...traits, shape: { values: [true, false], open: [] } }));
    return (this.first = this.logic.atom(symbol, 'truthy', () => ({
      question: 'truthy',
      test: Boolean,
      seeds: [],
      words: ['is over', 'shows'],
    })));
  }

  /** A library's value that is `first` until something changes it. */
  atFirst(first: Value, later: Value): Value {
    const value = this.onFirstRender(first);
    return value.kind === 'symbol' && value.uncertain && !value.isObject
      ? later
      : this.choice(this.firstRender, value, later);
  }

  /** What a formula comes to as libraries first render. */
  whenFirstRendered(formula: Formula): Formula {
    return this.first && formula.foreign ? this.logic.given(formula, this.first) : formula;
  }

  onFirstRender(value: Value): Value {
    if (value.kind === 'concat' && restsOn(value, 'foreign'))
      return this.concat(
        value.parts.map((part) => this.onFirstRender(part)),
        value.interpolation,
      );
    if (value.kind !== 'choice') return value;
    return this.choice(this.whenFirstRendered(value.test), this.onFirstRender(value.yes), this.onFirstRender(value.no));
  }

  /** A symbol is mutable, foreign or uncertain if any of its `inputs` is. */
  symbol(key: string, make: () => SymbolTraits, inputs: Value[] = []): SymbolicValue {
    const existing = this.symbolsByKey.get(key);
    if (existing) return existing;
    const traits = make();
    // Every field is set, and in one order: symbols are read often, and V8 is faster with one object layout.
    const symbol: SymbolicValue = {
      kind: 'symbol',
      id: this.symbolsByKey.size,
      label: traits.label.length > MAX_LABEL ? `${traits.label.slice(0, MAX_LABEL)}…` : traits.label,
      reason: traits.reason,
      category: traits.category,
      parent: traits.parent,
      shape: traits.shape,
      initial: traits.initial,
      derived: traits.derived,
      call: traits.call,
      read: traits.read,
      statusType: traits.statusType ?? traits.shape?.statusType,
      statusMember: traits.statusMember,
      isPiped: traits.isPiped,
      typeOf: traits.typeOf,
      isSpread: traits.isSpread,
      parts: traits.parts,
      input: traits.input,
      isTooLarge: traits.isTooLarge,
      isObject: traits.isObject,
      element: traits.element,
      template: traits.template,
      platform: traits.platform,
      translations: traits.translations,
      readonly: traits.readonly,
      constant: traits.constant,
      custom: traits.custom,
      isWrapper: traits.isWrapper,
      acrossItems: traits.acrossItems,
      readSafely: false,
      isRead: false,
      mutable: traits.mutable || inputs.some(isMutable),
      foreign: traits.foreign || inputs.some(isForeign),
      uncertain: traits.uncertain || inputs.some(isUncertain),
    };
    this.symbolsByKey.set(key, symbol);
    return symbol;
  }

  /** Makes `key` another name for `symbol`. */
  alias(key: string, symbol: SymbolicValue): void {
    getOrCreate(this.symbolsByKey, key, () => symbol);
  }

  /** The symbol for `operation` applied to `inputs`. */
  derive(operation: string, inputs: Value[], make: () => SymbolTraits): SymbolicValue {
    let keys = '';
    for (const input of inputs) keys += keys ? `,${this.keyOf(input)}` : this.keyOf(input);
    return this.symbol(`${operation}(${keys})`, make, inputs);
  }

  /** Stands for a whole value whose parts no longer matter. */
  opaque(value: Value): SymbolicValue {
    return value.kind === 'symbol' ? value : this.hideParts(value);
  }

  private hideParts(value: Value): SymbolicValue {
    const derived = { inputs: [value], compute: (same: unknown) => same };
    return this.derive('', [value], () => ({ label: describeValue(value), reason: 'it is computed', derived }));
  }

  keyOf(value: Value): string {
    if (value.kind === 'symbol') return `#${value.id}`;
    if (value.kind === 'known') return spellLiteral(value.value);
    if (value.kind === 'length-function') return value.key;
    const key = this.compositeKeys.get(value) ?? this.shorten(this.describeStructure(value));
    this.compositeKeys.set(value, key);
    return key;
  }

  /** A short key for a long one, so that keys made of keys stay small. */
  shorten(key: string): string {
    return getOrCreate(this.shortKeys, key, () => `~${this.shortKeys.size}`);
  }

  private describeStructure(value: Exclude<Value, { kind: 'symbol' | 'known' | 'length-function' }>): string {
    const keys = (values: Value[]): string => values.map((inner) => this.keyOf(inner)).join();
    switch (value.kind) {
      case 'choice':
        return `?${value.test.id},${keys([value.yes, value.no])}`;
      case 'concat':
        return `+${keys(value.parts)}`;
      case 'list':
        return `[${keys(value.items)}`;
      case 'record':
        return `{${JSON.stringify([...value.fields.keys()])}${keys([...value.fields.values()])}`;
      case 'template':
        return `<${value.node.span.start},${value.scope.path}`;
    }
  }

  choice(test: Formula, yes: Value, no: Value): Value {
    if (test === TRUE || yes === no) return yes;
    if (test === FALSE) return no;
    if (yes.kind === 'choice' && yes.test === test) return this.choice(test, yes.yes, no);
    if (no.kind === 'choice' && no.test === test) return this.choice(test, yes, no.no);
    return this.bounded({ kind: 'choice', test, yes, no, weight: countLeaves(yes) + countLeaves(no) });
  }

  flag(test: Formula): Value {
    return this.choice(test, known(true), known(false));
  }

  concat(parts: Value[], interpolation: boolean): Value {
    if (parts.every((part) => part.kind === 'known')) {
      const text = parts.map(({ value }) => String(interpolation ? (value ?? '') : value)).join('');
      if (text.length <= LIMITS.templateCharacters) return known(text);
      return this.symbol(`long ${this.symbolsByKey.size}`, () => ({
        label: 'a long text',
        reason: 'it is too long to follow',
      }));
    }
    const weight = parts.reduce((sum, part) => sum + countLeaves(part), 0);
    const whole: Value = { kind: 'concat', parts, interpolation, weight };
    return weight - parts.length > LIMITS.valueArms ? this.bounded(whole) : whole;
  }

  private bounded(value: Value): Value {
    if (countLeaves(value) <= LIMITS.valueArms) return value;
    return this.symbol(
      this.keyOf(value),
      () => ({ label: 'a long expression', reason: 'it is too long to follow', isTooLarge: true }),
      [value],
    );
  }

  /** Applies `change` to each arm of a choice, or to the value itself. */
  mapArms(value: Value, change: (arm: Value) => Value): Value {
    if (value.kind !== 'choice') return change(value);
    return this.choice(value.test, this.mapArms(value.yes, change), this.mapArms(value.no, change));
  }

  /** Two operands, made opaque if taking each arm of one with each of the other would be too much. */
  operands(left: Value, right: Value): [Value, Value] {
    return countLeaves(left) * countLeaves(right) > LIMITS.valueArms
      ? [this.opaque(left), this.opaque(right)]
      : [left, right];
  }

  /** Each arm of a choice with the condition under which it is taken. */
  listArms(value: Value, condition: Formula = TRUE): { condition: Formula; value: Value }[] {
    if (condition === FALSE) return [];
    if (value.kind !== 'choice') return [{ condition, value }];
    const { logic } = this;
    return [
      ...this.listArms(value.yes, logic.and(condition, value.test)),
      ...this.listArms(value.no, logic.and(condition, logic.not(value.test))),
    ];
  }
}

/** A value in the words of a template. */
export function describeValue(value: Value): string {
  switch (value.kind) {
    case 'known':
      return value.label ?? spell(value.value);
    case 'symbol':
      return value.label;
    case 'length-function':
      return value.fromIndex ? '$index' : `(${value.length.label} …)`;
    case 'choice':
      return `(${describeValue(value.yes)} or ${describeValue(value.no)})`;
    case 'concat':
      return `(${value.parts.map(describeValue).join(' + ')})`;
    case 'list':
      return '[…]';
    case 'record':
      return '{…}';
    case 'template':
      return value.node.references[0] ?? 'a template';
  }
}
