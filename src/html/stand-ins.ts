import { own } from '../support/records';
import { holdsIds, type ElementName, type Grammar, type HtmlSpec } from './spec';

export const PLACEHOLDER = 'some random value';

/** A valid value for each grammar that forbids the placeholder. */
const SAMPLES: Record<string, string> = {
  Boolean: '',
  TabIndex: '0',
  Int: '1',
  Uint: '1',
  Number: '1',
  BCP47: 'en',
  DateTime: '2000-01-01',
  AutoComplete: 'off',
  MIMEType: 'text/plain',
  Accept: 'text/plain',
  Srcset: 'some-random-value',
  SourceSizeList: '100vw',
  IconSize: '16x16',
  HashName: '#some-random-value',
  OneCodePointChar: 'a',
  ItemProp: 'name',
  CustomElementName: 'some-random-value',
  AbsoluteURL: 'https://example.com/',
  HTTPSchemaURL: 'https://example.com/',
  SerializedPermissionsPolicy: 'fullscreen',
  LinkTypeForAnchorAndAreaElement: 'help',
  LinkTypeForFormElement: 'help',
  LinkTypeForLinkElement: 'help',
  '<media-query-list>': 'all',
  '<color>': '#000',
  '<svg-path>': 'M0 0',
  '<points>': '0,0 1,1',
  '<view-box>': '0 0 1 1',
  '<transform-list>': 'scale(1)',
  '<preserve-aspect-ratio>': 'none',
};

/** What `min`, `max` and `value` look like, by the type of their `input`. */
const INPUT_VALUES: Record<string, string> = {
  number: '1',
  range: '1',
  date: '2000-01-01',
  month: '2000-01',
  week: '2000-W01',
  time: '00:00',
  'datetime-local': '2000-01-01T00:00',
  color: '#000000',
  email: 'some@example.com',
  url: 'https://example.com/',
};

function sampleOf(grammar: Grammar | undefined): string | undefined {
  if (grammar === undefined) return undefined;
  if (typeof grammar === 'string') return own(SAMPLES, grammar) ?? (grammar.startsWith('<') ? '1' : undefined);
  if (Array.isArray(grammar)) return sampleOf(grammar.includes('Number') ? 'Number' : grammar[0]);
  if ('token' in grammar) return sampleOf(grammar.token);
  if (!('enum' in grammar)) return '1';
  return grammar.enum.find((option) => option === grammar.missingValueDefault) ?? grammar.enum.find(Boolean);
}

/** Whether the attribute holds ids or a URL. There only the unknown parts are replaced, each by its own word. */
export function takesWords(spec: HtmlSpec, element: ElementName, name: string): boolean {
  const grammar = spec.grammarOf(element, name);
  return name === 'id' || holdsIds(grammar) || grammar === 'URL' || grammar === 'BaseURL';
}

/** The first type of `input` that allows all of its other attributes. */
function fittingInputType(spec: HtmlSpec, element: ElementName, names: Iterable<string>): string {
  const attributes = spec.attributesOf(element);
  const conditions = [...names].flatMap((name) => {
    const condition = String(attributes.get(name)?.condition ?? '');
    return condition.includes('type=') && !condition.includes(':not') ? [condition] : [];
  });
  const fits = (type: string): boolean => conditions.every((condition) => condition.includes(`'${type}'`));
  return ['text', 'number', 'checkbox', 'file', 'image', 'email'].find(fits) ?? 'text';
}

/**
 * A valid value for a whole attribute whose value is unknown, or nothing where the placeholder is valid.
 * `others` holds the element's attributes, with the values that are known.
 */
export function standInFor(
  spec: HtmlSpec,
  element: ElementName,
  name: string,
  others: ReadonlyMap<string, string | undefined>,
): string | undefined {
  if (element.tag === 'input') {
    const type = (): string => others.get('type') ?? fittingInputType(spec, element, others.keys());
    if (name === 'type') return type();
    if (name === 'min' || name === 'max' || name === 'value') return own(INPUT_VALUES, type());
  }
  if (name === 'role') {
    const { implicitRole, permittedRoles } = spec.element(element)?.aria ?? {};
    if (implicitRole && implicitRole !== 'generic') return implicitRole;
    const [first]: unknown[] = Array.isArray(permittedRoles) ? permittedRoles : [];
    return typeof first === 'string' ? first : 'group';
  }
  return sampleOf(spec.grammarOf(element, name));
}
