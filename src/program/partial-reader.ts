import path from 'node:path';
import type ts from 'typescript';
import { listPageComponents } from '../model/page-components';
import type { ProjectModel, SourceGraph } from '../model/project';
import { relativePath, withForwardSlashes } from '../support/paths';
import { EntryPoints } from '../workspace/entry-points';
import type { TypeScript } from '../workspace/toolchain';
import { ProgramLoader } from './program';
import { ProgramReader, type FindKnown, type ReaderSetup } from './program-reader';
import type { ProjectSource } from './project';
import {
  findApplicationStarts,
  findDependents,
  findImporters,
  followImports,
  isGlobalFile,
  recordFile,
} from './source-graph';
import { findUnreached } from './unreached';
import { listOutletComponents, type Directive } from '../model/directive';
import { isTestFile } from '../workspace/component-files';

/** With more files than this to read again, the whole program is as quick. */
const MAX_FILES = 120;

/** What an edit leaves to be read again. Paths are relative to the workspace. */
interface Stale {
  files: string[];
  /** The files whose NgModules may give other scopes. */
  modules: string[];
  /** The files to read the application from, if that must be done. */
  starts?: string[];
}

function areEqualSets(a: Iterable<string>, b: Iterable<string>): boolean {
  const [first, second] = [new Set(a), new Set(b)];
  return first.size === second.size && [...first].every((one) => second.has(one));
}

/** The file of the NgModule whose scope a component has. */
function findModuleFile({ id, component }: Directive): string | undefined {
  return component?.typed && component.scope !== id ? component.scope.replace(/@\d+$/, '') : undefined;
}

function listWrappers(overlays: ProjectModel['overlays'] = {}): string[] {
  return Object.values(overlays).flatMap(({ wrappers }) => wrappers.map(({ name }) => name));
}

/**
 * Brings a model up to date after edits, by reading only the files that they can affect, in a program of only the files
 * that this needs. It gives up, and the whole project is read, when an edit changes which files or decorated classes
 * the program has, or takes a component out of its NgModule.
 */
export class PartialReader {
  private readonly ts: TypeScript;
  private readonly root: string;
  private readonly loader: ProgramLoader;
  /** The files that the checker has needed so far. Keeping them makes the next edit quick. */
  private readonly loaded: Set<string>;

  constructor(
    private readonly setup: ReaderSetup,
    private readonly source: ProjectSource,
    private readonly model: ProjectModel,
    private readonly graph: SourceGraph,
    private readonly forgetTemplate: (id: string) => void,
  ) {
    const { reader, toolchain } = setup;
    this.ts = toolchain.loadTypeScript();
    this.root = reader.workspaceRoot;
    const entryPoints = new EntryPoints(this.root, source.libraries ?? [], reader.inputs);
    this.loader = new ProgramLoader({ ts: this.ts, reader, entryPoints }, graph.config.options as ts.CompilerOptions);
    this.loaded = new Set(graph.globals.map((file) => this.locate(file)));
  }

  private locate(file: string): string {
    return withForwardSlashes(path.resolve(this.root, file));
  }

  /** `changed` are edited TypeScript files, and `retyped` files whose templates ask for new types. False if it gave up. */
  update(changed: string[], retyped: string[]): boolean {
    const isReached = (file: string): boolean => Object.hasOwn(this.graph.files, file);
    const stale = this.findStale(changed.filter(isReached), retyped);
    const { projectRoot } = this.source;
    if (projectRoot && !changed.every(isReached)) {
      const reached = new Set(Object.keys(this.graph.files).map((file) => path.resolve(this.root, file)));
      this.model.unreached = findUnreached(
        this.ts,
        { workspaceRoot: this.root, projectRoot, reached },
        this.setup.reader.inputs,
      );
    }
    if (!stale || stale.files.length > MAX_FILES) return false;
    if (stale.files.length + stale.modules.length === 0 && !stale.starts) return true;
    const seeds = [
      ...stale.files,
      ...stale.modules,
      ...(stale.starts ? [...stale.starts, ...this.graph.applicationFiles] : []),
    ];
    // Each further round reads the routes again, which costs more than the files that they are sure to name.
    const named = stale.starts ? seeds.flatMap((file) => this.graph.files[file]?.imports ?? []) : [];
    for (const file of [...seeds, ...named]) this.loaded.add(this.locate(file));
    for (;;) {
      const { program, lacking } = this.loader.loadPart([...this.loaded]);
      const part = this.readPart(program, stale);
      if (lacking.size === 0) return part !== undefined && this.merge(part, stale);
      for (const file of lacking) this.loaded.add(file);
    }
  }

