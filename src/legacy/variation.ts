import type { Mapping, Variant } from '../model/expansion';

/** One variant, as ngx-html-bridge 0.0.33 gave it. */
export interface HtmlVariation {
  plain: string;
  /** The same HTML, with `data-ngx-html-bridge-*` attributes that point into the template. */
  annotated: string;
}

const MARKER = ' data-ngx-html-bridge-';

function createMarkers({ kind, name, source: { line, column, startOffset, endOffset } }: Mapping): string {
  const prefix = kind === 'attribute' ? `${MARKER}${name}-` : MARKER;
  const position = kind === 'attribute' ? '' : `${prefix}line="${line - 1}"${prefix}col="${column - 1}"`;
  return `${position}${prefix}start-offset="${startOffset}"${prefix}end-offset="${endOffset}"`;
}

/** Writes the source map into the HTML, and leaves out the attributes that `keeps` does not accept. */
export function buildVariation({ html, sourceMap }: Variant, keeps: (attribute: string) => boolean): HtmlVariation {
  let [plain, annotated, copied] = ['', '', 0];
  const copyUpTo = (offset: number): void => {
    plain += html.slice(copied, offset);
    annotated += html.slice(copied, offset);
    copied = offset;
  };
  for (const mapping of sourceMap) {
    const { kind, name = '', start, end } = mapping;
    if (kind === 'text') continue;
    // Up to the space before an attribute, or to the end of a tag's name.
    copyUpTo(kind === 'attribute' ? start - 1 : start + `<${name}`.length);
    if (kind === 'element' || keeps(name)) annotated += createMarkers(mapping);
    else copied = end;
  }
  copyUpTo(html.length);
  return { plain, annotated };
}
