import { getTranslationLibrary, type TranslationLibrary } from '../libraries/lookup';
import { LIMITS } from '../model/limits';
import type { Catalogue } from '../model/translations';
import { Constants } from './constants';
import type { Evaluator } from './evaluator';
import { FALSE, TRUE, type Formula } from './formula';
import { isLiteral } from './operators';
import { describeValue } from './symbols';
import { isBlank } from './translated';
import { dependsOn, isNullish, known, type SymbolicValue, type TranslatedKey, type Value } from './value';

/** What a directive is given beside the key. */
export type TranslationInputs = Partial<Record<'params' | 'prefix' | 'scope' | 'language', Value>>;

/** A text that a key can have. Without `text` it is not known. */
interface Spelling {
  condition: Formula;
  text?: string;
}

const LANGUAGE = 'the language';
/** A handler of missing keys may take the text from such a parameter. */
const GIVES_FALLBACK = /default|fallback/i;

function escapeForPattern(text: string): string {
  return text.replace(/\W/g, '\\$&');
}

/** Looks keys up in a project's catalogues. */
export class Translator {
  readonly library: TranslationLibrary;
  private readonly initial = new Constants();

  constructor(
    private readonly evaluator: Evaluator,
    readonly catalogue: Catalogue,
  ) {
    this.library = getTranslationLibrary(catalogue.library);
  }

  translatePiped(pipe: string, key: Value, [params, language]: Value[]): TranslatedKey[] | undefined {
    return pipe === this.library.pipe ? this.lookUp(key, { params, language }) : undefined;
  }

  /** The text that a directive, or the function in its context, gives for a key. */
  translate(key: Value, inputs: TranslationInputs): SymbolicValue {
    const given = [inputs.params, inputs.prefix, inputs.scope, inputs.language].map((one) => one ?? known(undefined));
    return this.evaluator.symbols.derive('translate', [key, ...given], () => ({
      label: `the translation of ${describeValue(key)}`,
      reason: 'it is a translation',
      isPiped: true,
      translations: this.lookUp(key, inputs),
    }));
  }

  private lookUp(key: Value, inputs: TranslationInputs): TranslatedKey[] | undefined {
    const { prefix, language } = inputs;
    if (language && !isNullish(language)) return undefined;
    const hasPrefix = prefix && (prefix.kind !== 'known' || prefix.value);
    const keys = this.spell(
      hasPrefix ? { kind: 'concat', parts: [prefix, known('.'), key], interpolation: false, weight: 3 } : key,
    );
    const found = keys.flatMap(({ condition, text }) => (text ? this.readKey(text, condition, inputs) : []));
    return found.length > 0 ? found : undefined;
  }

  /** A constant, a condition, a union of literals, or a text that is joined from those. */
  private spell(value: Value): Spelling[] {
    const { symbols, conditions } = this.evaluator;
    const { logic } = symbols;
    const unknown = [{ condition: TRUE }];
    if (value.kind === 'choice')
      return symbols
        .listArms(value)
        .flatMap((arm) =>
          this.spell(arm.value).map((one) => ({ ...one, condition: logic.and(arm.condition, one.condition) })),
        );
    if (value.kind === 'concat')
      return value.parts.reduce<Spelling[]>(
        (starts, part) => {
          const ends = this.spell(part);
          if (starts.length * ends.length > LIMITS.translationKeys) return unknown;
          return starts
            .flatMap((start) =>
              ends.map((end) => ({
                condition: logic.and(start.condition, end.condition),
                text: start.text === undefined || end.text === undefined ? undefined : start.text + end.text,
              })),
            )
            .filter(({ condition }) => condition !== FALSE);
        },
        [{ condition: TRUE, text: '' }],
      );
    const constant = dependsOn(value, ({ mutable, uncertain }) => mutable || uncertain)
      ? undefined
      : this.initial.of(value);
    if (isLiteral(constant) && constant !== null && constant !== undefined)
      return [{ condition: TRUE, text: String(constant) }];
    const shape = value.kind === 'symbol' && !value.uncertain ? value.shape : undefined;
    if (!shape || shape.open.length > 0 || shape.values.length > LIMITS.translationKeys) return unknown;
    return shape.values.flatMap((member) =>
      member === null ? [] : { condition: conditions.compare('===', value, known(member)), text: String(member) },
    );
  }

