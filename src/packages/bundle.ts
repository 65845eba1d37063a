import type ts from 'typescript';
import type { Fields } from '../classes/metadata';
import { getOrCreate } from '../support/records';
import type { Resolver } from '../syntax/resolver';
import { Syntax, type Imported } from '../syntax/syntax';
import type { TypeScript } from '../workspace/toolchain';

/** A class in a library's JavaScript. */
export interface BundledClass {
  file: string;
  /** The name that its module has for it. */
  name: string;
  /** It resolves the constants of that file. */
  syntax: Syntax;
  owner: ts.ClassLikeDeclaration;
  /** The statements that declare and decorate it. */
  source: string;
  /** The argument of its `ɵɵngDeclare…` call. A plain base class has none. */
  fields?: Fields;
  /** The `deps` of its factory. */
  dependencies: ts.Expression[];
  isComponent: boolean;
  /** Mixins, which are not read, lie between it and the name that was asked for. */
  hasMixins?: boolean;
}

/** Where a name leads: to a name in the same module, or with `from` to an export of another. */
export type Link = Imported | { from?: undefined; name: string };

/** In a bundle, Angular's functions go by their own names. */
class BundleSyntax extends Syntax {
  /** Chunks export under shortened names. */
  override importedName(node: ts.Identifier): string {
    return node.text;
  }

  override angularName(node: ts.Expression): string | undefined {
    return this.readName(this.ts.isPropertyAccessExpression(node) ? node.name : node)?.replace(/\$\d+$/, '');
  }
}

/** One ES module of a package, with the names at its top level. */
export class Bundle implements Resolver {
  readonly syntax: Syntax;
  readonly exports = new Map<string, Link>();
  /** The specifiers of its `export *` statements. */
  readonly stars: string[] = [];
  private readonly source: ts.SourceFile;
  private readonly declarations = new Map<string, { node: ts.Declaration; statement: ts.Statement }>();
  /** The statements that assign to a name or to its properties, as older compilers add static fields and decorators. */
  private readonly additions = new Map<string, ts.Statement[]>();
  private readonly scopes = new Map<ts.Node, Set<string>>();

