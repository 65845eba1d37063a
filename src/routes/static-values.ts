import type ts from 'typescript';
import type { ProgramResolver } from '../syntax/resolver';
import type { Syntax } from '../syntax/syntax';
import { LaterWrites } from './later-writes';

/** A piece of code, with the arguments that the functions around it were called with. */
export interface Value {
  node: ts.Node;
  bindings?: ReadonlyMap<ts.Node, Value[]>;
  /** For an item of a list: it may be absent, or stand somewhere else in that list. */
  isOptional?: boolean;
}

/** Steps for one question. It ends code that recurses or fans out. */
const MAX_STEPS = 200_000;
const MAX_DEPTH = 100;
/** Calls whose value, as far as routes go, is their first argument. */
const GIVES_ARGUMENT = /^(Promise\.resolve|Object\.freeze|of|from|structuredClone)$/;
/** Methods whose value is their receiver, or a part of it. */
const GIVES_RECEIVER = new Set(['catch', 'finally', 'filter', 'slice', 'sort', 'toSorted', 'reverse', 'flat']);

function toOptional(item: Value): Value {
  return { ...item, isOptional: true };
}

/**
 * Works out what an expression may stand for, without running it. Each answer lists all that is possible, so both arms
 * of a condition are in it. What cannot be followed stands for itself.
 */
export class StaticValues {
  private readonly ts: Syntax['ts'];
  private readonly writes: LaterWrites;
  private steps = 0;
  private depth = 0;
  /** Counts the conditions, and the calls that may drop or reorder items, that were passed. */
  private doubts = 0;

  /** `starts` are searched, besides an array's own file, for code that adds to it. */
  constructor(
    private readonly syntax: Syntax,
    private readonly resolver: ProgramResolver,
    starts: ts.SourceFile[],
  ) {
    this.ts = syntax.ts;
    this.writes = new LaterWrites(syntax, starts, (node) => this.resolve({ node }).map((one) => one.node));
  }

  resolve(value: Value): Value[] {
    return this.limit(value, () => this.resolveNode(value));
  }

