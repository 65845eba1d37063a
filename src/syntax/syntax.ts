import type ts from 'typescript';
import type { Expr } from '../model/expression';
import { getOrCreate } from '../support/records';
import type { TypeScript } from '../workspace/toolchain';
import type { Resolver } from './resolver';

const CORE = '@angular/core';

export interface Imported {
  from: string;
  /** `*` for a namespace. */
  name: string;
}

/** Answers what a piece of TypeScript or JavaScript refers to. With no resolver, a name such as `input` is taken to be Angular's. */
export class Syntax {
  /** The initialisers of constants that have been converted, for use in a routine and in an initial value. */
  readonly constants = new Map<ts.Expression, Map<boolean, Expr | undefined>>();
  private readonly imports = new Map<ts.SourceFile, Map<string, Imported>>();

  constructor(
    readonly ts: TypeScript,
    readonly resolver?: Resolver,
  ) {}

  /** Without parentheses, casts and `!`. */
  unwrap(node: ts.Expression): ts.Expression {
    const { ts } = this;
    const isWrapper =
      ts.isParenthesizedExpression(node) ||
      ts.isAsExpression(node) ||
      ts.isNonNullExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isTypeAssertionExpression(node);
    return isWrapper ? this.unwrap(node.expression) : node;
  }

  readName(name: ts.Node | undefined): string | undefined {
    const { ts } = this;
    const isPlain =
      name &&
      (ts.isIdentifier(name) ||
        ts.isPrivateIdentifier(name) ||
        ts.isStringLiteralLike(name) ||
        ts.isNumericLiteral(name));
    return isPlain ? name.text : undefined;
  }

  /** The only expression that a function returns. */
  returned(body: ts.ConciseBody | undefined): ts.Expression | undefined {
    const { ts } = this;
    if (!body || !ts.isBlock(body)) return body;
    const [only] = body.statements;
    return body.statements.length === 1 && only && ts.isReturnStatement(only) ? only.expression : undefined;
  }

  readImports(file: ts.SourceFile): Map<string, Imported> {
    const { ts } = this;
    return getOrCreate(this.imports, file, () => {
      const imports = new Map<string, Imported>();
      for (const statement of file.statements.filter(ts.isImportDeclaration)) {
        const from = this.readName(statement.moduleSpecifier) ?? '';
        const bindings = statement.importClause?.namedBindings;
        if (bindings && ts.isNamespaceImport(bindings)) imports.set(bindings.name.text, { from, name: '*' });
        else
          for (const { name, propertyName } of bindings?.elements ?? [])
            imports.set(name.text, { from, name: (propertyName ?? name).text });
      }
      return imports;
    });
  }

  /** The name under which a module imports what it calls `node`. */
  importedName(node: ts.Identifier): string {
    return this.readImports(node.getSourceFile()).get(node.text)?.name ?? node.text;
  }

  /** The name under which @angular/core exports what `node` refers to. It needs no node_modules. */
  angularName(node: ts.Expression): string | undefined {
    const { ts, resolver } = this;
    const imports = this.readImports(node.getSourceFile());
    if (!resolver && ts.isIdentifier(node)) return node.text;
    const head = ts.isPropertyAccessExpression(node) ? node.expression : node;
    const imported = ts.isIdentifier(head) ? imports.get(head.text) : undefined;
    if (ts.isPropertyAccessExpression(node) && (!resolver || (imported?.from === CORE && imported.name === '*')))
      return node.name.text;
    if (!imported || !resolver || (head !== node && imported.name !== '*')) return undefined;
    return imported.from === CORE ? imported.name : resolver.exportedAs(node, CORE);
  }

  /** The arguments of each of Angular's decorators `name` on a class, member or parameter. */
  listDecorators(node: ts.Node, name: string): (readonly ts.Expression[])[] {
    const { ts } = this;
    return ((ts.canHaveDecorators(node) && ts.getDecorators(node)) || []).flatMap(({ expression }) =>
      ts.isCallExpression(expression) && this.angularName(expression.expression) === name ? [expression.arguments] : [],
    );
  }

