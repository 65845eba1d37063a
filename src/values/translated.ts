import type { Constants } from './constants';
import { FALSE, type Formula, type Logic } from './formula';
import type { SymbolicValue, TranslatedKey, Value } from './value';

/** The keys that a value shows, as itself, as an arm of a condition or as a part of a text. */
export function listTranslatedKeys(value: Value): TranslatedKey[] {
  if (value.kind === 'concat') return value.parts.flatMap(listTranslatedKeys);
  if (value.kind === 'choice') return [value.yes, value.no].flatMap(listTranslatedKeys);
  return (value.kind === 'symbol' && value.translations) || [];
}

export function isBlank(text: string): boolean {
  return text.trim() === '';
}

export function hasBlankTranslation(value: Value): boolean {
  return listTranslatedKeys(value).some(({ texts }) => texts.some(({ written }) => isBlank(written)));
}

/** The keys and languages in which the text of a translation passes a test. */
export function whenTranslated(
  { translations }: SymbolicValue,
  test: (written: string) => boolean,
  logic: Logic,
): Formula {
  if (!translations) return FALSE;
  return logic.any(
    translations.flatMap((key) =>
      key.texts.flatMap(({ written, condition }) => (test(written) ? logic.and(key.condition, condition) : [])),
    ),
  );
}

/** What a translation shows in a state. Where that decides nothing, it is the first key, in the default language. */
export function chooseTranslation(value: Value, constants?: Constants): Value | undefined {
  const keys = (value.kind === 'symbol' && value.translations) || [];
  const key =
    keys.find(({ condition }) => constants?.holds(condition)) ??
    keys.find(({ condition }) => constants?.holds(condition) !== false);
  return (key?.texts.find(({ condition }) => constants?.holds(condition)) ?? key?.texts[0])?.value;
}
