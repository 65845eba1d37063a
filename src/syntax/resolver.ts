import path from 'node:path';
import fs from 'node:fs';
import type ts from 'typescript';
import { withForwardSlashes } from '../support/paths';
import { getOrCreate } from '../support/records';
import { readText } from '../support/text';
import type { TypeScript } from '../workspace/toolchain';

/** Says what a name in a source file refers to. */
export interface Resolver {
  findDeclaration(node: ts.Node): ts.Declaration | undefined;
  evaluateMember(member: ts.EnumMember): string | number | undefined;
  /** The name under which `module` exports what `node` refers to through other files' exports. */
  exportedAs(node: ts.Node, module: string): string | undefined;
  /** Whether a class or token surely has no provider of its own, so that only a directive or the application can give one. */
  lacksProvider?(token: string): boolean;
}

export class ProgramResolver implements Resolver {
  constructor(
    private readonly ts: TypeScript,
    private readonly checker: ts.TypeChecker,
    private readonly onFound?: (declaration: ts.Declaration, from: ts.Node) => void,
  ) {}

  findDeclaration(node: ts.Node): ts.Declaration | undefined {
    const { ts, checker } = this;
    const isShorthand = ts.isShorthandPropertyAssignment(node.parent);
    const symbol = isShorthand
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return this.follow(symbol, node);
  }

  /** The value that a module exports under a name, which may be `default`. */
  findExport(module: ts.SourceFile, name: string): ts.Declaration | undefined {
    const symbol = this.checker.getSymbolAtLocation(module);
    return this.follow(symbol && this.checker.tryGetMemberInModuleExports(name, symbol), module);
  }

  private follow(symbol: ts.Symbol | undefined, from: ts.Node): ts.Declaration | undefined {
    const target = symbol && symbol.flags & this.ts.SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
    const declaration = target?.valueDeclaration;
    if (declaration) this.onFound?.(declaration, from);
    return declaration;
  }

  evaluateMember(member: ts.EnumMember): string | number | undefined {
    return this.checker.getConstantValue(member);
  }

  exportedAs(node: ts.Node, module: string): string | undefined {
    const { ts, checker } = this;
    const seen = new Set<ts.Symbol>();
    for (let symbol = checker.getSymbolAtLocation(node); symbol && !seen.has(symbol);) {
      seen.add(symbol);
      const [declaration] = symbol.declarations ?? [];
      if (!declaration) return undefined;
      if (declaration.getSourceFile().fileName.includes(`/${module}/`)) return symbol.name;
      if (ts.isExportSpecifier(declaration) || ts.isImportSpecifier(declaration)) {
        const { moduleSpecifier } = ts.isExportSpecifier(declaration)
          ? declaration.parent.parent
          : declaration.parent.parent.parent;
        const from = moduleSpecifier && ts.isStringLiteral(moduleSpecifier) ? moduleSpecifier.text : undefined;
        if (from === module) return (declaration.propertyName ?? declaration.name).text;
      }
      symbol = symbol.flags & ts.SymbolFlags.Alias ? checker.getImmediateAliasedSymbol(symbol) : undefined;
    }
    return undefined;
  }
}

/**
 * Resolves top-level names and relative imports by parsing only the files that it is asked about.
 * A program takes seconds where this takes milliseconds, but this knows no types and no packages.
 */
export class FileResolver implements Resolver {
  private readonly files = new Map<string, ts.SourceFile | undefined>();

  constructor(private readonly ts: TypeScript) {}

  parse(file: string): ts.SourceFile | undefined {
    const { ts } = this;
    const options = { languageVersion: ts.ScriptTarget.Latest, jsDocParsingMode: ts.JSDocParsingMode?.ParseNone };
    return getOrCreate(this.files, file, () =>
      fs.existsSync(file) ? ts.createSourceFile(withForwardSlashes(file), readText(file), options, true) : undefined,
    );
  }

  findDeclaration(node: ts.Node): ts.Declaration | undefined {
    const { ts } = this;
    if (ts.isIdentifier(node)) return this.findTopLevel(node.getSourceFile(), node.text, new Set());
    const owner = ts.isPropertyAccessExpression(node) ? this.findDeclaration(node.expression) : undefined;
    const members: readonly ts.NamedDeclaration[] =
      owner && (ts.isEnumDeclaration(owner) || ts.isClassLike(owner)) ? owner.members : [];
    return members.find(({ name }) => ts.isPropertyAccessExpression(node) && name?.getText() === node.name.text);
  }

  private findTopLevel(file: ts.SourceFile, name: string, seen: Set<ts.Node>): ts.Declaration | undefined {
    const { ts } = this;
    for (const statement of file.statements) {
      if (ts.isVariableStatement(statement)) {
        const found = statement.declarationList.declarations.find(
          (one) => ts.isIdentifier(one.name) && one.name.text === name,
        );
        if (found) return found;
      } else if (ts.isClassDeclaration(statement) || ts.isEnumDeclaration(statement)) {
        if (statement.name?.text === name) return statement;
      } else if (ts.isImportDeclaration(statement) && ts.isStringLiteral(statement.moduleSpecifier)) {
        const bindings = statement.importClause?.namedBindings;
        const found =
          bindings && ts.isNamedImports(bindings) && bindings.elements.find((one) => one.name.text === name);
        const from = statement.moduleSpecifier.text;
        if (!found || !from.startsWith('.') || seen.has(found)) continue;
        const target = this.parse(path.resolve(path.dirname(file.fileName), `${from.replace(/\.js$/, '')}.ts`));
        return target && this.findTopLevel(target, (found.propertyName ?? found.name).text, seen.add(found));
      }
    }
    return undefined;
  }

  evaluateMember(member: ts.EnumMember): string | number | undefined {
    const { ts } = this;
    const { members } = member.parent;
    const position = members.indexOf(member);
    const start = members.findLastIndex((one, at) => at <= position && one.initializer);
    const first = members[start]?.initializer;
    if (!first) return position;
    if (ts.isNumericLiteral(first)) return Number(first.text) + position - start;
    return ts.isStringLiteralLike(first) ? first.text : undefined;
  }

  exportedAs(): undefined {
    return undefined;
  }
}
