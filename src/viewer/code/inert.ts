import { scanMarkup, type Attribute, type Tag } from './markup';

/** Elements that run, load or redirect. */
const LEFT_OUT: ReadonlySet<string> = new Set(
  'base embed frame frameset iframe link meta noembed noframes noscript object script style'.split(' '),
);

/** Attributes that change the look and cannot name a resource. */
const KEPT_ATTRIBUTES: ReadonlySet<string> = new Set(
  `alt checked cols colspan controls dir disabled for height hidden id label lang max min multiple open placeholder
   readonly reversed rows rowspan selected size span start style title type value width
   cx cy d fill points r rx ry stroke stroke-width transform viewbox x x1 x2 y y1 y2`.split(/\s+/),
);

/** CSS that names a resource, or could hide one behind an escape. */
const MAY_LOAD = /url\(|image-set\(|\\/i;

function inertAttribute(html: string, tag: Tag, attribute: Attribute): string {
  const name = html.slice(attribute.name.start, attribute.name.end).toLowerCase();
  const value = attribute.value ? html.slice(attribute.value.start, attribute.value.end) : '""';
  // A link keeps its look and leads nowhere.
  if (name === 'href' && tag.name === 'a') return ' href="about:srcdoc#"';
  return KEPT_ATTRIBUTES.has(name) && !MAY_LOAD.test(value) ? ` ${name}=${value}` : '';
}

/**
 * A document that shows `html` and has nothing to run or load. The frame's sandbox and the page's policy forbid both
 * anyway, but they log each refusal, and no policy stops a `<link rel="preconnect">`.
 */
export function inertDocument(html: string): string {
  let body = '';
  let isInCode = false;
  for (const token of scanMarkup(html)) {
    if (token.kind === 'open' || token.kind === 'close') {
      const isKept = !LEFT_OUT.has(token.name);
      isInCode = token.kind === 'open' && (token.name === 'script' || token.name === 'style');
      const attributes = token.attributes.map((attribute) => inertAttribute(html, token, attribute)).join('');
      if (isKept) body += token.kind === 'open' ? `<${token.name}${attributes}>` : `</${token.name}>`;
    } else if (token.kind === 'text' && !isInCode) {
      body += html.slice(token.start, token.end).replaceAll('<', '&lt;');
    }
  }
  return `<!DOCTYPE html><html lang="en"><title>Preview</title><body style="font-family:system-ui,sans-serif">${body}`;
}
