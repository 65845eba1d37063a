import type ts from 'typescript';
import type { DirectiveScope } from '../model/directive';
import type { Remark } from '../model/report';
import { getOrCreate } from '../support/records';
import type { DirectiveReader } from './directives';
import { declared, namesInTuple } from '../packages/library-index';
import { placeAt } from '../syntax/strings';
import type { Syntax } from '../syntax/syntax';

/** A class, or a reference to one that could not be followed. */
type Entry = ts.Node;

const CONSEQUENCE = 'Elements and attributes that may belong to its directives are not checked.';

/** Works out which directives a component's template may use, as Angular does. */
export class ScopeReader {
  private readonly declaringModules = new Map<Entry, ts.ClassLikeDeclaration>();
  /** Two NgModules declare one class, so their order decides its scope. */
  readonly hasRivalModules: boolean;
  private readonly exports = new Map<ts.Node, Entry[]>();

  constructor(
    private readonly syntax: Syntax,
    private readonly directives: DirectiveReader,
    classes: ts.ClassLikeDeclaration[],
    private readonly isStandaloneByDefault: boolean,
  ) {
    let hasRivals = false;
    for (const module of classes)
      for (const entry of this.readModuleList(module, 'declarations'))
        if (getOrCreate(this.declaringModules, entry, () => module) !== module) hasRivals = true;
    this.hasRivalModules = hasRivals;
  }

  /** The classes that the NgModules declare. */
  listDeclared(): ts.ClassLikeDeclaration[] {
    return [...this.declaringModules.keys()].filter(this.syntax.ts.isClassLike);
  }

