import type ts from 'typescript';
import type { DirectiveScope } from '../model/directive';
import { getOrCreate } from '../support/records';
import type { DirectiveReader } from './directives';
import { declared, namesInTuple } from './library-index';
import type { Syntax } from './syntax';

/** A class, or nothing for a reference that could not be followed. */
type Entry = ts.ClassLikeDeclaration | undefined;

/** Works out which directives a component's template may use, as Angular does. */
export class ScopeReader {
  private readonly declaringModules = new Map<Entry, ts.ClassLikeDeclaration>();
  private readonly exports = new Map<ts.Node, Entry[]>();

  constructor(
    private readonly syntax: Syntax,
    private readonly directives: DirectiveReader,
    classes: ts.ClassLikeDeclaration[],
    private readonly isStandaloneByDefault: boolean,
  ) {
    for (const module of classes) {
      for (const entry of this.readModuleList(module, 'declarations'))
        if (entry) getOrCreate(this.declaringModules, entry, () => module);
    }
  }

  /** The class that decides a component's scope: its NgModule, or itself. */
  findScopeOwner(component: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration {
    return this.declaringModules.get(component) ?? component;
  }

  readScope(owner: ts.ClassLikeDeclaration): DirectiveScope {
    const fields = this.directives.readMetadata(owner);
    let entries: Entry[];
    if (fields) {
      const isStandalone = this.syntax.flag(fields.get('standalone')) ?? this.isStandaloneByDefault;
      const imports = ['imports', 'deferredImports'].flatMap((key) => this.entriesIn(fields.get(key)));
      // No module in this program declares it, so its scope is out of sight.
      entries = [owner, ...imports, ...(isStandalone ? [] : [undefined])];
    } else {
      entries = [...this.readModuleList(owner, 'declarations'), ...this.readModuleList(owner, 'imports')];
    }
    const reached = new Set(entries);
    for (const entry of reached) if (entry) for (const exported of this.listExports(entry)) reached.add(exported);
    const directives = [...reached].flatMap((entry) => (entry && this.directives.readDirective(entry)?.id) ?? []);
    return { directives: [...new Set(directives)], complete: !reached.has(undefined) };
  }

  private readModuleList(module: ts.ClassLikeDeclaration, key: string): Entry[] {
    return this.entriesIn(this.syntax.readFields(this.syntax.decorator(module, 'NgModule')?.[0])?.get(key));
  }

  private listExports(module: ts.ClassLikeDeclaration): Entry[] {
    return getOrCreate(this.exports, module, () => {
      if (!module.getSourceFile().isDeclarationFile) return this.readModuleList(module, 'exports');
      return this.readTypeEntries(declared(this.syntax, module, 'ɵmod')?.[3]);
    });
  }

  private readTypeEntries(type: ts.TypeNode | undefined): Entry[] {
    return namesInTuple(this.syntax, type).map((name) => this.directives.findClass(name));
  }

  private entriesIn(list: ts.Expression | undefined, depth = 0): Entry[] {
    const { syntax } = this;
    const { ts } = syntax;
    return syntax.readItems(list).flatMap((item): Entry[] => {
      const callee = ts.isCallExpression(item) ? item.expression : undefined;
      // `Module.forRoot()` exports what the module does.
      const module =
        callee && ts.isPropertyAccessExpression(callee) ? this.directives.findClass(callee.expression) : undefined;
      if (module) return [module];
      const declaration = syntax.findDeclaration(callee ?? item);
      if (!declaration) return [undefined];
      if (ts.isClassLike(declaration)) return [declaration];
      const returned =
        ts.isFunctionDeclaration(declaration) && depth < 8 ? syntax.returned(declaration.body) : undefined;
      if (returned) return this.entriesIn(returned, depth + 1);
      // A library declares its arrays of directives by their type alone.
      const typed = ts.isVariableDeclaration(declaration) ? this.readTypeEntries(declaration.type) : [];
      return typed.length > 0 ? typed : [undefined];
    });
  }
}
