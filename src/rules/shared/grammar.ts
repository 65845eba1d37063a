import type { Grammar } from '../../html/spec';

// https://html.spec.whatwg.org/multipage/common-microsyntaxes.html
const INTEGER = /^-?\d+$/;
const NUMBER = /^-?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?$/i;
const LANGUAGE = /^([a-z]{2,3}|[xi](?=-))(-[a-z\d]{1,8})*$/i;

/** What `text` should have been, or nothing if it is fine or the grammar is one that we do not check. */
export function describeExpected(grammar: Grammar | undefined, text: string): string | undefined {
  if (grammar === 'Int' || grammar === 'TabIndex') return INTEGER.test(text) ? undefined : 'an integer';
  if (grammar === 'Uint') return /^\d+$/.test(text) ? undefined : 'a whole number with no unit';
  if (grammar === 'Number') return NUMBER.test(text) ? undefined : 'a number';
  if (grammar === 'BCP47') return text === '' || LANGUAGE.test(text) ? undefined : 'a language tag, such as "en-GB"';
  if (grammar === 'URL')
    return /^\s*(javascript|data):/.test(text) || !/\S\s+\S/.test(text) ? undefined : 'a URL, with "%20" for a space';
  if (grammar === 'DateTime')
    return /^\s*[\dP-]/.test(text) ? undefined : 'a date, a time or a duration, such as "2030-01-31"';
  if (typeof grammar !== 'object' || Array.isArray(grammar)) return undefined;
  if ('enum' in grammar) {
    const fits = grammar.enum.some((option) => option.toLowerCase() === text.toLowerCase());
    return fits
      ? undefined
      : `one of ${grammar.enum
          .filter(Boolean)
          .map((option) => `"${option}"`)
          .join(', ')}`;
  }
  if (!('type' in grammar) || grammar.type !== 'integer') return undefined;
  const least = grammar.gte ?? (grammar.gt ?? -Infinity) + 1;
  return INTEGER.test(text) && Number(text) >= least ? undefined : `a whole number from ${least}`;
}
