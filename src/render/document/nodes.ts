import { escapeAttribute } from '../../html/escape';
import { isVoid } from '../../html/spec';
import type { RenderedElement, RenderedNode } from '../tree';

/** An element of a whole document: the variant's, or one that is added around or in it. */
export interface DocumentElement {
  kind: 'element';
  tag: string;
  attributes: Map<string, string>;
  children: DocumentNode[];
  /** It may have children that we cannot see. */
  isOpen: boolean;
  /** The variant's element. An added element has none. */
  rendered?: RenderedElement;
}

export type DocumentNode = DocumentElement | Exclude<RenderedNode, RenderedElement>;

export function createElement(
  tag: string,
  attributes: Record<string, string> = {},
  children: DocumentNode[] = [],
): DocumentElement {
  return { kind: 'element', tag, attributes: new Map(Object.entries(attributes)), children, isOpen: true };
}

export function createText(text: string): DocumentNode {
  return { kind: 'unseen', filler: text };
}

export function filterElements(nodes: DocumentNode[]): DocumentElement[] {
  return nodes.filter((node) => node.kind === 'element');
}

/** Every element, in document order. */
export function listAllElements(nodes: DocumentNode[], into: DocumentElement[] = []): DocumentElement[] {
  for (const element of filterElements(nodes)) {
    into.push(element);
    listAllElements(element.children, into);
  }
  return into;
}

export function isUnreliable({ rendered }: DocumentElement, name: string): boolean {
  return Boolean(rendered?.attributes.some(({ plan, isUnreliable }) => isUnreliable && plan.name === name));
}

export function isUnknownMarkup(node: DocumentNode): boolean {
  return node.kind === 'text' && Boolean(node.plan.isMarkup && node.unknown);
}

export function toDocumentNodes(nodes: RenderedNode[]): DocumentNode[] {
  return nodes.map((node) => {
    if (node.kind !== 'element') return node;
    const written = node.attributes.filter(({ omitted }) => !omitted);
    const children = toDocumentNodes(node.children);
    return {
      kind: 'element',
      tag: node.plan.view.tag,
      attributes: new Map(written.map(({ plan, text }) => [plan.name, text])),
      children,
      isOpen: node.plan.hasUnseenContent || children.some((child) => child.kind === 'unseen' || isUnknownMarkup(child)),
      rendered: node,
    };
  });
}

/** What was added becomes filler, which has no place in the source map. */
export function toRenderedNodes(nodes: DocumentNode[]): RenderedNode[] {
  return nodes.flatMap((node): RenderedNode[] => {
    if (node.kind !== 'element') return [node];
    const { tag, rendered } = node;
    const children = toRenderedNodes(node.children);
    if (rendered) return [{ ...rendered, children }];
    const attributes = [...node.attributes].map(([name, text]) => ` ${name}="${escapeAttribute(text)}"`).join('');
    const end = isVoid({ tag, namespace: 'html' }) ? '' : `</${tag}>`;
    return [{ kind: 'unseen', filler: `<${tag}${attributes}>` }, ...children, { kind: 'unseen', filler: end }];
  });
}
