import { WILDCARD } from '../model/id-patterns';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import { Constants, UNKNOWN } from '../values/constants';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { isLiteral } from '../values/operators';
import type { Symbols } from '../values/symbols';
import { dependsOn, known, type Value } from '../values/value';

/** Of one attribute. Each choice in a concatenation doubles them. */
export const MAX_VALUES = 32;

/** One text that an attribute can have. */
export interface PossibleValue {
  condition: Formula;
  /** With `WILDCARD` for each unknown part. */
  text: string;
  /** The text with a name for each unknown part, so that equal keys are equal texts. */
  key: string;
  /** An unknown part is the state of a directive or a child, which differs from use to use. */
  isForeign?: boolean;
  /** True if the value has more possible texts than the limit, so the list is incomplete. */
  isCapped?: boolean;
  /** Set when the text is only an initial value: two such texts are sure to stay equal only if this is equal too. */
  initialOf?: string;
}

export function isKnown({ text }: Pick<PossibleValue, 'text'>): boolean {
  return !text.includes(WILDCARD);
}

export function findAttribute(element: PlanElement, name: string): PlanAttribute | undefined {
  for (const attribute of element.attributes) if (attribute.name === name) return attribute;
  return undefined;
}

/** Reads attributes for all states at once. */
export class PossibleValues {
  private readonly initial = new Constants();

  constructor(private readonly symbols: Symbols) {}

  /** The texts that an attribute has. Where none of their conditions holds, it is absent. */
  ofAttribute(element: PlanElement, name: string): PossibleValue[] {
    const attribute = findAttribute(element, name);
    return attribute ? this.of(attribute.value) : [];
  }

  of(value: Value): PossibleValue[] {
    const { symbols } = this;
    return symbols.listArms(value).flatMap(({ condition, value: arm }) => {
      const texts = arm.kind === 'concat' ? this.join(arm) : this.readLeaf(arm);
      return texts.map((one) => ({ ...one, condition: symbols.logic.and(condition, one.condition) }));
    });
  }

  /** For `[innerHTML]`: each translation is taken in each language, and a parameter that is not known is a word. */
  ofMarkup(value: Value): PossibleValue[] {
    const { symbols } = this;
    const spell = (text: Value): Value => known(this.of(text)[0]?.text.replaceAll(WILDCARD, 'text') ?? '');
    const expand = (part: Value): Value => {
      if (part.kind === 'concat') return { ...part, parts: part.parts.map(expand) };
      if (part.kind === 'choice') return { ...part, yes: expand(part.yes), no: expand(part.no) };
      const texts = (part.kind === 'symbol' ? (part.translations ?? []) : []).flatMap((key) =>
        key.texts.map((text) => ({ test: symbols.logic.and(key.condition, text.condition), text })),
      );
      return texts.reduceRight<Value>(
        (no, { test, text }) => ({ kind: 'choice', test, yes: spell(text.value), no, weight: 2 }),
        part,
      );
    };
    return this.of(expand(value));
  }

  hasInitialValue(value: Value): boolean {
    return this.initial.of(value) !== UNKNOWN;
  }

  private createUnknown(value: Value): PossibleValue {
    const key = WILDCARD + this.symbols.keyOf(value).replace(/\s/g, '_') + WILDCARD;
    return { condition: TRUE, text: WILDCARD, key, isForeign: dependsOn(value, ({ foreign }) => foreign) };
  }

  private readLeaf(value: Value): PossibleValue[] {
    if (value.kind === 'known')
      return value.value === null || value.value === undefined
        ? []
        : [{ condition: TRUE, text: String(value.value), key: String(value.value) }];
    const constant = this.initial.of(value);
    // A list's length varies by state, so ignore its initial value.
    if (!isLiteral(constant) || !constant || dependsOn(value, ({ category }) => category === 'length'))
      return [this.createUnknown(value)];
    const initialOf = dependsOn(value, ({ mutable }) => mutable) ? this.symbols.keyOf(value) : undefined;
    return [{ condition: TRUE, text: String(constant), key: String(constant), initialOf }];
  }

  private join(whole: Value & { kind: 'concat' }): PossibleValue[] {
    let joined: PossibleValue[] = [{ condition: TRUE, text: '', key: '' }];
    for (const part of whole.parts) {
      const options = this.of(part);
      if (joined.length * options.length > MAX_VALUES) return [{ ...this.createUnknown(whole), isCapped: true }];
      if (options.length === 0) continue;
      joined = joined.flatMap((before) =>
        options.map((next) => ({
          condition: this.symbols.logic.and(before.condition, next.condition),
          text: before.text + next.text,
          key: before.key + next.key,
          isForeign: before.isForeign || next.isForeign,
          isCapped: before.isCapped || next.isCapped,
          initialOf: next.initialOf ? `${before.initialOf ?? ''}${next.initialOf}` : before.initialOf,
        })),
      );
    }
    return joined.filter(({ condition }) => condition !== FALSE);
  }
}