  /** Renews the records of the changed files, and compares them with the old. */
  private findStale(changed: string[], retyped: string[]): Stale | undefined {
    const { ts, root, loader, graph, model } = this;
    const entry = this.source.entryFile && relativePath(root, this.source.entryFile);
    const roots = [...graph.config.fileNames.map((file) => relativePath(root, file)), ...graph.globals];
    const before = { files: { ...graph.files } };

    for (const file of changed) loader.forget(this.locate(file));
    const { program } = loader.loadPart(changed.map((file) => this.locate(file)));
    const withNewTypes: string[] = [];
    const withNewExports: string[] = [];
    let haveImportsChanged = false;
    for (const file of changed) {
      const [old, parsed] = [graph.files[file], program.getSourceFile(this.locate(file))];
      if (!old || !parsed || graph.globals.includes(file) || isGlobalFile(ts, parsed)) return undefined;
      const record = { ...recordFile(ts, parsed, loader, root), reads: old.reads };
      if (record.classes !== old.classes || record.decidesScopes !== old.decidesScopes || old.hasInnerDirectives)
        return undefined;
      if (record.exports !== old.exports) withNewExports.push(file);
      if (record.types !== old.types) withNewTypes.push(file);
      haveImportsChanged ||= !areEqualSets(record.imports, old.imports);
      graph.files[file] = record;
    }
    if (haveImportsChanged && !areEqualSets(followImports(before, roots), followImports(graph, roots)))
      return undefined;

    // A name that did not resolve has left no trace, so each file that may import it counts as edited.
    const importers = [...findImporters(graph, withNewExports)];
    const touched = [...new Set([...changed, ...importers])];
    const modules = [...findDependents(graph, 'reads', touched)].filter((file) => graph.files[file]?.decidesScopes);
    if (modules.some((file) => graph.files[file]?.hasInnerDirectives)) return undefined;

    const affected = findDependents(graph, 'reads', [
      ...touched,
      ...findDependents(graph, 'typeImports', [...withNewTypes, ...importers]),
    ]);
    for (const file of this.listDeclarable(modules)) affected.add(file);
    const withDirectives = new Set(Object.values(model.directives).map(({ file }) => file));
    const mayOpen = (file: string): boolean => touched.includes(file) || Object.hasOwn(model.overlays ?? {}, file);
    const files = [...affected].filter((file) => withDirectives.has(file) || mayOpen(file));

    const starts = findApplicationStarts(graph, entry);
    const isApplicationStale =
      touched.some((file) => graph.applicationFiles.includes(file)) ||
      !areEqualSets(starts, findApplicationStarts(before, entry));
    return { files: [...new Set([...files, ...retyped])], modules, starts: isApplicationStale ? starts : undefined };
  }

  /** The files of the components that some NgModules declare, and of those in no NgModule that they import. */
  private listDeclarable(modules: string[]): string[] {
    const imported = new Set(modules.flatMap((file) => this.graph.files[file]?.imports ?? []));
    return Object.values(this.model.directives).flatMap((directive) => {
      const { file, component } = directive;
      const module = findModuleFile(directive);
      return component?.typed && (module ? modules.includes(module) : imported.has(file)) ? file : [];
    });
  }