  constructor(
    private readonly ts: TypeScript,
    readonly file: string,
    text: string,
    readonly lacksProvider: (token: string) => boolean,
  ) {
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode?.ParseNone };
    // As TypeScript, which spares the parser the search for types in comments.
    this.source = ts.createSourceFile('bundle.ts', text, options);
    this.syntax = new BundleSyntax(ts, this);
    for (const statement of this.source.statements) this.index(statement);
  }

  private index(statement: ts.Statement): void {
    const { ts, syntax } = this;
    const declare = (node: ts.NamedDeclaration): void => {
      const name = syntax.readName(node.name);
      if (name === undefined) return;
      this.declarations.set(name, { node, statement });
      const kinds = (ts.canHaveModifiers(statement) && statement.modifiers?.map(({ kind }) => kind)) || [];
      if (kinds.includes(ts.SyntaxKind.ExportKeyword))
        this.exports.set(kinds.includes(ts.SyntaxKind.DefaultKeyword) ? 'default' : name, { name });
    };
    if (ts.isClassDeclaration(statement) || ts.isFunctionDeclaration(statement)) declare(statement);
    else if (ts.isVariableStatement(statement)) statement.declarationList.declarations.forEach(declare);
    else if (ts.isExportDeclaration(statement)) {
      const { exportClause, moduleSpecifier } = statement;
      const from = syntax.readName(moduleSpecifier);
      if (!exportClause && from) this.stars.push(from);
      for (const { name, propertyName } of exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [])
        this.exports.set(name.text, { from, name: (propertyName ?? name).text });
    } else if (ts.isExpressionStatement(statement) && ts.isBinaryExpression(statement.expression)) {
      const { left } = statement.expression;
      const name = syntax.readName(ts.isPropertyAccessExpression(left) ? left.expression : left);
      if (name) getOrCreate(this.additions, name, () => []).push(statement);
    }
  }

  /** Parents are set only in the statements that are read, which are few of a bundle's. */
  private setParents(node: ts.Node, parent: ts.Node = this.source): void {
    if (node.parent) return;
    (node as { parent: ts.Node }).parent = parent;
    this.ts.forEachChild(node, (child) => this.setParents(child, node));
  }

  /** Where `name`, or `namespace.name`, is imported from. */
  findImport(reference: string): Imported | undefined {
    const [head = '', member] = reference.split('.');
    const imported = this.syntax.readImports(this.source).get(head);
    return imported && member !== undefined ? { from: imported.from, name: member } : imported;
  }

  /** The name under which the module declares what it may export by another. */
  findOriginal(name: string): Link | undefined {
    return this.exports.get(name) ?? [...this.exports.values()].find((link) => link.name === name);
  }

  declares(name: string): boolean {
    return this.declarations.has(name);
  }

  /** What a top-level variable is set to. Of `mixinA(mixinB(Base))` that is `Base`. */
  private readValue(name: string): { value?: ts.Expression; hasMixins: boolean } {
    const { ts, syntax } = this;
    const { node } = this.declarations.get(name) ?? {};
    const whole =
      node && ts.isVariableDeclaration(node) && node.initializer ? syntax.unwrap(node.initializer) : undefined;
    let value = whole;
    while (value && ts.isCallExpression(value) && ts.isIdentifier(value.expression) && value.arguments[0])
      value = value.arguments[0];
    return { value, hasMixins: value !== whole };
  }

  hasMixins(name: string): boolean {
    return this.readValue(name).hasMixins;
  }

  /** The name that a top-level variable is only another name for, with or without mixins. */
  findAlias(name: string): Link | undefined {
    const { ts } = this;
    const { value } = this.readValue(name);
    const isName = value && (ts.isIdentifier(value) || ts.isPropertyAccessExpression(value));
    return isName ? { name: value.getText(this.source) } : undefined;
  }

  /** The class that a top-level name holds. */
  findClass(name: string): BundledClass | undefined {
    const { ts, syntax, file } = this;
    const { node, statement } = this.declarations.get(name) ?? {};
    if (!node || !statement) return undefined;
    const additions = this.additions.get(name) ?? [];
    for (const one of [statement, ...additions]) this.setParents(one);

    let owner: ts.ClassLikeDeclaration | undefined;
    const calls = new Map<string, ts.Expression | undefined>();
    const visit = (one: ts.Node): void => {
      if (ts.isClassLike(one)) owner ??= one;
      const callee = ts.isCallExpression(one) ? syntax.unwrap(one.expression) : undefined;
      const called = (callee && syntax.angularName(callee)) ?? '';
      if (ts.isCallExpression(one) && called.startsWith('ɵɵngDeclare'))
        getOrCreate(calls, called, () => one.arguments[0]);
      // Standard decorators put the class in a function that is called at once.
      else if (callee && (ts.isArrowFunction(callee) || ts.isFunctionExpression(callee))) visit(callee.body);
      else if (!ts.isFunctionLike(one)) ts.forEachChild(one, visit);
    };
    [node, ...additions].forEach(visit);
    const fields = syntax.readFields(calls.get('ɵɵngDeclareComponent') ?? calls.get('ɵɵngDeclareDirective'));
    const dependencies = syntax.readItems(syntax.readFields(calls.get('ɵɵngDeclareFactory'))?.get('deps'));
    const source = [statement, ...additions].map((one) => one.getText()).join('\n');
    const isComponent = calls.has('ɵɵngDeclareComponent');
    return owner && { file, name, syntax, owner, source, fields, dependencies, isComponent };
  }

  /** Whether a top-level name holds an `InjectionToken` with no factory. */
  isBareToken(name: string): boolean {
    const { node } = this.declarations.get(name) ?? {};
    const value = node && this.ts.isVariableDeclaration(node) ? node.initializer : undefined;
    return Boolean(value && this.ts.isNewExpression(value) && (value.arguments?.length ?? 0) < 2);
  }

  /** The names that a function or a block declares. */
  private listLocals(scope: ts.Node): Set<string> {
    const { ts } = this;
    return getOrCreate(this.scopes, scope, () => {
      const names = new Set<string>();
      const visit = (node: ts.Node): void => {
        const declares = ts.isVariableDeclaration(node) || ts.isParameter(node) || ts.isBindingElement(node);
        if (declares && ts.isIdentifier(node.name)) names.add(node.name.text);
        if (!ts.isFunctionLike(node) && !ts.isBlock(node) && !ts.isExpression(node)) ts.forEachChild(node, visit);
      };
      ts.forEachChild(scope, visit);
      return names;
    });
  }

  /** Finds constants only, and no object that code may fill, such as a registry or a counter. */
  findDeclaration(node: ts.Node): ts.Declaration | undefined {
    const { ts } = this;
    const found = ts.isIdentifier(node) ? this.declarations.get(node.text) : undefined;
    if (!found || !ts.isIdentifier(node) || !ts.isVariableDeclaration(found.node)) return undefined;
    const isShadowing = (scope: ts.Node): boolean =>
      (ts.isFunctionLike(scope) || ts.isBlock(scope)) && this.listLocals(scope).has(node.text);
    if (ts.findAncestor(node, isShadowing)) return undefined;
    this.setParents(found.statement);
    const { initializer } = found.node;
    const isContainer =
      initializer && (ts.isObjectLiteralExpression(initializer) || ts.isArrayLiteralExpression(initializer));
    return isContainer && !/^[A-Z][A-Z\d_]+$/.test(node.text) ? undefined : found.node;
  }

  evaluateMember(): undefined {
    return undefined;
  }

  exportedAs(): undefined {
    return undefined;
  }
}
