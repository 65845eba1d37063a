import type ts from 'typescript';
import type { DirectiveScope } from '../model/directive';
import { remember } from '../support/records';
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
      for (const entry of this.listOf(module, 'declarations'))
        if (entry) remember(this.declaringModules, entry, () => module);
    }
  }

  /** The class that decides a component's scope: its NgModule, or itself. */
  ownerOf(component: ts.ClassLikeDeclaration): ts.ClassLikeDeclaration {
    return this.declaringModules.get(component) ?? component;
  }

  scopeOf(owner: ts.ClassLikeDeclaration): DirectiveScope {
    const fields = this.directives.metadataOf(owner);
    let entries: Entry[];
    if (fields) {
      const isStandalone = this.syntax.flag(fields.get('standalone')) ?? this.isStandaloneByDefault;
      const imports = ['imports', 'deferredImports'].flatMap((key) => this.entriesIn(fields.get(key)));
      // No module in this program declares it, so its scope is out of sight.
      entries = [owner, ...imports, ...(isStandalone ? [] : [undefined])];
    } else {
      entries = [...this.listOf(owner, 'declarations'), ...this.listOf(owner, 'imports')];
    }
    const reached = new Set(entries);
    for (const entry of reached) if (entry) for (const exported of this.exportsOf(entry)) reached.add(exported);
    const directives = [...reached].flatMap((entry) => (entry && this.directives.directiveOf(entry)?.id) ?? []);
    return { directives: [...new Set(directives)], complete: !reached.has(undefined) };
  }

  private listOf(module: ts.ClassLikeDeclaration, key: string): Entry[] {
    return this.entriesIn(this.syntax.fieldsOf(this.syntax.decorator(module, 'NgModule')?.[0])?.get(key));
  }

  private exportsOf(module: ts.ClassLikeDeclaration): Entry[] {
    return remember(this.exports, module, () => {
      if (!module.getSourceFile().isDeclarationFile) return this.listOf(module, 'exports');
      return this.entriesOfType(declared(this.syntax, module, 'ɵmod')?.[3]);
    });
  }

  private entriesOfType(type: ts.TypeNode | undefined): Entry[] {
    return namesInTuple(this.syntax, type).map((name) => this.directives.classOf(name));
  }

  private entriesIn(list: ts.Expression | undefined, depth = 0): Entry[] {
    const { syntax } = this;
    const { ts } = syntax;
    return syntax.itemsOf(list).flatMap((item): Entry[] => {
      const callee = ts.isCallExpression(item) ? item.expression : undefined;
      // `Module.forRoot()` exports what the module does.
      const module =
        callee && ts.isPropertyAccessExpression(callee) ? this.directives.classOf(callee.expression) : undefined;
      if (module) return [module];
      const declaration = syntax.declarationOf(callee ?? item);
      if (!declaration) return [undefined];
      if (ts.isClassLike(declaration)) return [declaration];
      const returned =
        ts.isFunctionDeclaration(declaration) && depth < 8 ? syntax.returned(declaration.body) : undefined;
      if (returned) return this.entriesIn(returned, depth + 1);
      // A library declares its arrays of directives by their type alone.
      const typed = ts.isVariableDeclaration(declaration) ? this.entriesOfType(declaration.type) : [];
      return typed.length > 0 ? typed : [undefined];
    });
  }
}