  /** The class that decides a component's scope: its NgModule, or itself. */
  findScopeOwner(component: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration {
    return this.declaringModules.get(component) ?? component;
  }

  readScope(owner: ts.ClassLikeDeclaration): DirectiveScope {
    const { ts } = this.syntax;
    const fields = this.directives.readMetadata(owner);
    const reached = new Set(
      fields
        ? [owner, ...['imports', 'deferredImports'].flatMap((key) => this.listEntries(fields.get(key)))]
        : [...this.readModuleList(owner, 'declarations'), ...this.readModuleList(owner, 'imports')],
    );
    const directives = new Set<string>();
    const gaps = new Map<string, Remark>();
    for (const entry of reached) {
      if (ts.isClassLike(entry)) {
        for (const exported of this.listExports(entry)) reached.add(exported);
        const directive = this.directives.readDirective(entry);
        if (directive) directives.add(directive.id);
      } else {
        const gap = this.explainUnfollowed(entry, owner);
        getOrCreate(gaps, gap.message, () => gap);
      }
    }
    if (fields && !(this.syntax.flag(fields.get('standalone')) ?? this.isStandaloneByDefault)) {
      const message =
        `${owner.name?.text ?? 'This component'} is not standalone, and no NgModule that the tsconfig reaches declares it. ` +
        'Elements and attributes that may belong to directives are not checked. Declare it, or add its module to the tsconfig.';
      gaps.set(message, this.remark(owner.name ?? owner, message));
    }
    return {
      directives: [...directives],
      complete: gaps.size === 0,
      gaps: gaps.size > 0 ? [...gaps.values()] : undefined,
    };
  }

  private remark(node: ts.Node, message: string): Remark {
    return { ...placeAt(node.getSourceFile(), node.getStart(), this.directives.workspaceRoot), message };
  }

  /** The gap stands at the import statement behind a reference, or else at the reference. */
  private explainUnfollowed(reference: ts.Node, owner: ts.ClassLikeDeclaration): Remark {
    const { syntax } = this;
    const file = reference.getSourceFile();
    const text = reference.getText().replace(/\s+/g, ' ').slice(0, 60);
    const root = /^[\w$]+/.exec(text)?.[0] ?? '';
    const from = syntax.readImports(file).get(root)?.from;
    const statement = file.statements
      .filter(syntax.ts.isImportDeclaration)
      .find((one) => syntax.readName(one.moduleSpecifier) === from);
    const isResolved = statement && syntax.findDeclaration(statement.moduleSpecifier);
    // The user cannot act on a place in a library's declaration file.
    const place = (node: ts.Node): ts.Node => (file.isDeclarationFile ? (owner.name ?? owner) : node);
    if (statement && !isResolved) {
      const remedy = from?.startsWith('.')
        ? 'Correct the path, or generate the file.'
        : 'Install or build that package, or map it under "paths" in the tsconfig.';
      return this.remark(
        place(statement.moduleSpecifier),
        `The import "${from}" cannot be resolved. ${CONSEQUENCE} ${remedy}`,
      );
    }
    const remedy = 'List the classes or modules themselves, or check that it is exported.';
    return this.remark(place(reference), `"${text}" cannot be followed to a class. ${CONSEQUENCE} ${remedy}`);
  }

  private readModuleList(module: ts.ClassLikeDeclaration, key: string): Entry[] {
    return this.listEntries(this.syntax.readFields(this.syntax.decorator(module, 'NgModule')?.[0])?.get(key));
  }

  private listExports(module: ts.ClassLikeDeclaration): Entry[] {
    return getOrCreate(this.exports, module, () => {
      if (!module.getSourceFile().isDeclarationFile) return this.readModuleList(module, 'exports');
      return this.readTypeEntries(declared(this.syntax, module, 'ɵmod')?.[3]);
    });
  }

  private readTypeEntries(type: ts.TypeNode | undefined): Entry[] {
    return namesInTuple(this.syntax, type).map((name) => this.directives.findClass(name) ?? name);
  }

  private listEntries(list: ts.Expression | undefined, depth = 0): Entry[] {
    const { syntax } = this;
    const { ts } = syntax;
    return syntax.readItems(list).flatMap((item): Entry[] => {
      if (depth > 8) return [item];
      const module = syntax.readFields(item)?.get('ngModule');
      if (module) return this.listEntries(module, depth + 1);
      if (ts.isCallExpression(item)) return this.listReturned(item, depth);
      const declaration = syntax.findDeclaration(item);
      if (declaration && ts.isClassLike(declaration)) return [declaration];
      // A library declares its arrays of directives by their type alone.
      const type = declaration && ts.isVariableDeclaration(declaration) ? declaration.type : undefined;
      const typed = [...this.readTypeEntries(type), ...this.readProvidedModule(type)];
      return typed.length > 0 ? typed : [item];
    });
  }

  /** The `T` of `ModuleWithProviders<T>`. */
  private readProvidedModule(type: ts.TypeNode | undefined): Entry[] {
    const { ts } = this.syntax;
    const isWrapper =
      type &&
      (ts.isTypeReferenceNode(type) || ts.isImportTypeNode(type)) &&
      type.getText().includes('ModuleWithProviders<');
    const [argument] = (isWrapper && type.typeArguments) || [];
    const module =
      argument && ts.isTypeReferenceNode(argument) ? this.directives.findClass(argument.typeName) : undefined;
    return module ? [module] : [];
  }

  /** What a call such as `Module.forRoot()` gives: the module that its type or its code names, or else its own class. */
  private listReturned(call: ts.CallExpression, depth: number): Entry[] {
    const { syntax } = this;
    const { ts } = syntax;
    const callee = call.expression;
    const declaration = syntax.findDeclaration(callee);
    const initialiser = syntax.findInitialiser(declaration);
    const routine = [declaration, initialiser].find(
      (one) => one && (ts.isMethodDeclaration(one) || ts.isFunctionDeclaration(one) || ts.isArrowFunction(one)),
    ) as ts.FunctionLikeDeclaration | undefined;
    const typed = this.readProvidedModule(routine?.type);
    if (typed.length > 0) return typed;
    const body = routine?.body;
    const returned = body && ts.isBlock(body) ? body.statements.findLast(ts.isReturnStatement)?.expression : body;
    const entries = returned && this.listEntries(returned, depth + 1);
    if (entries?.every(ts.isClassLike)) return entries;
    const module = ts.isPropertyAccessExpression(callee) ? this.directives.findClass(callee.expression) : undefined;
    return module ? [module] : (entries ?? [call]);
  }
}