  private readKey(key: string, condition: Formula, inputs: TranslationInputs): TranslatedKey[] {
    const { texts, differing, languages, consulted } = this.catalogue;
    const usual = texts.get(key);
    if (usual === undefined) {
      // The libraries show the key in its place.
      const shown = { condition: TRUE, languages: consulted, written: key, value: known(key) };
      return this.isSurelyMissing(key, inputs) ? [{ condition, key, isMissing: true, texts: [shown] }] : [];
    }
    const others = differing.get(key) ?? [];
    const alike =
      others.length === 0
        ? languages
        : languages.filter((language) => !others.some((other) => other.languages.includes(language)));
    const all = [{ languages: alike, text: usual }, ...others].map(({ languages: some, text }) => ({
      condition: others.length === 0 && !isBlank(text) ? TRUE : this.whenIn(some),
      languages: some,
      written: text,
      value: this.interpolate(text, inputs.params),
    }));
    return [{ condition, key, isMissing: false, texts: all }];
  }

  private isSurelyMissing(key: string, { params, scope }: TranslationInputs): boolean {
    const { texts, isComplete, openPrefixes, lacksScopes, hasOwnHandler } = this.catalogue;
    const hasGroup = (name: string): boolean => [...texts.keys()].some((one) => one.startsWith(`${name}.`));
    const mayGiveText =
      params && (params.kind !== 'record' || [...params.fields.keys()].some((name) => GIVES_FALLBACK.test(name)));
    if (!isComplete || (hasOwnHandler && mayGiveText) || openPrefixes.some((prefix) => key.startsWith(`${prefix}.`)))
      return false;
    const mayBeInScope = (lacksScopes || scope !== undefined) && !hasGroup(key.replace(/\..*/s, ''));
    return !mayBeInScope && !hasGroup(key);
  }

  isLanguage({ label }: SymbolicValue): boolean {
    return label === LANGUAGE;
  }

  private whenIn(languages: string[]): Formula {
    const { symbols, conditions } = this.evaluator;
    const symbol = symbols.symbol(LANGUAGE, () => ({
      label: LANGUAGE,
      reason: 'the user chooses it',
      shape: { values: this.catalogue.languages, open: [] },
    }));
    return symbols.logic.any(languages.map((language) => conditions.compare('===', symbol, known(language))));
  }

  private interpolate(text: string, params: Value | undefined): Value {
    const { evaluator, catalogue, library } = this;
    const [open, close] = catalogue.delimiters ?? ['{{', '}}'];
    if (!text.includes(open)) return known(text);
    const pattern = new RegExp(`(${escapeForPattern(open)}\\s*[\\w$.-]+\\s*${escapeForPattern(close)})`);
    const parts = text.split(pattern).map((part, at) => {
      if (at % 2 === 0) return known(part);
      const name = part.slice(open.length, -close.length).trim();
      const given = name
        .split('.')
        .reduce((owner, field) => this.readParameter(owner, field), params ?? known(undefined));
      if (given.kind !== 'known' || given.value !== undefined) return given;
      return known(library.missingParameter === 'written' ? part : (catalogue.texts.get(name) ?? ''));
    });
    return evaluator.symbols.concat(parts, true);
  }

  /** A read by the template would tell the states that the owner is an object, which a translation does not need. */
  private readParameter(owner: Value, name: string): Value {
    if (owner.kind === 'record') return owner.fields.get(name) ?? known(undefined);
    if (owner.kind === 'known') return known(undefined);
    return this.evaluator.symbols.derive(`parameter ${name}`, [owner], () => ({
      label: `${describeValue(owner)}.${name}`,
      reason: 'it is a parameter of a translation',
    }));
  }
}
