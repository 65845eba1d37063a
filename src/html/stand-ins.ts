import { getOwn } from '../support/records';
import { fittingRole, type RolesNearby } from './roles';
import { holdsIds, type ElementName, type Grammar, type HtmlSpec } from './spec';

export const PLACEHOLDER = 'some random value';

/** An element's attributes, with the values that are known. */
type Others = ReadonlyMap<string, string | undefined>;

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
  "<'paint-order'>": 'normal',
  "<'transform'>": 'scale(1)',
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

const COORDS: Record<string, string> = { circle: '0,0,1', poly: '0,0,1,0,1,1' };

/** In SVG, a number suits sizes and amounts, and every other CSS property can be inherited. */
function pickSampleForSyntax(syntax: string): string {
  return syntax.startsWith("<'") && !/width|height|opacity|offset|limit/.test(syntax) ? 'inherit' : '1';
}

function pickSample(grammar: Grammar | undefined): string | undefined {
  if (grammar === undefined) return undefined;
  if (typeof grammar === 'string')
    return getOwn(SAMPLES, grammar) ?? (grammar.startsWith('<') ? pickSampleForSyntax(grammar) : undefined);
  if (Array.isArray(grammar)) return pickSample(grammar.includes('Number') ? 'Number' : grammar[0]);
  if ('token' in grammar) return pickSample(grammar.token);
  if (!('enum' in grammar)) return '1';
  return grammar.enum.find((option) => option === grammar.missingValueDefault) ?? grammar.enum.find(Boolean);
}

/** Whether the attribute holds ids or a URL. In those, each unknown part gets a placeholder of its own. */
export function takesTokens(spec: HtmlSpec, element: ElementName, name: string): boolean {
  const grammar = spec.findGrammar(element, name);
  const isName = name === 'id' || name === 'usemap' || (name === 'name' && element.tag === 'map');
  return isName || holdsIds(grammar) || grammar === 'URL' || grammar === 'BaseURL';
}

/** Replaces the placeholders in a URL that stand where only a port, a MIME type or base64 is valid. */
export function repairStandIns(name: string, text: string): string {
  if (name === 'usemap') return text.replace(/^#?/, '#');
  return text
    .replace(/^(\w*:?\/\/[^/:]+:)some-random-value-\d+/, (_, origin: string) => `${origin}1`)
    .replace(/^data:some-random-value-\d+(?=[;,])/, 'data:text/plain')
    .replace(/^(data:[^,]*;base64,).*some-random-value.*/, '$1AAAA');
}

/** A stand-in number for a `<meter>` or `<progress>` that is in range of its known attributes. */
function fittingAmount(name: string, others: Others): string {
  const ranks: Record<string, number> = { min: 0, low: 1, value: 2, optimum: 2, high: 3, max: 4 };
  let amount = 1;
  for (const [other, text] of others) {
    const [rank, number] = [getOwn(ranks, other), parseFloat(text ?? '')];
    if (rank === undefined || Number.isNaN(number) || rank === ranks[name]) continue;
    amount = rank < (ranks[name] ?? 0) ? Math.max(amount, number) : Math.min(amount, number);
  }
  return String(amount);
}

/** The first type of `input` that allows all of its other attributes. */
function fittingInputType(spec: HtmlSpec, element: ElementName, others: Others): string {
  if (/switch|checkbox/.test(others.get('role') ?? '')) return 'checkbox';
  const conditions = [...others.keys()].flatMap((name) => {
    const condition = String(spec.findAttribute(element, name)?.condition ?? '');
    return condition.includes('type=') && !condition.includes(':not') ? [condition] : [];
  });
  const fits = (type: string): boolean => conditions.every((condition) => condition.includes(`'${type}'`));
  return ['text', 'number', 'checkbox', 'file', 'image', 'email'].find(fits) ?? 'text';
}

/** A valid value for a whole attribute whose value is unknown, or nothing where the placeholder is valid. */
export function standInFor(
  spec: HtmlSpec,
  element: ElementName,
  name: string,
  others: Others,
  nearby: () => RolesNearby,
): string | undefined {
  const grammar = spec.findGrammar(element, name);
  if (element.tag === 'input') {
    const type = (): string => others.get('type') ?? fittingInputType(spec, element, others);
    if (name === 'type') return type();
    if (name === 'min' || name === 'max' || name === 'value') return getOwn(INPUT_VALUES, type());
    if (name === 'autocomplete' && type() === 'hidden') return 'name';
    if (name === 'capture') return 'user';
  }
  if (name === 'role') return fittingRole(spec, element, [...others.keys()], nearby());
  if (name === 'coords') return getOwn(COORDS, others.get('shape') ?? '') ?? '0,0,1,1';
  if (name === 'srcset' && others.has('sizes')) return `${pickSample(grammar)} 1w`;
  if (grammar === 'Number' && (element.tag === 'meter' || element.tag === 'progress'))
    return fittingAmount(name, others);
  return pickSample(grammar);
}
