import { isOwn, type ComposedElement } from '../compose/tree';
import type { Patch, TemplateFix } from '../model/fix';
import type { Span } from '../model/view';
import { describeForStyles } from './facts';
import { createSuggestion } from './patches';

/** The span of an element's end tag, if one is written. */
function findEndTag(source: string, { tag, plan }: ComposedElement): Span | undefined {
  const { span, head } = plan.view;
  const start = source.lastIndexOf('</', span.end - 1);
  const written = /^<\/([^\s>]+)\s*>$/.exec(source.slice(start, span.end))?.[1];
  return start >= head.end && written?.toLowerCase() === tag.toLowerCase() ? { start, end: span.end } : undefined;
}

/** Gives an element of the template under test another name. */
export function renameElement(source: string, element: ComposedElement, tag: string): Patch | undefined {
  const { head } = element.plan.view;
  const { length } = element.tag;
  const isSpeltSo = source.slice(head.start + 1, head.start + 1 + length).toLowerCase() === element.tag.toLowerCase();
  if (!isOwn(element) || element.isOwnHost || element.plan.component || !isSpeltSo) return undefined;
  const end = findEndTag(source, element);
  if (!end && !source.startsWith('/>', head.end - 2)) return undefined;
  const starts = end ? [head.start + 1, end.start + 2] : [head.start + 1];
  return {
    edits: starts.map((start) => ({ span: { start, end: start + length }, text: tag })),
    changes: [{ kind: 'rename element', at: head.start, tag }],
  };
}

/** Removes all that the template under test writes in an element. */
export function emptyElement(source: string, element: ComposedElement): Patch | undefined {
  const { component, view } = element.plan;
  const end = component ? undefined : findEndTag(source, element);
  return (
    end && {
      edits: [{ span: { start: view.head.end, end: end.start }, text: '' }],
      changes: [{ kind: 'empty element', at: view.head.start }],
      domChanges: [{ kind: 'content', element: describeForStyles(element.plan) }],
    }
  );
}

export function suggestTag(source: string, element: ComposedElement, tag: string): TemplateFix | undefined {
  return createSuggestion(`Change <${element.tag}> to <${tag}>`, renameElement(source, element, tag));
}
