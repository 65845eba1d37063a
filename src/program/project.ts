import path from 'node:path';
import type ts from 'typescript';
import { listOutletComponents, type Directive } from '../model/directive';
import { listPageComponents } from '../model/page-components';
import type { ProjectModel, SourceGraph } from '../model/project';
import { relativePath, withForwardSlashes } from '../support/paths';
import { compareText } from '../support/text';
import { EntryPoints } from '../workspace/entry-points';
import type { TypeScript } from '../workspace/toolchain';
import { ConfigReader, type ProjectConfig } from './configs';
import type { ParsedFiles } from './parsed-files';
import { ProgramLoader } from './program';
import { ProgramReader, type ReaderSetup } from './program-reader';
import { findApplicationStarts, isGlobalFile, isWorkspaceFile, recordFile } from './source-graph';
import { templateHints, type TemplateHint } from './template-source';
import { findUnreached } from './unreached';
import { isTestFile } from '../workspace/component-files';

/** Is told how the reading goes, so that other threads need not wait for its end. */
export interface ReadListener {
  /** While the program is still being made. */
  onTemplate(hint: TemplateHint): void;
  /** The model now has all of this component, though not all that it uses. */
  onComponent(component: Directive, model: ProjectModel): void;
}

/** What to read. Paths are absolute. */
export interface ProjectSource {
  tsConfig: string[];
  /** Files to read as well, if no tsconfig reaches them. */
  roots?: string[];
  /** With no `tsConfig`: a tsconfig to take only the compiler options from. */
  optionsFrom?: string;
  /** The project's folder, to look in for components that no tsconfig reaches. */
  projectRoot?: string;
  /** The ng-package.json of every library in the workspace. */
  libraries?: string[];
  /** The project's own, whose entry points are read whatever its tsconfig includes. */
  ngPackage?: string;
  /** Whether to read its routes and providers. */
  readsApplication?: boolean;
  /** The file that the application starts from. */
  entryFile?: string;
  /** Whether a file, given relative to the workspace, is another project's. Its components are read only if used. */
  isForeign?(file: string): boolean;
  shared?: ParsedFiles;
  listener?: ReadListener;
}

/** Reads the whole of a project's TypeScript into plain data. */
export class ProjectReader {
  private readonly model: ProjectModel = { components: [], directives: {}, scopes: {}, problems: [], unused: [] };
  private readonly ts: TypeScript;
  private readonly root: string;
  private readonly entryPoints: EntryPoints;
  /** The source files of the programs so far, relative to the workspace. */
  private readonly seen = new Set<string>();
  /** Those of them whose components are in the model. */
  private readonly filesRead = new Set<string>();

  constructor(
    private readonly setup: ReaderSetup,
    private readonly source: ProjectSource,
  ) {
    this.ts = setup.toolchain.loadTypeScript();
    this.root = setup.reader.workspaceRoot;
    this.entryPoints = new EntryPoints(this.root, source.libraries ?? [], setup.reader.inputs);
  }

  read(): ProjectModel {
    const { ts, root, model } = this;
    const { tsConfig, roots = [], optionsFrom, projectRoot, ngPackage } = this.source;
    const configReader = new ConfigReader(ts, this.setup.reader);
    const visited = new Set<string>();
    const configs = tsConfig.flatMap((file) => configReader.read(file, visited));
    if (ngPackage && tsConfig[0]) {
      // ng-packagr compiles each entry file by itself, and ignores the tsconfig's `files` and `include`.
      const config = (configs[0] ??= configReader.readOptions(tsConfig[0]));
      const entryFiles = this.entryPoints.listEntryFiles(ngPackage).map(withForwardSlashes);
      config.fileNames = [...new Set([...config.fileNames, ...entryFiles])];
    }
    const graphs = configs.map((config) => this.readProgram(config, configs.length === 1));
    const outside = roots.filter((file) => !this.seen.has(relativePath(root, file)));
    if (outside.length > 0) {
      const base = configs[0] ?? (optionsFrom ? configReader.read(optionsFrom)[0] : undefined);
      this.readProgram(configReader.createLoose(outside, base), false);
    } else if (graphs.length === 1) model.graph = graphs[0];
    if (projectRoot && configs.length > 0) {
      const reached = new Set([...this.seen].map((file) => path.resolve(root, file)));
      model.unreached = findUnreached(ts, { workspaceRoot: root, projectRoot, reached }, this.setup.reader.inputs);
    }
    model.unused = model.unused?.filter(({ file }) => !this.filesRead.has(file));
    model.hasExtraRoots = outside.length > 0;
    model.components.sort(compareText);
    return model;
  }

