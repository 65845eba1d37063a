import { literal, type Expr } from '../model/expression';
import { LIMITS } from '../model/limits';
import type { Arm, Attribute, Binding, ElementNode, Namespace, Note, Span, Tagged, ViewNode } from '../model/view';
import { LimitError } from '../support/errors';
import type { Compiler } from '../workspace/toolchain';
import { is, spanOf, type Block, type ng } from './ast';
import { toBlock, type Converter } from './blocks';
import { toExpr } from './expressions';
import { keepIcuContent } from './icu';
import { toHandler } from './handlers';

/** By Angular's BindingType, which version 17 does not export. The two kinds of animation are left out. */
const BINDING_KINDS: Record<number, Binding['kind']> = {
  0: 'property',
  1: 'attribute',
  2: 'class',
  3: 'style',
  5: 'property',
};

interface IcuCases {
  type: string;
  cases: Record<string, { sourceSpan: ng.ParseSourceSpan }>;
}

/** Angular writes `xlink:href` as `:xlink:href`. */
function attributeName(name: string): string {
  return name.startsWith(':') ? name.slice(1) : name;
}

/** `meaning|description@@id`: https://angular.dev/guide/i18n/prepare#add-helpful-descriptions-and-meanings */
function readMarker({ i18n }: ng.TmplAstTextAttribute | ng.TmplAstBoundAttribute): string | undefined {
  if (!i18n || !('customId' in i18n)) return undefined;
  const { meaning, description, customId } = i18n;
  return `${meaning && `${meaning}|`}${description}${customId && `@@${customId}`}`;
}

function toAttribute(attribute: ng.TmplAstTextAttribute): Attribute {
  const { name, value, sourceSpan } = attribute;
  return { name: attributeName(name), value, span: spanOf(sourceSpan), i18n: readMarker(attribute) };
}

/** Converts one of Angular's template trees to ours. */
export class ViewBuilder implements Converter {
  readonly gaps: Note[] = [];
  /** Source that Angular leaves out. */
  readonly dropped: Note[] = [];
  hasI18n = false;
  private depth = 0;
  private inert = false;

  constructor(
    readonly compiler: Compiler,
    private readonly parseRange: (span: Span) => ng.TmplAstNode[],
  ) {}

  expr(ast: ng.AST): Expr {
    return toExpr(this.compiler, ast);
  }

  arm(block: Block): Arm {
    const head = spanOf(block.startSourceSpan);
    // A block's own span runs on over the blocks that continue it, such as `@empty`.
    const end = Math.max(head.end, (block.endSourceSpan ?? block.sourceSpan).end.offset);
    return { head, span: { start: head.start, end }, children: this.nodes(block.children ?? []) };
  }

  nodes(nodes: ng.TmplAstNode[]): ViewNode[] {
    if (++this.depth > LIMITS.nestingDepth) throw tooDeep();
    const converted = nodes.map((node) => this.node(node));
    this.depth--;
    return converted;
  }

  private node(source: ng.TmplAstNode): ViewNode {
    const { compiler } = this;
    const node: unknown = source;
    const span = spanOf(source.sourceSpan);
    if (is(compiler, node, 'TmplAstElement')) return this.element(node);
    if (is(compiler, node, 'TmplAstText')) return { kind: 'text', value: literal(node.value), span };
    if (is(compiler, node, 'TmplAstBoundText')) return { kind: 'text', value: this.expr(node.value), span };
    if (is(compiler, node, 'TmplAstTemplate')) return this.template(node);
    if (is(compiler, node, 'TmplAstContent')) {
      const arm = this.arm({ ...node, startSourceSpan: node.startSourceSpan ?? node.sourceSpan });
      return { kind: 'slot', select: node.selector, index: -1, attributes: node.attributes.map(toAttribute), ...arm };
    }
    if (is(compiler, node, 'TmplAstLetDeclaration')) {
      return { kind: 'let', name: node.name, value: this.expr(node.value), span };
    }
    const known = is(compiler, node, 'TmplAstIcu') ? this.icu(node) : toBlock(node, this);
    if (known) return known;
    const opening = source.sourceSpan.toString().split('{')[0]?.trim().slice(0, 40);
    this.gaps.push({ span, message: `"${opening}" is not understood, so what it holds is not checked.` });
    return { kind: 'unseen', span };
  }

