import type { RuleConfig } from 'html-validate';

/** The rules that report defects and never taste. */
export const DEFAULT_RULES: RuleConfig = {
  'area-alt': ['error', { accessible: false }],
  'aria-label-misuse': ['warn', { allowAnyNamable: true }],
  'attribute-allowed-values': 'error',
  'attribute-misuse': 'error',
  deprecated: 'warn',
  'element-name': 'warn',
  'element-permitted-content': 'error',
  'element-permitted-occurrences': 'error',
  'element-permitted-order': 'error',
  'element-permitted-parent': 'error',
  'element-required-ancestor': 'error',
  'element-required-attributes': 'error',
  'element-required-content': 'error',
  'empty-heading': 'warn',
  'input-attributes': 'error',
  'map-dup-name': 'error',
  'map-id-name': 'error',
  'multiple-labeled-controls': 'error',
  'no-deprecated-attr': 'warn',
  'no-multiple-main': 'error',
  'text-content': 'error',
  'valid-autocomplete': 'error',
  'valid-for': 'error',
  'valid-id': ['error', { relaxed: true }],
  'wcag/h30': 'error',
  'wcag/h36': 'error',
  'wcag/h37': 'error',
};

/** What HTML demands and html-validate's own metadata leaves out. */
export const MORE_METADATA = {
  main: { permittedDescendants: [{ exclude: ['main'] }] },
  picture: { requiredContent: ['img'] },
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
