/** https://html.spec.whatwg.org/multipage/syntax.html#void-elements */
export const VOID_ELEMENTS: ReadonlySet<string> = new Set(
  'area base br col embed hr img input link meta param source track wbr'.split(' '),
);

export const TABLE_SECTION = /^t(head|body|foot)$/;

/** The largest `colspan` or `span`: https://html.spec.whatwg.org/multipage/tables.html#attributes-common-to-td-and-th-elements */
export const MAX_COLUMN_SPAN = 1000;

/** The DOM properties that replace the content of any element. */
export const CONTENT_PROPERTIES: ReadonlySet<string> = new Set(['innerHTML', 'innerText', 'textContent']);

/** Whether a DOM property replaces an element's content. `outerHTML` replaces the element too. */
export function replacesContent(property: string): boolean {
  return CONTENT_PROPERTIES.has(property) || property === 'outerHTML';
}
