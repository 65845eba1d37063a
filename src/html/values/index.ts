import { getOwn } from '../../support/records';
import { closest } from '../../support/suggest';
import type { ElementName, Grammar, HtmlSpec } from '../spec';
import { checkSizes, isMediaQueryList } from './css';
import { isDateTimeValue, isDateWithOptionalTime } from './dates';
import { listOptions, splitTokens, type ValueFault } from './fault';
import { checkInputValue } from './input-values';
import { isCustomElementName, isLanguageTag, isMimeType } from './names';
import { checkInteger, checkNumber, isNumber } from './numbers';
import { checkSrcset } from './srcset';
import { checkUrl, isAbsoluteUrl } from './urls';

export type { ValueFault };

type Check = (text: string, name: string, tag: string) => ValueFault | undefined;

/** Attributes for which browsers know more values than the data lists. */
const LENIENT = new Set(['autocorrect', 'capture', 'wrap', 'as', 'http-equiv', 'charset']);
/** Attributes whose URL may be empty, which means the page itself. */
const MAY_BE_EMPTY = new Set(['href', 'cite', 'itemid', 'xmlns']);
/** What browsers make of a wrong value here is the default, which is what its author wants. */
const HARMLESS_KEYWORD = /^(crossorigin|decoding|fetchpriority|preload|scope|accept-charset|autocapitalize|hidden)$/;

function expecting(isValid: (text: string) => boolean, expected: string, breaks = false): Check {
  return (text) => (isValid(text) ? undefined : { expected, breaks });
}

function checkLanguage(text: string): ValueFault | undefined {
  if (text === '' || isLanguageTag(text)) return undefined;
  const dashed = text.replaceAll('_', '-');
  return { expected: 'a language tag, such as "en-GB"', suggested: isLanguageTag(dashed) ? dashed : undefined };
}

function checkFileType(text: string): ValueFault | undefined {
  if (/^\.\S+$/.test(text) || isMimeType(text)) return undefined;
  // Browsers ignore a "*", and so accept every file.
  const suggested = /^\w+$/.test(text) ? `.${text}` : undefined;
  return { expected: 'a MIME type or an extension such as ".pdf"', breaks: text !== '*', suggested };
}

function checkDimension(text: string): ValueFault | undefined {
  const fault = checkInteger(text, 0);
  // Browsers honour a percentage, and take "auto" for no value, which comes to the same.
  return fault && { ...fault, breaks: /^\s*[\d.]+\s*(r?em|v[wh])/i.test(text) };
}

