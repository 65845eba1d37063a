import type { TemplateEdit, TreeChange } from '../model/fix';
import type { Span } from '../model/view';
import { applyReplacements } from '../support/replacements';
import { compareText } from '../support/text';
import type { Compiler } from '../workspace/toolchain';
import type { ng } from './ast';
import type { ParseOptions } from './parser';

interface SyntaxAttribute {
  at: number;
  name: string;
  value: string;
}

/** A node of a template as it is written, before Angular gives its attributes and blocks a meaning. */
interface SyntaxNode {
  at: number;
  /** An element's name, or the kind of any other node with all that it says. */
  name: string;
  /** The start tag of an element. */
  head?: Span;
  attributes: SyntaxAttribute[];
  children: SyntaxNode[];
}

/** The fields of all the nodes that Angular's `HtmlParser` gives. Their classes differ between versions. */
interface ParsedNode {
  sourceSpan: ng.ParseSourceSpan;
  startSourceSpan?: ng.ParseSourceSpan;
  name?: string;
  value?: string;
  attrs?: (ParsedNode & { name: string; value: string })[];
  parameters?: { expression: string }[];
  switchValue?: string;
  type?: string;
  children?: ParsedNode[];
  cases?: ParsedNode[];
  expression?: ParsedNode[];
}

/** White space between the children of these is never rendered. */
const TABLE_PART = /^(table|thead|tbody|tfoot|tr|colgroup)$/i;
const TAG_NAME = /^<[^\s/>]+/;

function convert(node: ParsedNode): SyntaxNode {
  const { sourceSpan, startSourceSpan: head, name = '', value, attrs, parameters, switchValue, type } = node;
  const at = sourceSpan.start.offset;
  const children = (node.children ?? node.cases ?? node.expression ?? []).map(convert);
  if (attrs && head) {
    const attributes = attrs.map((one) => ({ at: one.sourceSpan.start.offset, name: one.name, value: one.value }));
    return { at, name, head: { start: head.start.offset, end: head.end.offset }, attributes, children };
  }
  const said = [node.constructor.name, name, value, parameters?.map(({ expression }) => expression), switchValue, type];
  const isBlank = 'tokens' in node && /^[ \t\n]*$/.test(value ?? '');
  return { at, name: `${isBlank ? ' ' : '#'}${JSON.stringify(said)}`, attributes: [], children };
}

function listNodes(nodes: SyntaxNode[]): SyntaxNode[] {
  return nodes.flatMap((node) => [node, ...listNodes(node.children)]);
}

/** A text that is equal for equal trees. The order of attributes counts only among those of one name. */
function print(nodes: SyntaxNode[], isInTable = false): string {
  const kept = nodes.filter(({ name }) => !(isInTable && name.startsWith(' ')));
  const printed = kept.map(({ name, head, attributes, children }) => {
    const sorted = attributes.toSorted((a, b) => compareText(a.name, b.name)).map((one) => [one.name, one.value]);
    const isTransparent = !head || /^ng-(container|template)$/.test(name);
    return `${name}${JSON.stringify(sorted)}(${print(children, isTransparent ? isInTable : TABLE_PART.test(name))})`;
  });
  return printed.join();
}

function wrap(nodes: SyntaxNode[], span: Span, tag: string): SyntaxNode[] {
  const first = nodes.findIndex(({ at }) => at === span.start);
  if (first < 0) return nodes.map((node) => ({ ...node, children: wrap(node.children, span, tag) }));
  const end = nodes.findLastIndex(({ at }) => at >= span.start && at < span.end) + 1;
  const wrapper = { at: -1, name: tag, head: span, attributes: [], children: nodes.slice(first, end) };
  return nodes.toSpliced(first, end - first, wrapper);
}

/** Checks that edits of a template change its syntax tree as they declare, and in no other way. */
export class SyntaxTree {
  private readonly roots: SyntaxNode[];
  private readonly attributes = new Map<number, { attribute: SyntaxAttribute; element: SyntaxNode }>();
  private readonly elements = new Map<number, SyntaxNode>();

