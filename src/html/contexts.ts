import { getOwn } from '../support/records';
import type { ElementName } from './spec';

const TABLE = ['table'];
const LIST = ['dl'];

/** The ancestors that an element requires, outermost first: https://html.spec.whatwg.org/multipage/indices.html#elements-3 */
const ANCESTORS: Record<string, string[]> = {
  area: ['map'],
  caption: TABLE,
  col: ['table', 'colgroup'],
  colgroup: TABLE,
  dd: LIST,
  dt: LIST,
  figcaption: ['figure'],
  legend: ['fieldset'],
  li: ['ul'],
  optgroup: ['select'],
  option: ['select'],
  rp: ['ruby'],
  rt: ['ruby'],
  source: ['video'],
  summary: ['details'],
  tbody: TABLE,
  td: ['table', 'tbody', 'tr'],
  tfoot: TABLE,
  th: ['table', 'tbody', 'tr'],
  thead: TABLE,
  tr: ['table', 'tbody'],
  track: ['video'],
};

/** Elements whose content is other elements, and no text. */
export const HOLDS_NO_TEXT: ReadonlySet<string> = new Set(
  'ul ol menu dl table thead tbody tfoot tr colgroup select optgroup picture hgroup'.split(' '),
);

/** Ancestors that suit an element whose real parent we cannot see. */
export function listUsualAncestors({ tag, namespace }: ElementName): string[] {
  if (namespace !== 'html') return tag === namespace ? [] : [namespace];
  return getOwn(ANCESTORS, tag) ?? [];
}
