import type ts from 'typescript';
import { hashContent } from '../support/hash';
import type { TypeScript } from '../workspace/toolchain';

/** What other files can see of one file. An edit that leaves it as it is changes no name and no type elsewhere. */
export interface FileOutline {
  /** A hash of the values that it exports, by kind and name. */
  exports: string;
  /** The same of its decorated classes, with where their decorators come from. */
  classes: string;
  /** It may export what it imports. */
  reexports: boolean;
  /** A hash of all that its types can be inferred from. */
  types: string;
  /** The imports that those types may rest on, as they are written. */
  typeImports: string[];
}

const RETURNS_A_VALUE = /\breturn\b(?!;)|\byield\b/;

/** Leaves out whole lines of comment, where those cannot be part of a string. */
function withoutCommentLines(text: string): string {
  return !text.includes('//') || /`|\\\n/.test(text) ? text : text.replace(/^[ \t]*\/\/.*\n/gm, '');
}

function listImportedNames(ts: TypeScript, { importClause }: ts.ImportDeclaration): ts.NamedDeclaration[] {
  const bindings = importClause?.namedBindings;
  const named = !bindings ? [] : ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements;
  return [...(importClause?.name ? [importClause] : []), ...named];
}

/** It slices the text at the tree's positions and scans no tokens, as every file of a cold run goes through it. */
class Outliner {
  constructor(
    private readonly ts: TypeScript,
    private readonly file: ts.SourceFile,
  ) {}

  private slice(node: ts.Node, end = node.end): string {
    return this.file.text.slice(node.getStart(this.file), end);
  }

  /** A declaration without the body or initial value that its type does not follow from. */
  private outlineMember(node: ts.Node, infersFromConstructor = false): string {
    const { ts } = this;
    if (ts.isPropertyDeclaration(node) && node.type) return this.slice(node, node.type.end);
    if (!ts.isFunctionLike(node) || !('body' in node) || !node.body) return this.slice(node);
    const decidesType = ts.isConstructorDeclaration(node)
      ? infersFromConstructor
      : !node.type && RETURNS_A_VALUE.test(this.slice(node.body));
    return this.slice(node, decidesType ? node.end : node.body.pos);
  }

  outlineStatement(node: ts.Statement): string {
    const { ts } = this;
    if (!ts.isClassDeclaration(node)) return this.outlineMember(node);
    const { name, typeParameters = [], heritageClauses = [], members } = node;
    const head = [...(ts.getModifiers(node) ?? []), ...(name ? [name] : []), ...typeParameters, ...heritageClauses];
    const infers = members.some((one) => ts.isPropertyDeclaration(one) && !one.type && !one.initializer);
    return [...head.map((one) => this.slice(one)), ...members.map((one) => this.outlineMember(one, infers))].join('\n');
  }

  /** The values that a statement declares, with how they are exported and decorated. */
  listBindings(node: ts.Statement, exportsByName: boolean): string[] {
    const { ts } = this;
    if (ts.isExportDeclaration(node) || ts.isModuleDeclaration(node) || ts.isImportEqualsDeclaration(node))
      return [this.slice(node)];
    if (ts.isExportAssignment(node)) return [ts.isIdentifier(node.expression) ? this.slice(node) : 'default'];
    if (ts.isImportDeclaration(node)) return exportsByName ? [this.slice(node)] : [];
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node) || !ts.canHaveModifiers(node)) return [];
    const modifiers = (node.modifiers ?? []).map((one) =>
      this.slice(
        one,
        ts.isDecorator(one) && ts.isCallExpression(one.expression) ? one.expression.expression.end : one.end,
      ),
    );
    if (modifiers.length === 0 && !exportsByName) return [];
    const declarations = ts.isVariableStatement(node)
      ? node.declarationList.declarations
      : [node as ts.NamedDeclaration];
    return [`${node.kind}`, ...modifiers, ...declarations.map(({ name }) => (name ? this.slice(name) : ''))];
  }

  /** The imported names that `text` mentions, each as `module` and how it is imported. */
  listImportsIn(text: string): [string, string][] {
    const { ts } = this;
    return this.file.statements.filter(ts.isImportDeclaration).flatMap((statement) =>
      listImportedNames(ts, statement)
        .filter(({ name }) => name && ts.isIdentifier(name) && text.includes(name.text))
        .map((one): [string, string] => [(statement.moduleSpecifier as ts.StringLiteral).text, this.slice(one)]),
    );
  }
}

export function outlineFile(ts: TypeScript, file: ts.SourceFile): FileOutline {
  const outliner = new Outliner(ts, file);
  const { statements } = file;
  const exportsByName = statements.some(
    (one) =>
      (ts.isExportDeclaration(one) && !one.moduleSpecifier) ||
      (ts.isExportAssignment(one) && ts.isIdentifier(one.expression)),
  );
  const bindings = statements.flatMap((one) => outliner.listBindings(one, exportsByName));
  const classes = statements.flatMap((one) =>
    ts.isClassDeclaration(one) && ts.getDecorators(one) ? outliner.listBindings(one, false) : [],
  );
  const decorators = outliner.listImportsIn(bindings.filter((one) => one.startsWith('@')).join());

  const declared = statements.filter((one) => !ts.isImportDeclaration(one));
  const types = withoutCommentLines(declared.map((one) => outliner.outlineStatement(one)).join('\n'));
  const imported = outliner.listImportsIn(types);
  const inline = [...types.matchAll(/\b(?:from|import\s*\(|require\s*\()\s*['"`]([^'"`]+)/g)].map(
    ([, from = '']) => from,
  );
  return {
    exports: hashContent(JSON.stringify(bindings)),
    classes: hashContent(JSON.stringify([classes, decorators])),
    reexports:
      exportsByName || statements.some((one) => ts.isExportDeclaration(one) || ts.isImportEqualsDeclaration(one)),
    types: hashContent(types + JSON.stringify(imported)),
    typeImports: [...new Set([...imported.map(([from]) => from), ...inline])],
  };
}
