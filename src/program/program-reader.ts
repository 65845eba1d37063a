import type ts from 'typescript';
import type { Directive } from '../model/directive';
import type { Application, ProjectModel, SourceGraph } from '../model/project';
import type { Problem } from '../model/report';
import { relativePath } from '../support/paths';
import { getOrCreate } from '../support/records';
import type { Toolchain, TypeScript } from '../workspace/toolchain';
import { DirectiveReader } from './directives';
import { ProgramResolver } from '../syntax/resolver';
import { ScopeReader } from './scopes';
import { ShapeReader } from './shapes';
import { findBrowserStarts, isWorkspaceFile } from './source-graph';
import type { SourceReader } from './source-reader';
import { placeAt } from '../syntax/strings';
import { Syntax } from '../syntax/syntax';
import type { FileOverlays } from '../model/overlay';

/** The names whose types a component's template needs. */
export type ListTypedNames = (component: Directive) => ReadonlySet<string>;

export interface ApplicationCode {
  syntax: Syntax;
  resolver: ProgramResolver;
  workspaceRoot: string;
  /** Its main file, relative to the workspace, if the program has that. */
  entry?: string;
  /** The files that start or configure it. */
  starts: ts.SourceFile[];
  /** The files that may have the routes of its server. */
  serverFiles: ts.SourceFile[];
  angularMajor: number;
  /** The id of a component's class; nothing for any other class. */
  identify(owner: ts.ClassLikeDeclaration): string | undefined;
}

export type ReadApplication = (code: ApplicationCode) => Application;

export interface OverlayCode extends Pick<ApplicationCode, 'syntax' | 'resolver' | 'workspaceRoot' | 'identify'> {
  checker: ts.TypeChecker;
}

export interface OverlayReader {
  /** `wrappers` are the names of those that other files declare. */
  readFiles(files: Map<string, ts.SourceFile>, wrappers: string[]): Record<string, FileOverlays>;
  readOutlets(owner: ts.ClassLikeDeclaration, names: ReadonlySet<string>): Directive['outlets'];
}

export interface ReaderSetup {
  toolchain: Toolchain;
  reader: SourceReader;
  listTypedNames: ListTypedNames;
  readApplication?: ReadApplication;
  createOverlayReader?(code: OverlayCode): OverlayReader;
}

