import { escapeText } from '../../html/escape';
import type { HtmlSpec } from '../../html/spec';
import { serialise, type Serialised } from '../serialise';
import type { RenderedNode } from '../tree';
import { Ancestors } from './ancestors';
import { added, allBoxes, toNodes, toPieces } from './box';
import { bridgeHeadings, completeContent } from './content';
import { completeTable } from './tables';
import { missingTargets } from './targets';

/** A whole HTML document around a variant, with all that it lacks only for being one component's share of a page. */
export function serialiseDocument(
  nodes: RenderedNode[],
  title: string,
  hostTag: string | undefined,
  spec: HtmlSpec,
): Serialised {
  const body = added('body', {}, new Ancestors(spec).around(toPieces(nodes), hostTag));
  completeContent(body);
  bridgeHeadings(body);
  const boxes = allBoxes(body.children);
  const ids = new Set(boxes.flatMap(({ attributes }) => attributes.get('id') ?? []));
  for (const box of boxes) if (box.tag === 'table') completeTable(box, ids);
  body.children.push(...missingTargets(boxes, ids, spec));
  if (boxes.some(({ attributes }) => attributes.has('itemprop'))) body.attributes.set('itemscope', '');

  const head = `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>${escapeText(title)}</title></head>`;
  const { html, marks } = serialise(toNodes([body]), head);
  return { html: `${html}</html>\n`, marks };
}
