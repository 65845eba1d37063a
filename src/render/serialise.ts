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
  /** In the order of their starts. They are many, so they are made when asked for and not kept. */
  listMarks(): Mark[];
}

interface StartTag {
  html: string;
  /** The attributes that it writes, with their offsets in it. */
  written: { attribute: RenderedAttribute; start: number; end: number }[];
}

/**
 * Writes trees as a browser serialises the DOM, and tells where each part went, which no DOM library does.
 * It writes a node once, however many of the trees share it.
 */
export class Serialiser {
  private readonly written = new Map<RenderedNode, string>();
  private readonly startTags = new Map<RenderedElement['attributes'], StartTag>();

  /** With `dynamic`, that text is written for everything that is unknown or unseen, for a validator to pass over. */
  constructor(private readonly dynamic?: string) {}

  serialise(nodes: RenderedNode[], before = ''): Serialised {
    const listMarks = (): Mark[] => {
      const marks: Mark[] = [];
      this.addMarks(nodes, before.length, marks);
      return marks;
    };
    return { html: before + this.writeAll(nodes), listMarks };
  }

  private writeAll(nodes: RenderedNode[]): string {
    let html = '';
    for (const node of nodes) html += this.write(node);
    if (html.length > LIMITS.variantCharacters) {
      throw new LimitError(
        `A variant has more than ${LIMITS.variantCharacters} characters. Split the template into smaller components, or exclude it.`,
      );
    }
    return html;
  }

  private write(node: RenderedNode): string {
    const { dynamic } = this;
    if (node.kind === 'unseen') return dynamic ?? node.filler ?? '';
    let html = this.written.get(node);
    if (html !== undefined) return html;
    if (node.kind === 'element') html = this.writeElement(node);
    else if (dynamic && node.isUnreliable) html = dynamic;
    else html = node.plan.isMarkup && !node.unknown ? node.text : escapeText(node.text);
    this.written.set(node, html);
    return html;
  }

  private writeElement(element: RenderedElement): string {
    const { view, hasUnseenContent } = element.plan;
    const { html } = this.getStartTag(element);
    if (isVoid(view)) return html;
    return `${html}${this.writeAll(element.children)}${(hasUnseenContent && this.dynamic) || ''}</${view.tag}>`;
  }

  private getStartTag({ plan, attributes }: RenderedElement): StartTag {
    const known = attributes.length > 0 ? this.startTags.get(attributes) : undefined;
    if (known) return known;
    const { dynamic } = this;
    const tag: StartTag = { html: `<${plan.view.tag}`, written: [] };
    for (const attribute of attributes) {
      if (attribute.omitted && !dynamic) continue;
      const start = tag.html.length + 1;
      tag.html += ` ${attribute.plan.name}="${dynamic && attribute.isUnreliable ? dynamic : escapeAttribute(attribute.text)}"`;
      tag.written.push({ attribute, start, end: tag.html.length });
    }
    tag.html += '>';
    if (attributes.length > 0) this.startTags.set(attributes, tag);
    return tag;
  }

  private addMarks(nodes: RenderedNode[], offset: number, marks: Mark[]): void {
    let start = offset;
    for (const node of nodes) {
      const outerEnd = start + this.write(node).length;
      if (node.kind === 'element') {
        const { html, written } = this.getStartTag(node);
        const end = start + html.length;
        marks.push({ kind: 'element', element: node, start, end, outerEnd });
        for (const one of written)
          marks.push({
            kind: 'attribute',
            element: node,
            attribute: one.attribute,
            start: start + one.start,
            end: start + one.end,
          });
        if (!isVoid(node.plan.view)) this.addMarks(node.children, end, marks);
      } else if (node.kind === 'text' && !(this.dynamic && node.isUnreliable)) {
        marks.push({ kind: 'text', text: node, start, end: outerEnd });
      }
      start = outerEnd;
    }
  }
}

/** Writes one tree. */
export function serialise(nodes: RenderedNode[], before = '', dynamic?: string): Serialised {
  return new Serialiser(dynamic).serialise(nodes, before);
}