  private loadProgram(config: ProjectConfig): { program: ts.Program; graph: SourceGraph } {
    const { ts, root, entryPoints } = this;
    const { listener, shared, isForeign } = this.source;
    const onParsed = (file: ts.SourceFile): void => {
      if (!listener || file.isDeclarationFile || isForeign?.(relativePath(root, file.fileName))) return;
      for (const hint of templateHints(ts, file)) listener.onTemplate(hint);
    };
    const loader = new ProgramLoader({ ts, reader: this.setup.reader, entryPoints, shared, onParsed }, config.options);
    const program = loader.load(config.fileNames);
    const graph: SourceGraph = { config, files: {}, globals: [], applicationFiles: [] };
    for (const file of program.getSourceFiles()) {
      if (isGlobalFile(ts, file)) graph.globals.push(relativePath(root, file.fileName));
      if (isWorkspaceFile(file)) graph.files[relativePath(root, file.fileName)] = recordFile(ts, file, loader, root);
    }
    for (const name of config.fileNames.filter((one) => !program.getSourceFile(one))) {
      const message =
        'The tsconfig or an ng-package.json names this file, but it cannot be read. Restore it, or correct that name.';
      this.model.problems.push({ file: relativePath(root, name), line: 1, column: 1, message });
    }
    return { program, graph };
  }

  /** With `isOnly`, no later program can change what is read here, so checks may start on it. */
  private readProgram(config: ProjectConfig, isOnly: boolean): SourceGraph {
    const { model, root, seen } = this;
    const { entryFile, isForeign, listener } = this.source;
    const { program, graph } = this.loadProgram(config);
    const reader = new ProgramReader(this.setup, program, model, graph);
    const sources = program.getSourceFiles().filter((file) => !file.isDeclarationFile && isWorkspaceFile(file));
    const files = new Map(sources.map((file) => [reader.show(file), file]));

    // The application comes first, as the checks that start early must know whether it hydrates.
    const starts = findApplicationStarts(graph, entryFile && relativePath(root, entryFile));
    if (!model.application?.pages.length && (starts.length > 0 || !model.application))
      model.application = reader.readApplication(
        starts.flatMap((file) => files.get(file) ?? []),
        entryFile,
      );

    const scopes = reader.createScopeReader(sources.flatMap((file) => reader.listDecorated(file)));
    const unread = new Map([...files].filter(([shown]) => !seen.has(shown)));
    for (const [shown, file] of unread) {
      seen.add(shown);
      model.problems.push(...reader.findProblems(file));
    }
    const wanted = new Set([...unread.keys()].filter((shown) => !isForeign?.(shown)));
    const want = (ids: Iterable<string>): void => {
      for (const id of ids) wanted.add(model.directives[id]?.file ?? '');
    };
    want(model.application?.pages.flatMap(listPageComponents) ?? []);
    const opening = reader.overlays?.readFiles(new Map([...unread].filter(([shown]) => !isTestFile(shown))), []) ?? {};
    model.overlays = { ...model.overlays, ...opening };
    for (const [shown, { overlays }] of Object.entries(opening))
      if (!isForeign?.(shown)) want(overlays.map(({ content }) => content.component));
    const followedScopes = new Set<string>();
    for (const shown of wanted) {
      const file = files.get(shown);
      for (const owner of file && !this.filesRead.has(shown) ? reader.listComponents(file) : []) {
        const directive = reader.readComponent(owner, scopes);
        if (!directive?.component) continue;
        model.components.push(directive.id);
        const { scope } = directive.component;
        if (!followedScopes.has(scope)) want(model.scopes[scope]?.directives ?? []);
        followedScopes.add(scope);
        want(listOutletComponents(directive));
        if (isOnly) listener?.onComponent(directive, model);
      }
      if (file) this.filesRead.add(shown);
    }
    for (const [shown, file] of unread) {
      for (const { name } of wanted.has(shown) ? [] : reader.listComponents(file))
        model.unused?.push({ name: name?.text ?? 'default', file: shown });
    }
    return graph;
  }
}