  decorator(node: ts.Node, name: string): readonly ts.Expression[] | undefined {
    return this.listDecorators(node, name)[0];
  }

  findDeclaration(node: ts.Node): ts.Declaration | undefined {
    return this.resolver?.findDeclaration(node);
  }

  /** What a constant, a static field or a property of a constant object is set to. */
  findInitialiser(declaration: ts.Declaration | undefined): ts.Expression | undefined {
    const { ts } = this;
    if (!declaration) return undefined;
    if (ts.isVariableDeclaration(declaration))
      return declaration.parent.flags & ts.NodeFlags.Const ? declaration.initializer : undefined;
    if (ts.isExportAssignment(declaration)) return declaration.expression;
    if (ts.isEnumMember(declaration)) return declaration.initializer;
    const isStatic =
      ts.isPropertyDeclaration(declaration) && ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Static;
    return isStatic ? declaration.initializer : undefined;
  }

  /** Follows names to the expression that they stand for, as Angular's compiler does in a decorator. */
  follow(start: ts.Expression, depth = 0): ts.Expression {
    const { ts } = this;
    const node = this.unwrap(start);
    if (depth > 32) return node;
    if (ts.isCallExpression(node) && this.angularName(node.expression) === 'forwardRef') {
      const [thunk] = node.arguments;
      const inner = thunk && (ts.isArrowFunction(thunk) || ts.isFunctionExpression(thunk)) && this.returned(thunk.body);
      return inner ? this.follow(inner, depth + 1) : node;
    }
    if (!ts.isIdentifier(node) && !ts.isPropertyAccessExpression(node)) return node;
    const field = ts.isPropertyAccessExpression(node)
      ? this.readFields(node.expression, depth + 1)?.get(node.name.text)
      : undefined;
    const next = field ?? this.findInitialiser(this.findDeclaration(node));
    return next ? this.follow(next, depth + 1) : node;
  }

  /** The properties of an object literal, spreads included. */
  readFields(start: ts.Expression | undefined, depth = 0): Map<string, ts.Expression> | undefined {
    const { ts } = this;
    const node = start && this.follow(start, depth);
    if (!node || !ts.isObjectLiteralExpression(node) || depth > 32) return undefined;
    const fields = new Map<string, ts.Expression>();
    for (const property of node.properties) {
      const key =
        property.name && ts.isComputedPropertyName(property.name)
          ? this.follow(property.name.expression, depth + 1)
          : property.name;
      const name = this.readName(key) ?? '';
      if (ts.isPropertyAssignment(property)) fields.set(name, property.initializer);
      else if (ts.isShorthandPropertyAssignment(property)) fields.set(name, property.name);
      else if (ts.isSpreadAssignment(property))
        this.readFields(property.expression, depth + 1)?.forEach((value, key) => fields.set(key, value));
    }
    return fields;
  }

  /** The items of an array, flattened. Any other expression gives a list of itself. */
  readItems(start: ts.Expression | undefined, seen = new Set<ts.Node>()): ts.Expression[] {
    const { ts } = this;
    const node = start && this.follow(ts.isSpreadElement(start) ? start.expression : start);
    if (!node || seen.has(node)) return [];
    seen.add(node);
    if (ts.isConditionalExpression(node))
      return [node.whenTrue, node.whenFalse].flatMap((arm) => this.readItems(arm, seen));
    if (ts.isArrowFunction(node)) return this.readItems(this.returned(node.body), seen);
    return ts.isArrayLiteralExpression(node)
      ? node.elements.flatMap((element) => this.readItems(element, seen))
      : [node];
  }

  flag(node: ts.Expression | undefined): boolean | undefined {
    const kind = node && this.follow(node).kind;
    return kind === this.ts.SyntaxKind.TrueKeyword
      ? true
      : kind === this.ts.SyntaxKind.FalseKeyword
        ? false
        : undefined;
  }

  findBase(node: ts.ClassLikeDeclaration): ts.Expression | undefined {
    return node.heritageClauses?.find(({ token }) => token === this.ts.SyntaxKind.ExtendsKeyword)?.types[0]?.expression;
  }
}
