import { LIMITS } from '../model/limits';
import { remember } from '../support/records';
import { FALSE, Logic, TRUE, type Formula } from './formula';
import { spell } from './operators';
import { known, restsOn, weightOf, type Subject, type Value } from './value';

const MAX_WEIGHT = 256;
const MAX_LABEL = 120;

export type SubjectTraits = Omit<Subject, 'kind' | 'id'>;

const isMutable = ({ mutable }: Subject): boolean | undefined => mutable;
const isForeign = ({ foreign }: Subject): boolean | undefined => foreign;
const isUncertain = ({ uncertain }: Subject): boolean | undefined => uncertain;

/** Gives equal expressions one subject, for one component and all that is placed in it. */
export class Symbols {
  readonly logic = new Logic();
  private readonly subjects = new Map<string, Subject>();
  private readonly compositeKeys = new Map<Value, string>();
  private readonly shortKeys = new Map<string, string>();

  constructor(readonly safeReadGivesNull: boolean) {}

  /** A subject is as doubtful as its `inputs` are. */
  subject(key: string, make: () => SubjectTraits, inputs: Value[] = []): Subject {
    const existing = this.subjects.get(key);
    if (existing) return existing;
    const traits = make();
    // Every field is set, and in one order: subjects are read so often that one object layout pays.
    const subject: Subject = {
      kind: 'subject',
      id: this.subjects.size,
      label: traits.label.length > MAX_LABEL ? `${traits.label.slice(0, MAX_LABEL)}…` : traits.label,
      reason: traits.reason,
      role: traits.role,
      parent: traits.parent,
      shape: traits.shape,
      initial: traits.initial,
      derived: traits.derived,
      call: traits.call,
      readonly: traits.readonly,
      constant: traits.constant,
      custom: traits.custom,
      acrossItems: traits.acrossItems,
      readSafely: false,
      mutable: traits.mutable || inputs.some((input) => restsOn(input, isMutable)),
      foreign: traits.foreign || inputs.some((input) => restsOn(input, isForeign)),
      uncertain: traits.uncertain || inputs.some((input) => restsOn(input, isUncertain)),
    };
    this.subjects.set(key, subject);
    return subject;
  }

  /** Makes `key` another name for `subject`. */
  alias(key: string, subject: Subject): void {
    remember(this.subjects, key, () => subject);
  }

  /** The subject for `operation` applied to `inputs`. */
  derive(operation: string, inputs: Value[], make: () => SubjectTraits): Subject {
    return this.subject(`${operation}(${inputs.map((input) => this.keyOf(input)).join()})`, make, inputs);
  }

  /** Stands for a whole value whose parts no longer matter. */
  opaque(value: Value): Subject {
    if (value.kind === 'subject') return value;
    const derived = { inputs: [value], compute: (same: unknown) => same };
    return this.derive('', [value], () => ({ label: labelOf(value), reason: 'it is computed', derived }));
  }

  keyOf(value: Value): string {
    if (value.kind === 'subject') return `#${value.id}`;
    if (value.kind === 'known') return JSON.stringify(value.value) ?? 'undefined';
    if (value.kind === 'measure') return value.key;
    return remember(this.compositeKeys, value, () => this.shorten(this.structureOf(value)));
  }

  /** A short key for a long one, so that keys made of keys stay small. */
  shorten(key: string): string {
    return remember(this.shortKeys, key, () => `~${this.shortKeys.size}`);
  }

  private structureOf(value: Exclude<Value, { kind: 'subject' | 'known' | 'measure' }>): string {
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
    return this.bounded({ kind: 'choice', test, yes, no, weight: weightOf(yes) + weightOf(no) });
  }

  flag(test: Formula): Value {
    return this.choice(test, known(true), known(false));
  }

  concat(parts: Value[], interpolation: boolean): Value {
    if (parts.every((part) => part.kind === 'known')) {
      const text = parts.map(({ value }) => String(interpolation ? (value ?? '') : value)).join('');
      if (text.length <= LIMITS.templateCharacters) return known(text);
      return this.subject(`long ${this.subjects.size}`, () => ({
        label: 'a long text',
        reason: 'it is too long to follow',
      }));
    }
    const weight = parts.reduce((sum, part) => sum + weightOf(part), 0);
    const whole: Value = { kind: 'concat', parts, interpolation, weight };
    return weight - parts.length > MAX_WEIGHT ? this.bounded(whole) : whole;
  }

  private bounded(value: Value): Value {
    if (weightOf(value) <= MAX_WEIGHT) return value;
    return this.subject(this.keyOf(value), () => ({ label: 'a long expression', reason: 'it is too long to follow' }));
  }

  /** Applies `change` to each arm of a choice, or to the value itself. */
  mapArms(value: Value, change: (arm: Value) => Value): Value {
    if (value.kind !== 'choice') return change(value);
    return this.choice(value.test, this.mapArms(value.yes, change), this.mapArms(value.no, change));
  }

  /** Two operands, made opaque if taking each arm of one with each of the other would be too much. */
  operands(left: Value, right: Value): [Value, Value] {
    return weightOf(left) * weightOf(right) > MAX_WEIGHT ? [this.opaque(left), this.opaque(right)] : [left, right];
  }

  /** Each arm of a choice with the condition under which it is taken. */
  armsOf(value: Value, when: Formula = TRUE): { when: Formula; value: Value }[] {
    if (when === FALSE) return [];
    if (value.kind !== 'choice') return [{ when, value }];
    const { logic } = this;
    return [
      ...this.armsOf(value.yes, logic.and(when, value.test)),
      ...this.armsOf(value.no, logic.and(when, logic.not(value.test))),
    ];
  }
}

/** A value in the words of a template. */
export function labelOf(value: Value): string {
  switch (value.kind) {
    case 'known':
      return value.label ?? spell(value.value);
    case 'subject':
      return value.label;
    case 'measure':
      return value.fromIndex ? '$index' : `(${value.length.label} …)`;
    case 'choice':
      return `(${labelOf(value.yes)} or ${labelOf(value.no)})`;
    case 'concat':
      return `(${value.parts.map(labelOf).join(' + ')})`;
    case 'list':
      return '[…]';
    case 'record':
      return '{…}';
    case 'template':
      return value.node.references[0] ?? 'a template';
  }
}
