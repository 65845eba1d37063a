import { escapeAttribute, escapeText } from '../html/escape';
import { isVoid } from '../html/spec';
import { LIMITS } from '../model/limits';
import { LimitError } from '../support/errors';
import type { RenderedAttribute, RenderedElement, RenderedNode, RenderedText } from './tree';

/** Where a start tag, an attribute or a text lies in the HTML. */
export type Mark = { start: number; end: number } & (
  | { kind: 'element'; element: RenderedElement; /** Where its end tag ends. */ outerEnd?: number }
  | { kind: 'attribute'; element: RenderedElement; attribute: RenderedAttribute }
  | { kind: 'text'; text: RenderedText }
);

export const DOCTYPE = '<!DOCTYPE html>';

export interface Serialised {
  html: string;
  /** In the order of their starts. */
  marks: Mark[];
}

/**
 * Writes a tree as a browser serialises the DOM, and notes where each part went, which no DOM library tells.
 * With `dynamic`, that text is written for everything that is unknown or unseen, for a validator to pass over.
 */
export function serialise(nodes: RenderedNode[], before = '', dynamic?: string): Serialised {
  let html = before;
  const marks: Mark[] = [];
  const writeElement = (element: RenderedElement): void => {
    const { view, hasUnseenContent } = element.plan;
    const mark: Mark = { kind: 'element', element, start: html.length, end: 0, outerEnd: 0 };
    marks.push(mark);
    html += `<${view.tag}`;
    for (const attribute of element.attributes) {
      if (attribute.omitted && !dynamic) continue;
      const start = html.length + 1;
      html += ` ${attribute.plan.name}="${dynamic && attribute.isUnreliable ? dynamic : escapeAttribute(attribute.text)}"`;
      marks.push({ kind: 'attribute', element, attribute, start, end: html.length });
    }
    html += '>';
    mark.end = mark.outerEnd = html.length;
    if (isVoid(view)) return;
    write(element.children);
    html += `${(hasUnseenContent && dynamic) || ''}</${view.tag}>`;
    mark.outerEnd = html.length;
  };
  const write = (some: RenderedNode[]): void => {
    for (const node of some) {
      if (node.kind === 'element') {
        writeElement(node);
      } else if (node.kind === 'unseen' || (dynamic && node.isUnreliable)) {
        html += dynamic ?? (node.kind === 'unseen' ? (node.filler ?? '') : '');
      } else {
        const start = html.length;
        html += node.plan.isMarkup && !node.unknown ? node.text : escapeText(node.text);
        marks.push({ kind: 'text', text: node, start, end: html.length });
      }
    }
    if (html.length > LIMITS.variantCharacters) {
      throw new LimitError(
        `A variant has more than ${LIMITS.variantCharacters} characters. Split the template into smaller components, or exclude it.`,
      );
    }
  };
  write(nodes);
  return { html, marks };
}
