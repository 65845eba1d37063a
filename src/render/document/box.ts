import { escapeAttribute } from '../../html/escape';
import { isVoid } from '../../html/spec';
import type { RenderedElement, RenderedNode } from '../tree';

/** An element of a whole document: the variant's, or one that is added around or in it. */
export interface Box {
  kind: 'box';
  tag: string;
  attributes: Map<string, string>;
  children: Piece[];
  /** It may hold more than we see. */
  isOpen: boolean;
  /** Unset for one that is added. */
  element?: RenderedElement;
}

export type Piece = Box | Exclude<RenderedNode, RenderedElement>;

export function added(tag: string, attributes: Record<string, string> = {}, children: Piece[] = []): Box {
  return { kind: 'box', tag, attributes: new Map(Object.entries(attributes)), children, isOpen: true };
}

export function addedText(text: string): Piece {
  return { kind: 'unseen', filler: text };
}

export function boxesIn(pieces: Piece[]): Box[] {
  return pieces.filter((piece) => piece.kind === 'box');
}

/** Every box, in document order. */
export function allBoxes(pieces: Piece[], into: Box[] = []): Box[] {
  for (const box of boxesIn(pieces)) {
    into.push(box);
    allBoxes(box.children, into);
  }
  return into;
}

export function isDoubtful({ element }: Box, name: string): boolean {
  return Boolean(element?.attributes.some(({ plan, isUnreliable }) => isUnreliable && plan.name === name));
}

export function isUnknownMarkup(piece: Piece): boolean {
  return piece.kind === 'text' && Boolean(piece.plan.isMarkup && piece.unknown);
}

export function toPieces(nodes: RenderedNode[]): Piece[] {
  return nodes.map((node) => {
    if (node.kind !== 'element') return node;
    const written = node.attributes.filter(({ omitted }) => !omitted);
    const children = toPieces(node.children);
    return {
      kind: 'box',
      tag: node.plan.view.tag,
      attributes: new Map(written.map(({ plan, text }) => [plan.name, text])),
      children,
      isOpen: node.plan.hasUnseenContent || children.some((child) => child.kind === 'unseen' || isUnknownMarkup(child)),
      element: node,
    };
  });
}

/** What was added becomes filler, which has no place in the source map. */
export function toNodes(pieces: Piece[]): RenderedNode[] {
  return pieces.flatMap((piece): RenderedNode[] => {
    if (piece.kind !== 'box') return [piece];
    const { tag, element } = piece;
    const children = toNodes(piece.children);
    if (element) return [{ ...element, children }];
    const attributes = [...piece.attributes].map(([name, text]) => ` ${name}="${escapeAttribute(text)}"`).join('');
    const end = isVoid({ tag, namespace: 'html' }) ? '' : `</${tag}>`;
    return [{ kind: 'unseen', filler: `<${tag}${attributes}>` }, ...children, { kind: 'unseen', filler: end }];
  });
}