  constructor(
    private readonly compiler: Compiler,
    private readonly text: string,
    private readonly options: Pick<ParseOptions, 'interpolation'> = {},
  ) {
    this.roots = this.parse(text) ?? [];
    for (const element of listNodes(this.roots).filter(({ head }) => head)) {
      this.elements.set(element.at, element);
      for (const attribute of element.attributes) this.attributes.set(attribute.at, { attribute, element });
    }
  }

  /** The offset of the element that a change is about. A new wrapper has none. */
  findElement(change: TreeChange): number | undefined {
    return change.kind === 'wrap' ? undefined : (this.attributes.get(change.at)?.element.at ?? change.at);
  }

  changesAsDeclared(edits: TemplateEdit[], changes: TreeChange[]): boolean {
    const edit = (start: number, end: number): string =>
      applyReplacements(
        this.text.slice(start, end),
        edits.map(({ span, text }) => ({ start: span.start - start, end: span.end - start, text })),
      );
    const element = this.findOnlyStartTag(edits, changes);
    if (!element?.head) {
      const actual = this.parse(edit(0, this.text.length));
      return actual !== undefined && print(actual) === print(this.apply(this.roots, changes));
    }
    // Parsing the start tag alone keeps the time linear in a template with many fixes.
    const { start, end } = element.head;
    const [before, after] = [this.text.slice(start, end), edit(start, end)];
    const parseTag = (tag: string): SyntaxNode[] => this.parse(`${tag.replace(TAG_NAME, '<x-x')}text`) ?? [];
    const [old, ...following] = parseTag(before);
    const attributes = this.applyToAttributes(element, changes);
    const hasSameName = TAG_NAME.exec(before)?.[0] === TAG_NAME.exec(after)?.[0];
    return hasSameName && old !== undefined && print(parseTag(after)) === print([{ ...old, attributes }, ...following]);
  }

  private findOnlyStartTag(edits: TemplateEdit[], changes: TreeChange[]): SyntaxNode | undefined {
    const [at, other] = new Set(changes.map((one) => (one.kind.endsWith('attribute') ? this.findElement(one) : -1)));
    const element = other === undefined ? this.elements.get(at ?? -1) : undefined;
    const { start = 0, end = 0 } = element?.head ?? {};
    return edits.every(({ span }) => start < span.start && span.end < end) ? element : undefined;
  }

  private parse(text: string): SyntaxNode[] | undefined {
    const [start, end] = this.options.interpolation ?? [];
    const options = { tokenizeExpansionForms: true, ...(start && { interpolationConfig: { start, end } }) };
    const { rootNodes, errors } = new this.compiler.HtmlParser().parse(text, 'template', options);
    return errors.length > 0 ? undefined : (rootNodes as ParsedNode[]).map(convert);
  }

  private apply(roots: SyntaxNode[], changes: TreeChange[]): SyntaxNode[] {
    const visit = (node: SyntaxNode): SyntaxNode => {
      const changed = {
        ...node,
        attributes: this.applyToAttributes(node, changes),
        children: node.children.map(visit),
      };
      for (const change of node.head ? changes : []) {
        // Angular puts an element's namespace before its name, as in `:svg:rect`.
        if (change.kind === 'rename element' && change.at === node.at)
          changed.name = node.name.replace(/[^:]+$/, change.tag);
        if (change.kind === 'empty element' && change.at === node.at) changed.children = [];
      }
      return changed;
    };
    return changes.reduce(
      (nodes, one) => (one.kind === 'wrap' ? wrap(nodes, one.span, one.tag) : nodes),
      roots.map(visit),
    );
  }

  private applyToAttributes(node: SyntaxNode, changes: TreeChange[]): SyntaxAttribute[] {
    let { attributes } = node;
    for (const change of node.head ? changes : []) {
      if (change.kind === 'remove attribute') attributes = attributes.filter(({ at }) => at !== change.at);
      else if (change.kind === 'change attribute') {
        const { name, value } = change;
        attributes = attributes.map((one) =>
          one.at === change.at ? { ...one, name: name ?? one.name, value: value ?? one.value } : one,
        );
      } else if (change.kind === 'add attribute' && change.at === node.at) {
        const { name, value } = change;
        const text = typeof value === 'string' ? value : this.attributes.get(value.copiedFrom)?.attribute.value;
        attributes = [...attributes, { at: -1, name, value: text ?? '' }];
      }
    }
    return attributes;
  }
}