  /** Reads into a model of its own, as the answers of a program that lacks files are thrown away. Nothing, if it gives up. */
  private readPart(program: ts.Program, { files, modules, starts }: Stale): ProjectModel | undefined {
    const { model } = this;
    const part: ProjectModel = { components: [], directives: {}, scopes: {}, problems: [] };
    const findKnown: FindKnown = (owner) => {
      const file = relativePath(this.root, owner.getSourceFile().fileName);
      const isCurrent = this.ts.isSourceFile(owner.parent) && !files.includes(file);
      return isCurrent ? model.directives[`${file}#${owner.name?.text ?? 'default'}`] : undefined;
    };
    const reader = new ProgramReader(this.setup, program, part, this.graph, findKnown);
    const find = (some: string[]): ts.SourceFile[] =>
      some.flatMap((file) => program.getSourceFile(this.locate(file)) ?? []);
    if (starts) part.application = reader.readApplication(find(starts), this.source.entryFile);
    const opening = find(files).flatMap((file) =>
      isTestFile(reader.show(file)) ? [] : [[reader.show(file), file] as const],
    );
    part.overlays = reader.overlays?.readFiles(new Map(opening), listWrappers(model.overlays));
    const scopes = reader.createScopeReader(find(modules).flatMap((file) => reader.listDecorated(file)));
    const isLeftOut = (owner: ts.ClassLikeDeclaration): boolean =>
      Boolean(reader.directives.readDirective(owner)?.component?.typed) && !files.includes(reader.show(owner));
    if (scopes.hasRivalModules || scopes.listDeclared().some(isLeftOut)) return undefined;
    for (const file of find(files)) {
      part.problems.push(...reader.findProblems(file));
      for (const owner of reader.listDecorated(file)) {
        const id = reader.directives.readDirective(owner)?.id;
        const known = id === undefined ? undefined : model.directives[id];
        if (!known?.component?.typed) continue;
        const scopeOwner = scopes.findScopeOwner(owner);
        const [before, now] = [findModuleFile(known), scopeOwner === owner ? undefined : reader.show(scopeOwner)];
        const keepsScope = before !== undefined && !modules.includes(before);
        // Only the whole program knows which other NgModules declare it.
        if (before !== undefined && now !== (keepsScope ? undefined : before)) return undefined;
        this.forgetTemplate(known.id);
        reader.readComponent(owner, scopes, keepsScope ? known.component.scope : undefined);
      }
    }
    return part;
  }

  private merge(part: ProjectModel, { files, modules, starts }: Stale): boolean {
    const { model } = this;
    const used = [
      ...Object.values(part.scopes).flatMap(({ directives }) => directives),
      ...Object.values(part.directives).flatMap(listOutletComponents),
      ...Object.values(part.overlays ?? {}).flatMap(({ overlays }) => overlays.map(({ content }) => content.component)),
      ...(part.application?.pages.flatMap(listPageComponents) ?? []),
    ];
    // Only the whole program knows the NgModule of another project's component that has come into use.
    const isUnread = (id: string): boolean => {
      const directive = model.directives[id] ?? part.directives[id];
      return directive?.origin === 'source' && directive.component !== undefined && !directive.component.typed;
    };
    if (used.some(isUnread)) return false;

    const stale = new Set(files);
    const kept = Object.entries(model.overlays ?? {}).filter(([file]) => !stale.has(file));
    const overlays = { ...Object.fromEntries(kept), ...part.overlays };
    // A wrapper's callers may be in any file.
    if (!areEqualSets(listWrappers(overlays), listWrappers(model.overlays))) return false;
    model.overlays = overlays;
    for (const [id, directive] of Object.entries(part.directives)) {
      const known = model.directives[id];
      const isStub = known?.unread !== undefined && !known.searched;
      if (!known || isStub || (directive.origin === 'source' && stale.has(directive.file)))
        model.directives[id] = directive;
    }
    for (const key of Object.keys(model.scopes))
      if (/@\d+$/.test(key) && modules.includes(key.replace(/@\d+$/, ''))) delete model.scopes[key];
    Object.assign(model.scopes, part.scopes);
    model.problems = [...model.problems.filter(({ file }) => !stale.has(file)), ...part.problems];
    if (starts) model.application = part.application;
    return true;
  }
}
