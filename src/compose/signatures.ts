import type { PlanElement } from '../plan/plan';
import type { ContentModel } from './content-model';

/** Stands for any custom element that the validator has no metadata for. */
export const CUSTOM = 'x-custom';

/**
 * Attributes that move an element from one content category to another, with a value to check it by.
 * https://html.spec.whatwg.org/multipage/indices.html#element-content-categories
 */
const DECIDING: Record<string, string> = { href: 'x', controls: '', usemap: '#x', itemprop: 'x' };

/** https://html.spec.whatwg.org/multipage/parsing.html#html-integration-point */
function holdsHtml(tag: string, attributes: PlanElement['attributes']): boolean {
  const encoding = tag === 'annotation-xml' ? attributes.find(({ name }) => name === 'encoding')?.value : undefined;
  if (encoding?.kind !== 'known') return encoding !== undefined;
  return /^(text\/html|application\/xhtml\+xml)$/i.test(String(encoding.value));
}

/** An element's start tag, cut down to what its place among other elements depends on. */
export function createSignature({ view, attributes }: PlanElement, model: ContentModel): string {
  const { tag, namespace } = view;
  if (namespace !== 'html') return `${namespace}:${tag}${holdsHtml(tag, attributes) ? ' encoding="text/html"' : ''}`;
  if (tag.includes('-') && !model.describes(tag)) return CUSTOM;
  let signature = tag;
  for (const { name, value, unwritten, maybe } of attributes) {
    const text = value.kind === 'known' ? value.value : undefined;
    // An input of unknown type may be a hidden one, which is allowed in the most places.
    if (name === 'type' && tag === 'input' && !unwritten && (text === 'hidden' || value.kind !== 'known'))
      signature += ' type="hidden"';
    else if (name === 'rel' && tag === 'link')
      signature += ` rel="${typeof text === 'string' ? text.replace(/[^\w -]/g, '') : 'preload'}"`;
    // A directive that may set such an attribute, as `routerLink` does `href`, is taken to set it.
    else if (Object.hasOwn(DECIDING, name) && !unwritten && (maybe || value.kind !== 'choice') && text !== null)
      signature += ` ${name}="${DECIDING[name]}"`;
  }
  return signature;
}

export function readTag(signature: string): string {
  return /^(?:svg:|math:)?(\S+)/.exec(signature)?.[1] ?? signature;
}

export function isForeign(signature: string): boolean {
  return /^(svg|math):/.test(signature);
}