/** The classes with a decorator, also inside functions and namespaces. */
function findDecoratedClasses(ts: TypeScript, file: ts.SourceFile): ts.ClassLikeDeclaration[] {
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

/** Gives the directive of an earlier model for a class that need not be read again. */
export type FindKnown = (owner: ts.ClassLikeDeclaration) => Directive | undefined;

class ReusingDirectiveReader extends DirectiveReader {
  constructor(
    private readonly findKnown: FindKnown | undefined,
    ...args: ConstructorParameters<typeof DirectiveReader>
  ) {
    super(...args);
  }

  override readDirective(owner: ts.ClassLikeDeclaration): Directive | undefined {
    return this.findKnown?.(owner) ?? super.readDirective(owner);
  }
}

/** Reads one program into a model, and records in `graph` which files each reading rests on. */
export class ProgramReader {
  readonly syntax: Syntax;
  readonly directives: DirectiveReader;
  readonly overlays?: OverlayReader;
  private readonly ts: TypeScript;
  private readonly checker: ts.TypeChecker;
  private readonly classes = new Map<ts.SourceFile, ts.ClassLikeDeclaration[]>();

  constructor(
    private readonly setup: ReaderSetup,
    private readonly program: ts.Program,
    private readonly model: ProjectModel,
    private readonly graph: SourceGraph,
    findKnown?: FindKnown,
  ) {
    this.ts = setup.toolchain.loadTypeScript();
    this.checker = program.getTypeChecker();
    const resolver = new ProgramResolver(this.ts, this.checker, (found, from) => this.noteRead(found, from));
    this.syntax = new Syntax(this.ts, resolver);
    const { preserveWhitespaces } = graph.config;
    const { workspaceRoot } = setup.reader;
    this.directives = new ReusingDirectiveReader(findKnown, this.syntax, model, { workspaceRoot, preserveWhitespaces });
    const { syntax, checker, identify } = this;
    this.overlays = setup.createOverlayReader?.({ syntax, resolver, checker, workspaceRoot, identify });
  }

  private readonly identify = (owner: ts.ClassLikeDeclaration): string | undefined => {
    const directive = this.directives.readDirective(owner);
    return directive?.component && directive.id;
  };

  show(node: ts.Node): string {
    return relativePath(this.setup.reader.workspaceRoot, node.getSourceFile().fileName);
  }

  private noteRead(found: ts.Declaration, from: ts.Node): void {
    const { ts } = this;
    const target = found.getSourceFile();
    if (target === from.getSourceFile() || !isWorkspaceFile(target)) return;
    // A list such as `imports` only names a class. An NgModule is the exception, as its own lists are followed.
    const isOnlyNamed = ts.isClassLike(found) && from.parent && ts.isArrayLiteralExpression(from.parent);
    const shown = this.show(target);
    if (isOnlyNamed && !this.graph.files[shown]?.decidesScopes) return;
    const reads = this.graph.files[this.show(from)]?.reads;
    if (reads && !reads.includes(shown)) reads.push(shown);
  }

  listDecorated(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
    return getOrCreate(this.classes, file, () => findDecoratedClasses(this.ts, file));
  }

  listComponents(file: ts.SourceFile): ts.ClassLikeDeclaration[] {
    return this.listDecorated(file).filter((owner) => this.syntax.decorator(owner, 'Component'));
  }

  /** `classes` are those among which to look for NgModules. */
  createScopeReader(classes: ts.ClassLikeDeclaration[]): ScopeReader {
    return new ScopeReader(this.syntax, this.directives, classes, this.setup.toolchain.angularMajor >= 19);
  }

  /** Reads a component with its scope and types. `moduleScope` is the key of its NgModule's scope, if that is known. */
  readComponent(owner: ts.ClassLikeDeclaration, scopes: ScopeReader, moduleScope?: string): Directive | undefined {
    const { ts, model } = this;
    const directive = this.directives.readDirective(owner);
    if (!directive?.component) return undefined;
    const scopeOwner = scopes.findScopeOwner(owner);
    const ownKey = scopeOwner === owner ? directive.id : `${this.show(scopeOwner)}@${scopeOwner.pos}`;
    const scope = moduleScope ?? ownKey;
    if (moduleScope === undefined) model.scopes[scope] ??= scopes.readScope(scopeOwner);

    const { strictNullChecks, strict } = this.program.getCompilerOptions();
    const hasStrictNulls = strictNullChecks ?? strict ?? parseInt(ts.version) >= 6;
    const names = this.setup.listTypedNames(directive);
    directive.shapes = new ShapeReader(ts, this.checker, names, hasStrictNulls).readShapes(owner);
    directive.outlets = this.overlays?.readOutlets(owner, names);
    Object.assign(directive.component, { scope, typed: [...names] });
    return directive;
  }

  /** Reads the routes and providers that `starts` lead to. */
  readApplication(starts: ts.SourceFile[], entryFile: string | undefined): Application | undefined {
    const { ts, graph, identify } = this;
    const files = new Set(starts.map((file) => this.show(file)));
    const resolver = new ProgramResolver(ts, this.checker, (found) => {
      const isOnlyNamed =
        ts.isSourceFile(found) || (ts.isClassLike(found) && !graph.files[this.show(found)]?.decidesScopes);
      if (!isOnlyNamed && isWorkspaceFile(found.getSourceFile())) files.add(this.show(found));
    });
    const { workspaceRoot } = this.setup.reader;
    const syntax = new Syntax(ts, resolver);
    const shown = entryFile && relativePath(workspaceRoot, entryFile);
    const entry = shown && graph.files[shown] ? shown : undefined;
    const inBrowser = new Set(findBrowserStarts(graph, entry));
    const application = this.setup.readApplication?.({
      ...{ syntax, resolver, workspaceRoot, entry, identify },
      starts: starts.filter((file) => inBrowser.has(this.show(file))),
      serverFiles: starts.filter((file) => graph.files[this.show(file)]?.configuresServer),
      angularMajor: this.setup.toolchain.angularMajor,
    });
    graph.applicationFiles = [...files];
    return application;
  }

  /** Why a file may be misread, which could hide a component or change its template. */
  findProblems(file: ts.SourceFile): Problem[] {
    if (!file.text.includes('@Component') && this.listComponents(file).length === 0) return [];
    const { workspaceRoot, misencoded } = this.setup.reader;
    const encoding = misencoded.get(file.fileName);
    if (encoding) return [{ ...placeAt(file, 0, workspaceRoot), line: encoding.line, message: encoding.message }];
    const [error] = this.program.getSyntacticDiagnostics(file);
    if (!error) return [];
    const cause = this.ts.flattenDiagnosticMessageText(error.messageText, ' ');
    const message = `TypeScript cannot parse this file: ${cause} Correct the syntax here.`;
    return [{ ...placeAt(file, error.start, workspaceRoot), message }];
  }
}