  private element(node: ng.TmplAstElement): ElementNode {
    const [prefix, name] = this.compiler.splitNsName(node.name);
    const namespace: Namespace = prefix === 'svg' || prefix === 'math' ? prefix : 'html';
    const written = namespace === 'html' ? attributeName(node.name) : name;
    const tag = namespace === 'html' ? written.toLowerCase() : written;
    const { inert } = this;
    this.inert ||= node.attributes.some((attribute) => attribute.name === 'ngNonBindable');
    const tagged = this.tagged(node, node.attributes, node.inputs);
    this.inert = inert;
    return { kind: 'element', tag, spelling: written === tag ? undefined : written, namespace, inert, ...tagged };
  }

  private template(node: ng.TmplAstTemplate): ViewNode {
    const variables = Object.fromEntries(node.variables.map(({ name, value }) => [name, value || '$implicit']));
    if (node.templateAttrs.length === 0) {
      return { kind: 'template', variables, shorthand: false, ...this.tagged(node, node.attributes, node.inputs) };
    }
    // Angular copies the element's own attributes onto this wrapper; only the `*` part is really its own.
    const attributes = node.templateAttrs.filter((part) => is(this.compiler, part, 'TmplAstTextAttribute'));
    const inputs = node.templateAttrs.filter((part) => is(this.compiler, part, 'TmplAstBoundAttribute'));
    const tagged = this.tagged(node, attributes, inputs);
    return {
      kind: 'template',
      variables,
      shorthand: true,
      ...tagged,
      handlers: [],
      references: [],
      exports: undefined,
    };
  }

  private tagged(
    node: ng.TmplAstElement | ng.TmplAstTemplate,
    attributes: ng.TmplAstTextAttribute[],
    inputs: ng.TmplAstBoundAttribute[],
  ): Tagged {
    const exported = node.references.filter(({ value }) => value);
    this.hasI18n ||= Boolean(node.i18n);
    return {
      attributes: attributes.map(toAttribute),
      bindings: inputs.flatMap((input) => this.binding(input)),
      handlers: node.outputs.map((output) => toHandler(this.compiler, output)),
      references: node.references.map((reference) => reference.name),
      exports: exported.length > 0 ? Object.fromEntries(exported.map(({ name, value }) => [name, value])) : undefined,
      i18n: Boolean(node.i18n),
      directives: [],
      ...this.arm(node),
    };
  }

  binding(input: ng.TmplAstBoundAttribute): Binding[] {
    const kind = BINDING_KINDS[input.type];
    if (!kind) return [];
    const name = attributeName(input.name);
    // The method reads a fixed table, and building a registry takes longer than parsing a template.
    const property = this.compiler.DomElementSchemaRegistry.prototype.getMappedPropName(name);
    const unit = input.unit ?? undefined;
    return [
      {
        kind,
        name,
        property,
        unit,
        value: this.expr(input.value),
        span: spanOf(input.sourceSpan),
        i18n: readMarker(input),
      },
    ];
  }

  /** Angular keeps an ICU's cases only as translation text, so each is parsed again from its place in the source. */
  private icu(node: ng.TmplAstIcu): ViewNode | undefined {
    this.hasI18n = true;
    const message = node.i18n as { nodes?: (IcuCases & { expressionPlaceholder?: string })[] } | undefined;
    const icu = message?.nodes?.[0];
    const variable = node.vars[icu?.expressionPlaceholder?.trim() ?? ''] ?? Object.values(node.vars).at(-1);
    if (!icu?.cases || !variable) return undefined;
    const interpolated = this.expr(variable.value);
    const value = interpolated.kind === 'concat' ? (interpolated.items[0] ?? interpolated) : interpolated;
    const arms = Object.entries(icu.cases).map(([key, { sourceSpan }]) => {
      const span = spanOf(sourceSpan);
      const body = sourceSpan.toString();
      const start = span.end - body.slice(1).trimStart().length;
      const children = keepIcuContent(
        this.nodes(this.parseRange({ start, end: span.start + body.lastIndexOf('}') })),
        this.dropped,
      );
      return { key, span, head: { start: span.start, end: span.start + 1 }, children };
    });
    return { kind: 'icu', value, plural: icu.type === 'plural', arms, span: spanOf(node.sourceSpan) };
  }
}

export function tooDeep(): LimitError {
  return new LimitError(
    `The template nests more than ${LIMITS.nestingDepth} levels deep. Split it into smaller components, or exclude it.`,
  );
}
