import type { MetaDataTable, RuleConfig } from 'html-validate';

/** The rules that html-validate runs by default. They report defects and never taste. */
export const DEFAULT_RULES: RuleConfig = {
  'area-alt': ['error', { accessible: false }],
  'aria-label-misuse': ['warn', { allowAnyNamable: true }],
  'attribute-allowed-values': 'error',
  'attribute-misuse': 'error',
  deprecated: 'warn',
  'element-name': 'warn',
  'element-permitted-content': 'error',
  'element-permitted-parent': 'error',
  'element-required-ancestor': 'error',
  'element-required-attributes': 'error',
  'element-required-content': 'error',
  'input-attributes': 'error',
  'map-dup-name': 'error',
  'map-id-name': 'error',
  'no-deprecated-attr': 'warn',
  'valid-autocomplete': 'error',
  'valid-for': 'error',
  'valid-id': ['error', { relaxed: true }],
};

/** An entry for an attribute replaces html-validate's whole entry. */
const FILLED = { enum: [/\S/] };

/** Where html-validate's metadata differs from https://html.spec.whatwg.org/multipage/indices.html#elements-3 */
export const MORE_METADATA: MetaDataTable = {
  '*': { attributes: { contenteditable: { omit: true, enum: ['true', 'false', 'plaintext-only'] } } },
  details: { permittedContent: ['summary?', '@flow'] },
  embed: { attributes: { src: FILLED, title: { required: false } } },
  form: { attributes: { action: FILLED } },
  iframe: { attributes: { src: FILLED, title: { required: false }, allowpaymentrequest: { deprecated: true } } },
  img: {
    attributes: {
      controls: { boolean: true },
      src: { ...FILLED, required: (node) => !node.hasAttribute('srcset') },
      srcset: FILLED,
    },
  },
  main: { permittedDescendants: [{ exclude: ['main'] }] },
  object: { attributes: { data: { ...FILLED, required: true } } },
  optgroup: {
    permittedContent: ['@script', 'legend?', 'option', 'div', 'noscript'],
    permittedOrder: ['legend', 'option, div'],
  },
  param: { deprecated: { message: 'set the URL with the "data" attribute of <object>' } },
  picture: { permittedContent: ['@script', 'source', 'img?'], requiredContent: ['img'] },
  rp: { permittedContent: [] },
  select: {
    permittedContent: ['@script', 'button?', 'option', 'optgroup', 'hr', 'div', 'noscript'],
    permittedOrder: ['button', 'option, optgroup, hr, div'],
  },
};

/** Put to each element and its ancestors, across components, and not to whole variants. */
export const NESTING_RULES = new Set([
  'element-permitted-content',
  'element-permitted-parent',
  'element-required-ancestor',
]);

/** Rules about how HTML is spelt, which is our doing, and rules that one of ours does for all states at once. */
export const NEVER_RUN = new Set([
  'attr-case',
  'attr-delimiter',
  'attr-quotes',
  'attr-spacing',
  'attribute-boolean-style',
  'attribute-empty-style',
  'close-attr',
  'close-order',
  'doctype-html',
  'doctype-style',
  'element-case',
  'missing-doctype',
  'no-conditional-comment',
  'no-implicit-close',
  'no-raw-characters',
  'no-self-closing',
  'no-trailing-whitespace',
  'no-unused-disable',
  'no-utf8-bom',
  'unrecognized-char-ref',
  'void-content',
  'void-style',
  'no-dup-id',
  'no-missing-references',
]);
