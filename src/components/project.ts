import path from 'node:path';
import type ts from 'typescript';
import type { Directive } from '../model/directive';
import type { ProjectModel } from '../model/project';
import type { Inputs } from '../support/inputs';
import { relativePath } from '../support/paths';
import { compareText } from '../support/text';
import type { Toolchain } from '../workspace/toolchain';
import { DirectiveReader } from './directives';
import { ProgramLoader, type ProjectConfig } from './program';
import { ProgramResolver } from './resolver';
import { ScopeReader } from './scopes';
import { ShapeReader } from './shapes';
import { placeAt } from './strings';
import { Syntax } from './syntax';
import { templateHints, type TemplateHint } from './template-source';
import { findUnreached } from './unreached';

/** Hears how the reading goes, so that other threads need not wait for its end. */
export interface ReadListener {
  /** While the program is still being made. */
  onTemplate(hint: TemplateHint): void;
  /** The model now has all of this component, though not all that it uses. */
  onComponent(component: Directive, model: ProjectModel): void;
}

export interface ProjectSource {
  workspaceRoot: string;
  /** Absolute paths. */
  tsConfig: string[];
  /** Files to read as well, if no tsconfig reaches them. */
  roots?: string[];
  /** With no `tsConfig`: a tsconfig to take only the compiler options from. */
  optionsFrom?: string;
  /** The project's folder, to look in for components that no tsconfig reaches. */
  projectRoot?: string;
  listener?: ReadListener;
}

/** The names whose types a component's template needs. */
export type ListTypedNames = (component: Directive) => ReadonlySet<string>;

/** Reads the project's TypeScript into plain data. */
export class ProjectReader {
  private readonly model: ProjectModel = { components: [], directives: {}, scopes: {}, problems: [] };
  private readonly loader: ProgramLoader;
  private readonly seen = new Set<string>();

  constructor(
    private readonly toolchain: Toolchain,
    private readonly source: ProjectSource,
    private readonly inputs: Inputs,
    private readonly listTypedNames: ListTypedNames,
  ) {
    const ts = toolchain.loadTypeScript();
    this.loader = new ProgramLoader(ts, source.workspaceRoot, inputs, (file) => {
      if (source.listener) for (const hint of templateHints(ts, file)) source.listener.onTemplate(hint);
    });
  }

  read(): ProjectModel {
    const { loader, model } = this;
    const { tsConfig, roots, optionsFrom, projectRoot, workspaceRoot } = this.source;
    const visited = new Set<string>();
    const configs = tsConfig.flatMap((file) => loader.configs(file, visited));
    for (const config of configs) this.readProgram(config);
    const outside = roots?.filter((file) => !this.seen.has(relativePath(workspaceRoot, file))) ?? [];
    if (outside.length > 0)
      this.readProgram(
        loader.looseConfig(outside, configs[0] ?? (optionsFrom ? loader.configs(optionsFrom)[0] : undefined)),
      );
    if (projectRoot && configs.length > 0) {
      const reached = new Set([...this.seen].map((file) => path.resolve(workspaceRoot, file)));
      model.unreached = findUnreached(
        this.toolchain.loadTypeScript(),
        { workspaceRoot, projectRoot, reached },
        this.inputs,
      );
    }
    model.hasExtraRoots = outside.length > 0;
    model.components.sort(compareText);
    return model;
  }

  private readProgram(config: ProjectConfig): void {
    const { model, toolchain } = this;
    const { workspaceRoot } = this.source;
    const ts = toolchain.loadTypeScript();
    const program = this.loader.program(config);
    const files = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !file.fileName.includes('/node_modules/'));
    const checker = program.getTypeChecker();
    const syntax = new Syntax(ts, new ProgramResolver(ts, checker));
    const classes = new Map(files.map((file) => [file, decoratedClasses(syntax, file)]));
    const directives = new DirectiveReader(syntax, model, {
      workspaceRoot,
      preserveWhitespaces: config.preserveWhitespaces,
    });
    const scopes = new ScopeReader(syntax, directives, [...classes.values()].flat(), toolchain.angularMajor >= 19);
    const hasStrictNulls = config.options.strictNullChecks ?? config.options.strict ?? parseInt(ts.version) >= 6;

    for (const name of config.fileNames.filter((one) => !program.getSourceFile(one))) {
      const message = 'The tsconfig names this file, but it cannot be read. Restore it, or take it out of "files".';
      model.problems.push({ file: relativePath(workspaceRoot, name), line: 1, column: 1, message });
    }
    for (const [file, owners] of classes) {
      const shown = relativePath(workspaceRoot, file.fileName);
      if (this.seen.has(shown)) continue;
      this.seen.add(shown);
      const components = owners.filter((owner) => syntax.decorator(owner, 'Component'));
      this.checkFile(program, file, components.length > 0);
      for (const owner of components) {
        const directive = directives.readDirective(owner);
        if (!directive?.component) continue;
        model.components.push(directive.id);
        const scopeOwner = scopes.findScopeOwner(owner);
        const scope = `${relativePath(workspaceRoot, scopeOwner.getSourceFile().fileName)}@${scopeOwner.pos}`;
        model.scopes[scope] ??= scopes.readScope(scopeOwner);
        const names = this.listTypedNames(directive);
        new ShapeReader(ts, checker, names, hasStrictNulls).addShapes(owner, directive.members);
        Object.assign(directive.component, { scope, typed: [...names] });
        this.source.listener?.onComponent(directive, model);
      }
    }
  }

  /** A file that is misread could hide a component or change its template. */
  private checkFile(program: ts.Program, file: ts.SourceFile, hasComponent: boolean): void {
    if (!hasComponent && !file.text.includes('@Component')) return;
    const { workspaceRoot } = this.source;
    const encoding = this.loader.misencoded.get(file.fileName);
    const [error] = program.getSyntacticDiagnostics(file);
    if (encoding) {
      this.model.problems.push({ ...placeAt(file, 0, workspaceRoot), line: encoding.line, message: encoding.message });
    } else if (error) {
      const cause = this.toolchain.loadTypeScript().flattenDiagnosticMessageText(error.messageText, ' ');
      const message = `TypeScript cannot parse this file: ${cause} Correct the syntax here.`;
      this.model.problems.push({ ...placeAt(file, error.start, workspaceRoot), message });
    }
  }
}

/** The classes with a decorator, also inside functions and namespaces. */
function decoratedClasses({ ts }: Syntax, file: ts.SourceFile): ts.ClassLikeDeclaration[] {
  const classes: ts.ClassLikeDeclaration[] = [];
  // Only the nodes that have the keyword in them are walked into.
  const keywords = [...file.text.matchAll(/\bclass\b/g)].map(({ index }) => index);
  let next = 0;
  const visit = (node: ts.Node): void => {
    while ((keywords[next] ?? Infinity) < node.pos) next++;
    if ((keywords[next] ?? Infinity) >= node.end) return;
    if (ts.isClassLike(node) && ts.getDecorators(node)) classes.push(node);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return classes;
}
