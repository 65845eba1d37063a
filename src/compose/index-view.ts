import { parse, type DefaultTreeAdapterTypes as Tree, type Token } from 'parse5';
import { literal } from '../model/expression';
import type { ElementNode, Note, Span, View, ViewNode } from '../model/view';

/** What these hold is no markup. */
const RAW_TEXT = new Set(['script', 'style', 'noscript']);

function toSpan(location: Token.Location | null | undefined): Span {
  return { start: location?.startOffset ?? 0, end: location?.endOffset ?? 0 };
}

export function createElementNode(tag: string, span: Span = { start: 0, end: 0 }): ElementNode {
  const empty = { attributes: [], bindings: [], references: [], directives: [], children: [] };
  return { kind: 'element', tag, namespace: 'html', head: span, span, ...empty };
}

function convert(parent: Tree.ParentNode, comments: Note[]): ViewNode[] {
  return parent.childNodes.flatMap((node): ViewNode[] => {
    const span = toSpan(node.sourceCodeLocation);
    if ('data' in node) comments.push({ span, message: node.data });
    if ('value' in node) return node.value.trim() ? [{ kind: 'text', value: literal(node.value), span }] : [];
    if (!('tagName' in node)) return [];
    const { tagName, namespaceURI, attrs, sourceCodeLocation: location } = node;
    return [
      {
        ...createElementNode(tagName, span),
        namespace: namespaceURI.endsWith('/svg') ? 'svg' : namespaceURI.endsWith('/MathML') ? 'math' : 'html',
        head: toSpan(location?.startTag),
        attributes: attrs.map(({ name, value }) => ({ name, value, span: toSpan(location?.attrs?.[name]) })),
        children: RAW_TEXT.has(tagName) ? [] : convert(node, comments),
      },
    ];
  });
}

/** index.html as a view. It is HTML and no template, so a browser's parser reads it, and `@` and `{` are text. */
export function parseIndex(text: string): View {
  const comments: Note[] = [];
  const nodes = convert(parse(text, { sourceCodeLocationInfo: true }), comments);
  return { nodes, slots: [], comments, gaps: [], errors: [] };
}
