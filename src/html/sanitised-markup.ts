import { defaultTreeAdapter, html, parseFragment, type DefaultTreeAdapterTypes as Tree } from 'parse5';

/**
 * The elements that Angular's sanitiser keeps. Of any other it keeps the content, unless that is code.
 * https://github.com/angular/angular/blob/main/packages/core/src/sanitization/html_sanitizer.ts
 */
const KEPT = new Set(
  `a abbr acronym address area article aside audio b bdi bdo big blockquote br caption center cite code col colgroup dd
  del details dfn dialog dir div dl dt em figcaption figure font footer h1 h2 h3 h4 h5 h6 header hgroup hr i img ins kbd
  label li main map mark menu nav ol p picture pre q rp rt ruby s samp section small source span strike strong sub
  summary sup table tbody td tfoot th thead time tr track tt u ul var video wbr`.split(/\s+/),
);
const CODE = new Set(['script', 'style', 'template']);

export function isKeptBySanitiser(tag: string): boolean {
  return KEPT.has(tag);
}

function listPaths(parent: Tree.ParentNode, above: string[]): string[][] {
  return parent.childNodes.flatMap((node) => {
    if (!('tagName' in node)) return 'value' in node && node.value.trim() ? [[...above, '#text']] : [];
    if (!KEPT.has(node.tagName)) return CODE.has(node.tagName) ? [] : listPaths(node, above);
    const isLink = node.tagName === 'a' && node.attrs.some(({ name }) => name === 'href');
    const path = [...above, isLink ? 'a href="x"' : node.tagName];
    return [path, ...listPaths(node, path)];
  });
}

/** For each node that binding a string to `[innerHTML]` creates: the tags that lead to it, and its own or `#text`. */
export function listMarkupPaths(markup: string): string[][] {
  return listPaths(parseFragment(defaultTreeAdapter.createElement('body', html.NS.HTML, []), markup, {}), []);
}
