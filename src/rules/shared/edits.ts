import { isOwn, type ComposedElement } from '../../compose/tree';
import type { TemplateFix } from '../../model/diagnostic';
import type { Span } from '../../model/view';

export type Edit = TemplateFix['edits'][number];

export function insertAt(offset: number, text: string): Edit {
  return { span: { start: offset, end: offset }, text };
}

/** The white space that ends at an offset. */
export function readSpaceBefore(source: string, offset: number): string {
  let start = offset;
  while (start > 0 && /\s/.test(source.charAt(start - 1))) start--;
  return source.slice(start, offset);
}

/** Removes an attribute or a binding, and the white space before it. */
export function removeWithSpace(source: string, { start, end }: Span): Edit {
  return { span: { start: start - readSpaceBefore(source, start).length, end }, text: '' };
}

/** The span of an element's end tag, if one is written. */
export function findEndTag(source: string, { tag, plan }: ComposedElement): Span | undefined {
  const { span, head } = plan.view;
  const start = source.lastIndexOf('</', span.end - 1);
  const written = /^<\/([^\s>]+)\s*>$/.exec(source.slice(start, span.end))?.[1];
  return start >= head.end && written?.toLowerCase() === tag.toLowerCase() ? { start, end: span.end } : undefined;
}

/** Suggests another name for an element of the template under test. */
export function suggestTag(source: string, element: ComposedElement, tag: string): TemplateFix | undefined {
  const { head } = element.plan.view;
  const { length } = element.tag;
  const isSpeltSo = source.slice(head.start + 1, head.start + 1 + length).toLowerCase() === element.tag.toLowerCase();
  if (!isOwn(element) || element.isOwnHost || element.plan.component || !isSpeltSo) return undefined;
  const end = findEndTag(source, element);
  if (!end && !source.startsWith('/>', head.end - 2)) return undefined;
  const starts = end ? [head.start + 1, end.start + 2] : [head.start + 1];
  return {
    title: `Change <${element.tag}> to <${tag}>`,
    isSafe: false,
    edits: starts.map((start) => ({ span: { start, end: start + length }, text: tag })),
  };
}