  private limit(value: Value, work: () => Value[]): Value[] {
    if (this.depth === 0) this.steps = 0;
    if (++this.steps > MAX_STEPS || this.depth > MAX_DEPTH) return [value];
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private resolveNode(value: Value): Value[] {
    const { ts } = this;
    const { bindings } = value;
    const node = ts.isExpression(value.node) ? this.syntax.unwrap(value.node) : value.node;
    const resolveAll = (...nodes: ts.Node[]): Value[] => nodes.flatMap((one) => this.resolve({ node: one, bindings }));
    if (ts.isAwaitExpression(node) || ts.isSpreadElement(node)) return resolveAll(node.expression);
    if (ts.isConditionalExpression(node)) return resolveAll(node.whenTrue, node.whenFalse);
    if (ts.isBinaryExpression(node)) {
      const operator = ts.tokenToString(node.operatorToken.kind);
      if (operator === '&&') return (this.doubts++, resolveAll(node.right));
      if (operator === '||' || operator === '??') return resolveAll(node.left, node.right);
    }
    const here = { node, bindings };
    if (ts.isIdentifier(node)) return this.resolveDeclaration(this.resolver.findDeclaration(node), bindings) ?? [here];
    if (ts.isCallExpression(node)) return this.resolveCall(node, bindings) ?? [here];
    if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return [here];
    const key = ts.isPropertyAccessExpression(node)
      ? node.name.text
      : this.readText({ node: node.argumentExpression, bindings });
    const found =
      key === undefined ? [] : resolveAll(node.expression).flatMap((one) => this.readProperty(one, key) ?? here);
    return found.length > 0 ? found : [here];
  }

  private resolveDeclaration(node: ts.Node | undefined, bindings: Value['bindings']): Value[] | undefined {
    const { ts } = this;
    if (!node) return undefined;
    if (ts.isBindingElement(node) && !node.dotDotDotToken) {
      const key = ts.isArrayBindingPattern(node.parent)
        ? String(node.parent.elements.indexOf(node))
        : (this.syntax.readName(node.propertyName ?? node.name) ?? '');
      const owners = this.resolveDeclaration(node.parent.parent, bindings);
      const found = owners?.flatMap((owner) => this.readProperty(owner, key) ?? []);
      return found?.length ? found : undefined;
    }
    if (ts.isExportAssignment(node)) return this.resolve({ node: node.expression });
    if (ts.isClassLike(node) || ts.isSourceFile(node) || ts.isEnumDeclaration(node) || ts.isFunctionLike(node))
      return [{ node, bindings }];
    const given = bindings?.get(node);
    if (given) return given.flatMap((one) => this.resolve(one));
    const initializer =
      ts.isParameter(node) && !bindings ? undefined : (node as ts.HasExpressionInitializer).initializer;
    const values = [...(initializer ? [{ node: initializer, bindings }] : []), ...this.listWrites(node, bindings)];
    return values.length > 0 ? values.flatMap((one) => this.resolve(one)) : undefined;
  }

  /** Nothing if the owner is not known. */
  readProperty({ node, bindings }: Value, key: string): Value[] | undefined {
    const { ts, syntax } = this;
    if (ts.isSourceFile(node)) return this.resolveDeclaration(this.resolver.findExport(node, key), undefined);
    if (ts.isClassLike(node) || ts.isEnumDeclaration(node)) {
      const members: readonly ts.NamedDeclaration[] = node.members;
      const name = members.find((one) => syntax.readName(one.name) === key)?.name;
      return this.resolveDeclaration(name && this.resolver.findDeclaration(name), undefined);
    }
    if (ts.isArrayLiteralExpression(node) && /^\d+$/.test(key))
      return node.elements[Number(key)] && this.resolve({ node: node.elements[Number(key)] as ts.Node, bindings });
    if (!ts.isObjectLiteralExpression(node)) return undefined;
    const later = key === 'children' ? this.listWrites(node, bindings).flatMap((one) => this.resolve(one)) : [];
    return [...this.readField(node, bindings, key), ...later];
  }

  private readField(node: ts.ObjectLiteralExpression, bindings: Value['bindings'], key: string): Value[] {
    const { ts, syntax } = this;
    for (const property of node.properties.toReversed()) {
      if (ts.isSpreadAssignment(property)) {
        const owners = this.resolve({ node: property.expression, bindings });
        const found = owners.flatMap((owner) => this.limit(owner, () => this.readProperty(owner, key) ?? []));
        if (found.length > 0) return found;
      } else if (syntax.readName(property.name) === key) {
        const given = ts.isPropertyAssignment(property) ? property.initializer : property.name;
        return ts.isMethodDeclaration(property)
          ? [{ node: property, bindings }]
          : this.resolve({ node: given, bindings });
      }
    }
    return [];
  }

  private resolveCall(node: ts.CallExpression, bindings: Value['bindings']): Value[] | undefined {
    const { ts } = this;
    const { expression: callee } = node;
    const args = node.arguments.map((one): Value => ({ node: one, bindings }));
    const [first] = args;
    if (first && callee.kind === ts.SyntaxKind.ImportKeyword)
      return this.resolveDeclaration(this.resolver.findDeclaration(first.node), undefined);
    if (first && callee.end - callee.pos < 99 && GIVES_ARGUMENT.test(callee.getText())) return this.resolve(first);
    if (first && this.syntax.angularName(callee) === 'forwardRef') return this.call(first, []);
    if (ts.isPropertyAccessExpression(callee)) {
      const receiver = { node: callee.expression, bindings };
      if (GIVES_RECEIVER.has(callee.name.text)) return (this.doubts++, this.resolve(receiver));
      if (first && callee.name.text === 'then') return this.call(first, [[receiver]]);
    }
    return this.call(
      { node: callee, bindings },
      args.map((one) => [one]),
    );
  }

  /** What a function of the workspace may return. Nothing for any other. */
  call(callee: Value, args: Value[][]): Value[] | undefined {
    const { ts } = this;
    const results: Value[] = [];
    for (const { node, bindings } of this.resolve(callee)) {
      if (!ts.isFunctionLike(node) || !('body' in node) || !node.body) return undefined;
      const inner = new Map(bindings);
      node.parameters.forEach(
        (parameter, at) => args[at] && !parameter.dotDotDotToken && inner.set(parameter, args[at]),
      );
      const visit = (child: ts.Node): void => {
        if (ts.isReturnStatement(child) && child.expression)
          results.push(...this.resolve({ node: child.expression, bindings: inner }));
        else if (!ts.isFunctionLike(child) && !ts.isExpression(child)) ts.forEachChild(child, visit);
      };
      if (ts.isBlock(node.body)) visit(node.body);
      else results.push(...this.resolve({ node: node.body, bindings: inner }));
    }
    return results;
  }

  /** A property that holds lists. Their items are optional if it can have more than one value. */
  readLists(owner: Value, key: string): Value[] {
    return this.markDoubtful(() => this.readProperty(owner, key) ?? [], owner.isOptional);
  }

  markDoubtful(read: () => Value[], isOptional = false): Value[] {
    const { doubts } = this;
    const found = read();
    return isOptional || found.length > 1 || this.doubts > doubts ? found.map(toOptional) : found;
  }

  /** The items that a list may have, with nested lists flattened. Anything else is its own only item. */
  listItems(list: Value, enclosing: ReadonlySet<ts.Node> = new Set()): Value[] {
    const { ts } = this;
    const listOne = (value: Value): Value[] => {
      const { node, bindings } = value;
      // Inside a function, the same literal may stand for another list. The limit on depth ends that kind.
      if (enclosing.has(node) && !bindings?.size) return [];
      const listAll = (values: Value[]): Value[] => {
        const inner = new Set(enclosing).add(node);
        return values.flatMap((one) => this.listItems(one, inner));
      };
      const bind = (nodes: readonly ts.Node[]): Value[] => nodes.map((one) => ({ node: one, bindings }));
      if (ts.isArrayLiteralExpression(node))
        return [...listAll(bind(node.elements)), ...listAll(this.listWrites(node, bindings)).map(toOptional)];
      if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return [value];
      const { name, expression: receiver } = node.expression;
      if (name.text === 'concat') return listAll(bind([receiver, ...node.arguments]));
      const [callback] = bind(node.arguments);
      if (!callback || (name.text !== 'map' && name.text !== 'flatMap')) return [value];
      const items = listAll(bind([receiver]));
      const isKnown = items.every((one) => ts.isObjectLiteralExpression(one.node) || this.readText(one) !== undefined);
      const convert = (item: Value): Value[] =>
        this.markDoubtful(() => this.call(callback, [[item]]) ?? [callback], item.isOptional);
      return isKnown ? listAll(items.flatMap(convert)) : [value];
    };
    return this.limit(list, () =>
      this.markDoubtful(() => this.resolve(list), list.isOptional).flatMap((one) =>
        one.isOptional ? listOne(one).map(toOptional) : listOne(one),
      ),
    );
  }

  /** A constant string, if the value can be only that. */
  readText(value: Value): string | undefined {
    const { ts } = this;
    const [only, other] = this.resolve(value);
    if (!only || other) return undefined;
    const { node, bindings } = only;
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node)) return node.text;
    if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === '$localize')
      return this.readLocalized(node.template, bindings);
    let parts: ts.Node[];
    if (ts.isTemplateExpression(node))
      parts = [node.head, ...node.templateSpans.flatMap((one) => [one.expression, one.literal])];
    else if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
      parts = [node.left, node.right];
    else return undefined;
    let texts: (string | undefined)[] = [undefined];
    this.limit(only, () => {
      texts = parts.map((part) => this.readText({ node: part, bindings }));
      return [];
    });
    return texts.includes(undefined) ? undefined : texts.join('');
  }

  /** The source text, without the `:meaning@@id:` and `:NAME:` blocks: https://angular.dev/api/localize/init/$localize */
  private readLocalized(template: ts.TemplateLiteral, bindings: Value['bindings']): string | undefined {
    const strip = ({ text, rawText = text }: ts.TemplateLiteralLikeNode): string =>
      rawText.startsWith(':') ? text.replace(/^:[^:]*:/, '') : text;
    if (!this.ts.isTemplateExpression(template)) return strip(template);
    let texts: (string | undefined)[] = [undefined];
    this.limit({ node: template }, () => {
      texts = template.templateSpans.flatMap((one) => [
        this.readText({ node: one.expression, bindings }),
        strip(one.literal),
      ]);
      return [];
    });
    return texts.includes(undefined) ? undefined : strip(template.head) + texts.join('');
  }

  /** Whether a value is an object literal whose every key is known. */
  isWholeObject({ node, bindings }: Value): boolean {
    const { ts, syntax } = this;
    if (!ts.isObjectLiteralExpression(node)) return false;
    const listUnknown = (): Value[] =>
      node.properties.flatMap((property) => {
        if (!ts.isSpreadAssignment(property)) return syntax.readName(property.name) === undefined ? { node } : [];
        return this.resolve({ node: property.expression, bindings }).filter((one) => !this.isWholeObject(one));
      });
    return this.limit({ node }, listUnknown).length === 0;
  }

  /** The keys that an object literal may have. */
  listKeys({ node, bindings }: Value): string[] {
    const { ts, syntax } = this;
    const listProperties = (owner: Value): Value[] =>
      this.limit(owner, () =>
        (ts.isObjectLiteralExpression(owner.node) ? owner.node.properties : []).flatMap((one) =>
          ts.isSpreadAssignment(one)
            ? this.resolve({ node: one.expression, bindings: owner.bindings }).flatMap(listProperties)
            : { node: one },
        ),
      );
    return listProperties({ node, bindings }).flatMap(
      (one) => syntax.readName((one.node as ts.NamedDeclaration).name) ?? [],
    );
  }

  private listWrites(target: ts.Node, bindings: Value['bindings']): Value[] {
    return this.writes.list(target).map((node) => ({ node, bindings }));
  }
}