/** By the name that @markuplint/html-spec gives a grammar. Any other is not checked. */
const BY_GRAMMAR: Record<string, Check> = {
  '<media-query-list>': expecting(isMediaQueryList, 'a media query, such as "(min-width: 60em)"', true),
  AbsoluteURL: expecting(isAbsoluteUrl, 'an absolute URL'),
  Accept: checkFileType,
  AutoComplete: expecting((text) => text.trim() !== '', '"on", "off" or the name of a field'),
  BCP47: checkLanguage,
  CustomElementName: expecting(isCustomElementName, 'the name of a custom element, such as "my-button"', true),
  DateTime: (text, _, tag) => {
    if (tag === 'time' ? isDateTimeValue(text) : isDateWithOptionalTime(text)) return undefined;
    const kinds = tag === 'time' ? 'a date, a time or a duration' : 'a date, or one with a time and a time zone';
    return { expected: `${kinds}, such as "2030-01-31"` };
  },
  HashName: expecting((text) => /^#./s.test(text), '"#" and the name of a <map>', true),
  HTTPSchemaURL: (text) => checkUrl(text, false),
  IconSize: expecting((text) => /^(any|[1-9]\d*x[1-9]\d*)$/i.test(text), '"any" or a size such as "32x32"'),
  Int: (text) => checkInteger(text),
  MIMEType: expecting(isMimeType, 'a MIME type, such as "image/png"'),
  NoEmptyAny: (text, name) => (text === '' && name !== 'slot' ? { expected: 'a text that is not empty' } : undefined),
  Number: checkNumber,
  OneCodePointChar: expecting((text) => [...text].length === 1, 'one character'),
  OneLineAny: expecting((text) => !/[\n\r]/.test(text), 'a text with no line break'),
  SourceSizeList: checkSizes,
  Srcset: checkSrcset,
  TabIndex: (text) => checkInteger(text),
  Uint: (text, name) => (name === 'width' || name === 'height' ? checkDimension(text) : checkInteger(text, 0)),
  URL: (text, name) => checkUrl(text, MAY_BE_EMPTY.has(name)),
};

const isPositive = (text: string): boolean => isNumber(text) && Number(text) > 0;

/** Where HTML asks for more than the data's grammar says, by tag and attribute. */
const BY_ATTRIBUTE: Record<string, Check> = {
  'bdo dir': (text, name) => checkKeyword(['ltr', 'rtl'], text, name),
  'input name': expecting((text) => text !== '' && text !== 'isindex', 'a name that is neither empty nor "isindex"'),
  'input step': expecting((text) => isPositive(text) || /^any$/i.test(text), 'a number above 0, or "any"'),
  'option label': expecting((text) => text !== '', 'a text that is not empty'),
  'progress max': expecting(isPositive, 'a number above 0'),
  'select autocomplete': expecting(
    (text) => text.trim() !== '' && !/\bwebauthn\b/i.test(text),
    '"on", "off" or the name of a field, without "webauthn"',
  ),
  'td rowspan': (text) => checkInteger(text, 0, 65534),
  'th rowspan': (text) => checkInteger(text, 0, 65534),
};

function checkKeyword(options: string[], text: string, name: string): ValueFault | undefined {
  if (options.some((option) => option.toLowerCase() === text.toLowerCase())) return undefined;
  return {
    expected: `one of ${listOptions(options)}`,
    // https://html.spec.whatwg.org/multipage/interaction.html#the-hidden-attribute
    corrected: name === 'hidden' && /^true$/i.test(text) ? 'hidden' : undefined,
    breaks: text !== '' && !HARMLESS_KEYWORD.test(name),
    suggested: text === '' ? undefined : closest(text.trim(), options.filter(Boolean)),
  };
}

/** https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#space-separated-tokens */
function checkList(
  { token, separator, unique }: Extract<Grammar, { token: Grammar }>,
  ...[text, name, tag]: Parameters<Check>
): ValueFault | undefined {
  const tokens = separator === 'comma' && text.trim() ? text.split(',').map((one) => one.trim()) : splitTokens(text);
  if (tokens.length === 0 && token === 'AbsoluteURL') return { expected: 'a list of at least one URL' };
  for (const one of tokens) {
    const fault = checkGrammar(token, one, name, tag);
    if (!fault) continue;
    const expected = `a list in which each item is ${fault.expected}, and "${one}" is not`;
    const suggested = fault.suggested && text.replace(one, fault.suggested);
    return { expected, breaks: fault.breaks && one !== '', suggested };
  }
  const repeated = unique && tokens.find((one, at) => tokens.indexOf(one) < at);
  if (!repeated) return undefined;
  const corrected = [...new Set(tokens)].join(separator === 'comma' ? ',' : ' ');
  return { expected: `a list that has "${repeated}" only once`, corrected };
}

export function checkGrammar(grammar: Grammar | undefined, text: string, name = '', tag = ''): ValueFault | undefined {
  if (grammar === undefined || Array.isArray(grammar)) return undefined;
  if (typeof grammar === 'string') return getOwn(BY_GRAMMAR, grammar)?.(text, name, tag);
  if ('enum' in grammar) return checkKeyword(grammar.enum, text, name);
  if ('token' in grammar) return checkList(grammar, text, name, tag);
  if (grammar.type !== 'integer') return undefined;
  return checkInteger(text, grammar.gte ?? (grammar.gt ?? -Infinity) + 1, grammar.lte);
}

/** Checks the value of an HTML attribute. `inputType` is the `type` of an `<input>`, where that is known. */
export function checkValue(
  spec: HtmlSpec,
  element: ElementName,
  name: string,
  text: string,
  inputType?: string,
): ValueFault | undefined {
  const { tag, namespace } = element;
  if (namespace !== 'html' || LENIENT.has(name) || spec.aria.has(name)) return undefined;
  if (tag === 'input' && (name === 'min' || name === 'max' || name === 'value'))
    return checkInputValue(inputType?.toLowerCase() ?? '', name, text);
  const check = getOwn(BY_ATTRIBUTE, `${tag} ${name}`);
  return check ? check(text, name, tag) : checkGrammar(spec.findGrammar(element, name), text, name, tag);
}
