import { WILDCARD } from '../model/id-patterns';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import { Constants } from '../values/constants';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { isLiteral } from '../values/operators';
import type { Symbols } from '../values/symbols';
import { dependsOn, type Value } from '../values/value';

const MAX_READINGS = 32;

/** One text that an attribute can have. */
export interface PossibleValue {
  when: Formula;
  /** With `WILDCARD` for each unknown part. */
  text: string;
  /** Set when the text is only an initial value: two such readings are equal only if this is. */
  source?: string;
}

export function isKnown({ text }: PossibleValue): boolean {
  return !text.includes(WILDCARD);
}

export function idOf(element: PlanElement): PlanAttribute | undefined {
  return element.attributes.find(({ name }) => name === 'id');
}

/** Reads attributes for all states at once, for the rules that compare ids. */
export class PossibleValues {
  private readonly initial = new Constants();

  constructor(private readonly symbols: Symbols) {}

  of(value: Value): PossibleValue[] {
    const { symbols } = this;
    return symbols.listArms(value).flatMap(({ condition: when, value: arm }) => {
      const possibleValues = arm.kind === 'concat' ? this.joined(arm.parts) : this.leaf(arm);
      return possibleValues.map((reading) => ({ ...reading, when: symbols.logic.and(when, reading.when) }));
    });
  }

  private leaf(value: Value): PossibleValue[] {
    if (value.kind === 'known')
      return value.value === null || value.value === undefined ? [] : [{ when: TRUE, text: String(value.value) }];
    const constant = this.initial.of(value);
    // A length is a state's to say, whatever the list starts as.
    if (!isLiteral(constant) || !constant || dependsOn(value, ({ category }) => category === 'length'))
      return [{ when: TRUE, text: WILDCARD }];
    const source = dependsOn(value, ({ mutable }) => mutable) ? this.symbols.keyOf(value) : undefined;
    return [{ when: TRUE, text: String(constant), source }];
  }

  private joined(parts: Value[]): PossibleValue[] {
    let possibleValues: PossibleValue[] = [{ when: TRUE, text: '' }];
    for (const part of parts) {
      const options = this.of(part);
      if (possibleValues.length * options.length > MAX_READINGS) return [{ when: TRUE, text: WILDCARD }];
      if (options.length === 0) continue;
      possibleValues = possibleValues.flatMap((before) =>
        options.map((next) => ({
          when: this.symbols.logic.and(before.when, next.when),
          text: before.text + next.text,
          source: next.source ? `${before.source ?? ''}${next.source}` : before.source,
        })),
      );
    }
    return possibleValues.filter(({ when }) => when !== FALSE);
  }
}
