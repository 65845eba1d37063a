import { escapeText } from '../../html/escape';
import type { HtmlSpec } from '../../html/spec';
import { DOCTYPE, serialise, type Serialised } from '../serialise';
import type { RenderedNode } from '../tree';
import { Ancestors } from './ancestors';
import { createElement, listAllElements, toRenderedNodes, toDocumentNodes } from './nodes';
import { fillHeadingLevels, completeContent } from './content';
import { completeTable } from './tables';
import { createMissingTargets } from './targets';

/** Wraps a variant in a whole HTML document, and adds the context that a real page would supply. */
export function serialiseDocument(
  nodes: RenderedNode[],
  title: string,
  hostTag: string | undefined,
  spec: HtmlSpec,
): Serialised {
  const body = createElement('body', {}, new Ancestors(spec).around(toDocumentNodes(nodes), hostTag));
  completeContent(body);
  fillHeadingLevels(body);
  const elements = listAllElements(body.children);
  const ids = new Set(elements.flatMap(({ attributes }) => attributes.get('id') ?? []));
  for (const element of elements) if (element.tag === 'table') completeTable(element, ids);
  body.children.push(...createMissingTargets(elements, ids, spec));
  if (elements.some(({ attributes }) => attributes.has('itemprop'))) body.attributes.set('itemscope', '');

  const head = `${DOCTYPE}\n<html lang="en"><head><meta charset="utf-8"><title>${escapeText(title)}</title></head>`;
  const { html, listMarks } = serialise(toRenderedNodes([body]), head);
  return { html: `${html}</html>\n`, listMarks };
}
