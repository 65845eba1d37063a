import { findAttribute, isKnown } from '../compose/possible-values';
import type { PlanFacts } from '../compose/scope';
import { LIMITS } from '../model/limits';
import type { PlanElement } from '../plan/plan';
import { FALSE, TRUE, type Formula, type Logic } from '../values/formula';
import { hasBlankTranslation, isBlank, whenTranslated } from '../values/translated';
import { known, type SymbolicValue, type Value } from '../values/value';

/** What an attribute is while `condition` holds. */
export interface AttributeState {
  condition: Formula;
  /** `maybe` when a directive may set it. */
  presence: 'present' | 'absent' | 'maybe';
  /** Unset where it is not known. */
  text?: string;
}

export type TextTest = (text: string) => boolean;

const ABSENT: AttributeState[] = [{ condition: TRUE, presence: 'absent' }];
const MAYBE: AttributeState[] = [{ condition: TRUE, presence: 'maybe' }];
const UNKNOWN_TEXT: AttributeState[] = [{ condition: TRUE, presence: 'present' }];

export const isAnyText: TextTest = () => true;
export const isNotBlank: TextTest = (text) => /\S/.test(text);

export function isKeyword(...keywords: string[]): TextTest {
  return (text) => keywords.includes(text.trim().toLowerCase());
}

/** Splits the states of a template by what an attribute is in them. */
export class AttributeStates {
  readonly logic: Logic;

  constructor(private readonly facts: Pick<PlanFacts, 'evaluator' | 'values'>) {
    this.logic = facts.evaluator.symbols.logic;
  }

  /** The conditions exclude each other, and one always holds. */
  read(element: PlanElement, name: string): AttributeState[] {
    const attribute = findAttribute(element, name);
    if (!attribute) return element.hasUnseenAttributes ? MAYBE : ABSENT;
    const states = this.split(attribute.value);
    if (!attribute.maybe) return states;
    // A directive that may give a link its `href`, or an image its `alt`, is taken to do so.
    if (!attribute.unwritten) return UNKNOWN_TEXT;
    return states.map((state) =>
      state.presence === 'present' && state.text === undefined ? { ...state, presence: 'maybe' } : state,
    );
  }

  /** When the attribute is surely there; with `test`, with a known text that passes. */
  surely(element: PlanElement, name: string, test?: TextTest): Formula {
    if (!findAttribute(element, name)) return FALSE;
    return this.when(
      element,
      name,
      ({ presence, text }) => presence === 'present' && (!test || (text !== undefined && test(text))),
    );
  }

  /** When the attribute may be there with a text that passes. */
  possibly(element: PlanElement, name: string, test: TextTest = isAnyText): Formula {
    if (!findAttribute(element, name)) return element.hasUnseenAttributes ? TRUE : FALSE;
    return this.when(
      element,
      name,
      ({ presence, text }) => presence !== 'absent' && (text === undefined || test(text)),
    );
  }

  /** When a text, or the value of an attribute, may be more than white space. */
  mayHaveText(value: Value): Formula {
    const { logic } = this;
    if (value.kind === 'known') return isNotBlank(String(value.value ?? '')) ? TRUE : FALSE;
    if (value.kind === 'concat') return logic.any(value.parts.map((part) => this.mayHaveText(part)));
    if (value.kind === 'symbol') return logic.not(whenTranslated(value, isBlank, logic));
    return value.kind === 'choice'
      ? logic.either(value.test, this.mayHaveText(value.yes), this.mayHaveText(value.no))
      : TRUE;
  }

  private when(element: PlanElement, name: string, passes: (state: AttributeState) => boolean): Formula {
    const states = this.read(element, name);
    if (states.every(passes)) return TRUE;
    return this.logic.any(states.filter(passes).map(({ condition }) => condition));
  }

  split(value: Value): AttributeState[] {
    if (value.kind === 'known') {
      const isMissing = value.value === null || value.value === undefined;
      return isMissing ? ABSENT : [{ condition: TRUE, presence: 'present', text: String(value.value) }];
    }
    if (value.kind === 'choice') {
      return this.facts.evaluator.symbols.listArms(value).flatMap((arm) =>
        this.split(arm.value).map((state) => ({
          ...state,
          condition: this.logic.and(arm.condition, state.condition),
        })),
      );
    }
    if (hasBlankTranslation(value)) {
      const hasText = this.mayHaveText(value);
      return [
        { condition: hasText, presence: 'present' },
        { condition: this.logic.not(hasText), presence: 'present', text: '' },
      ];
    }
    const members = value.kind === 'symbol' ? this.splitUnion(value) : undefined;
    if (members) return members;
    const texts = this.facts.values.of(value);
    // An initial value that can change says nothing of later states.
    if (!texts.every((one) => isKnown(one) && !one.initialOf)) return UNKNOWN_TEXT;
    return texts.map(({ condition, text }) => ({ condition, presence: 'present', text }));
  }

  /** A boolean, a union of literals or an enum has a state for each member. */
  private splitUnion(symbol: SymbolicValue): AttributeState[] | undefined {
    const { shape, readonly, constant } = symbol;
    if (!shape || shape.open.length > 0 || readonly || constant || shape.values.length > LIMITS.unionMembers)
      return undefined;
    const states = shape.values
      .filter((member) => member !== null)
      .map((member): AttributeState => {
        const condition = this.facts.evaluator.conditions.compare('===', symbol, known(member));
        return { condition, presence: 'present', text: String(member) };
      });
    const isMissing = this.logic.not(this.logic.any(states.map(({ condition }) => condition)));
    return [...states, { condition: isMissing, presence: 'absent' }];
  }
}
