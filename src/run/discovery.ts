import fs from 'node:fs';
import path from 'node:path';
import type { BuildCache, ProjectIndex } from '../cache/build-cache';
import type { CheckContext } from '../check/dispatcher';
import type { LibraryReadings } from '../packages/library-code';
import type { ParsedFiles } from '../program/parsed-files';
import type { PartialReader } from '../program/partial-reader';
import type { ProjectSource } from '../program/project';
import type { Linker } from '../link/linker';
import type { Sources } from '../link/sources';
import type { Hydration } from '../model/page';
import { listPageComponents } from '../model/page-components';
import type { ProjectModel } from '../model/project';
import type { Remark } from '../model/report';
import type { Job } from '../model/result';
import { findTemplateFile } from '../model/template-file';
import type { Catalogue, CatalogueRemarks } from '../model/translations';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import { readCatalogues } from '../translations/catalogues';
import { UserConfigs, VALIDATORS } from '../validators';
import { componentFilesFor, isScript, nearestTsConfig } from '../workspace/component-files';
import type { Settings } from '../workspace/settings';
import type { Toolchain } from '../workspace/toolchain';
import { HeadStart } from './head-start';
import { readIndexFile, toIndexComponent, type IndexFile } from './index-file';
import { createProjectFinder } from './selection';
import type { WorkerPool } from './worker-pool';
import { createContainer } from '../overlays/container-component';

export interface Discovered extends ProjectIndex {
  /** The application's index.html, or why it cannot be read. */
  indexFile?: IndexFile | Remark;
  catalogues: CatalogueRemarks;
}

function decideHydration({ ssr, isSsrDetected }: Settings, { application }: ProjectModel): Hydration {
  const isOn = ssr && (!isSsrDetected || Boolean(application?.providesHydration));
  const ignoresTriggers = application?.providesHydration && !application.hydratesIncrementally;
  return { isOn, supportsI18n: Boolean(application?.hydratesI18n), ignoresTriggers };
}

function spellSetup({ application }: Pick<ProjectModel, 'application'>): string {
  return JSON.stringify(application?.translations ?? null);
}

/** Keeps the model in step with the user's files, reading no more of them than has changed, and links what is due. */
export class Discovery {
  private sources?: Sources;
  private partialReader?: PartialReader;
  private linker?: Linker;
  private context?: CheckContext;
  private configs?: UserConfigs;
  private loaded?: { setup: string; catalogue?: Catalogue };
  private indexFile?: Discovered['indexFile'];

  constructor(
    private readonly settings: Settings,
    private readonly toolchain: Toolchain,
    private readonly cache: BuildCache,
    private readonly pool: WorkerPool,
    private readonly readings: LibraryReadings | undefined,
    private readonly shared?: ParsedFiles,
  ) {}

  /** Drops the results that changed files invalidate, and lists the components and pages. */
  async discover(): Promise<Discovered> {
    const { cache, settings } = this;
    const { inputs, index } = cache;
    this.context = undefined;
    const changedCode = [...inputs.code.changes()];
    const librariesChanged =
      inputs.libraries.hasChanges() || changedCode.some((file) => /\.d\.[cm]?ts$|[\\/]package\.json$/.test(file));
    if (librariesChanged) cache.reset('libraries');
    if (librariesChanged || inputs.configs.hasChanges()) {
      cache.results.clear();
      cache.reset('configs');
      this.configs = this.loaded = cache.catalogues = undefined;
    }
    const edited = this.forgetEditedTemplates();
    this.indexFile = readIndexFile(settings, inputs.templates);

    const canUpdate = index && !librariesChanged && this.knowsNamedFiles(index);
    try {
      const updated = canUpdate ? await this.update(index, changedCode, edited) : undefined;
      const current = updated ?? (await this.readProject());
      if (cache.catalogues?.setup !== spellSetup(current)) this.loadCatalogue(current);
      return { ...current, indexFile: this.indexFile, catalogues: assertDefined(cache.catalogues) };
    } catch (error) {
      cache.dropModel();
      throw error;
    }
  }

  /** The catalogues count among the configs, as a change to one can reach any result. */
  private loadCatalogue(model: Pick<ProjectModel, 'application'>): Catalogue | undefined {
    const { cache, settings } = this;
    const setup = spellSetup(model);
    if (this.loaded?.setup === setup) return this.loaded.catalogue;
    const { catalogue, ...remarks } = readCatalogues(model.application?.translations, settings, cache.inputs.configs);
    this.loaded = { setup, catalogue };
    cache.catalogues = { setup, ...remarks };
    return catalogue;
  }

  /** Returns the components whose template file has changed. */
  private forgetEditedTemplates(): string[] {
    const { inputs, index, results } = this.cache;
    const changed = [...inputs.templates.changes()];
    const files = new Set(changed.map((file) => relativePath(this.settings.workspaceRoot, file)));
    const edited = (index?.components ?? [])
      .filter(({ templateFile }) => templateFile && files.has(templateFile))
      .map(({ id }) => id);
    for (const file of changed) inputs.templates.forget(file);
    for (const id of edited) this.sources?.templates.forget(id);
    // The id of index.html is its path.
    const affected = results.invalidate(edited, [...files]);
    this.linker?.forget(affected);
    return edited;
  }

  /** The TypeScript files of the named files' components, in case no tsconfig reaches them. */
  private findRoots(files: string[]): string[] {
    return files
      .map((file) => path.resolve(this.settings.workspaceRoot, file))
      .flatMap((file) => (isScript(file) ? [file] : componentFilesFor(file)));
  }

  private knowsNamedFiles({ components, unused = [], hasExtraRoots }: ProjectIndex): boolean {
    const { files, workspaceRoot } = this.settings;
    // A model that took in files from outside the tsconfig is of no use to a run on the whole project.
    if (files.length === 0) return !hasExtraRoots;
    const show = (file: string): string => relativePath(workspaceRoot, path.resolve(workspaceRoot, file));
    const templates = new Set(components.map(({ templateFile }) => templateFile));
    const unread = new Set([...unused, ...(this.cache.index?.unreached ?? [])].map(({ file }) => file));
    const roots = this.findRoots(files.filter((file) => !templates.has(show(file))));
    return roots.every((file) => this.cache.inputs.code.has(file) && !unread.has(show(file)));
  }

  /** Updates the model for edited TypeScript files and templates. Nothing, if that takes the whole program. */
  private async update(
    index: ProjectIndex,
    changedCode: string[],
    edited: string[],
  ): Promise<ProjectIndex | undefined> {
    const { cache, settings } = this;
    const { code } = cache.inputs;
    if (changedCode.length + edited.length === 0) return index;
    if (!changedCode.every((file) => isScript(file) && code.has(file) && fs.existsSync(file))) return undefined;
    const sources = await this.openSources();
    const { model } = cache;
    const retyped = edited
      .map((id) => assertDefined(model.directives[id]))
      .filter((one) => [...sources.listTypedNames(one)].some((name) => !one.component?.typed?.includes(name)))
      .map(({ file }) => file);
    if (changedCode.length + retyped.length === 0) return index;

    for (const file of changedCode) code.forget(file);
    this.partialReader ??= sources.createPartialReader(this.describeSource(), model);
    this.linker = undefined;
    const changed = changedCode.map((file) => relativePath(settings.workspaceRoot, file));
    return this.partialReader?.update(changed, retyped) ? cache.adopt(model) : undefined;
  }

  private async readProject(): Promise<ProjectIndex> {
    const { cache, settings } = this;
    // With results at hand, or named files, few components will be due, and workers would not pay.
    const isAllDue = cache.results.isEmpty && settings.files.length === 0;
    const listener = isAllDue
      ? new HeadStart(settings, this.pool, (jobs, model) => this.linkIn(model, jobs))
      : undefined;
    cache.reset('code');
    this.releaseTemplates();
    const sources = await this.openSources();
    return cache.adopt(sources.readModel({ ...this.describeSource(), shared: this.shared, listener }));
  }

  private describeSource(): ProjectSource {
    const { tsConfig, projectRoot, libraries, ngPackage, entryFile, files, workspaceRoot } = this.settings;
    const roots = this.findRoots(files);
    const optionsFrom = tsConfig.length === 0 && roots[0] ? nearestTsConfig(roots[0]) : undefined;
    const findOtherProject = createProjectFinder(this.settings);
    const named = new Set(roots.map((file) => relativePath(workspaceRoot, file)));
    const isForeign = (file: string): boolean => !named.has(file) && findOtherProject(file) !== undefined;
    const readsApplication = !ngPackage;
    return { tsConfig, roots, optionsFrom, projectRoot, libraries, ngPackage, entryFile, readsApplication, isForeign };
  }

  private async openSources(): Promise<Sources> {
    if (this.sources) return this.sources;
    const { toolchain, settings, cache, pool } = this;
    const [{ Sources }, compiler] = await Promise.all([import('../link/sources.js'), toolchain.loadCompiler()]);
    return (this.sources = new Sources(toolchain, compiler, settings.workspaceRoot, cache.inputs, (text) =>
      pool.takeView(text),
    ));
  }

  /** Frees the parsed templates, and all that refers to them. */
  releaseTemplates(): void {
    this.sources = this.partialReader = this.linker = this.context = undefined;
  }

  /** The file whose validator configs apply to a component or a page, relative to the workspace. */
  locateJob({ id, page }: Job, model = this.cache.model): string {
    return findTemplateFile(assertDefined(model.directives[(page && listPageComponents(page)[0]) ?? id]));
  }

  /** Gathers all that is needed to check the jobs or, with `only`, to summarise those children for them. */
  async link(jobs: Job[], only?: string[]): Promise<CheckContext> {
    await this.openSources();
    return this.linkIn(this.cache.model, jobs, only);
  }

  private linkIn(model: ProjectModel, jobs: Job[], only?: string[]): CheckContext {
    const { cache, settings, indexFile } = this;
    const { dependencies } = cache.results;
    const sources = assertDefined(this.sources);
    this.linker ??= sources.linker(model, settings.elements, () => cache.noteModelChanged(), this.readings);
    const linked = this.linker.link(only ?? jobs.flatMap(({ id, page }) => (page ? listPageComponents(page) : id)));
    linked.catalogue = this.loadCatalogue(model);
    const isOwn = (id: string): boolean => linked.directives[id]?.origin === 'source';
    for (const [id, used] of this.linker.dependencies) if (isOwn(id)) dependencies[id] = [...used].filter(isOwn);
    for (const { id, page } of jobs)
      if (page) dependencies[id] = [...listPageComponents(page), page.index ?? []].flat();
    if (indexFile && 'text' in indexFile && jobs.some(({ page }) => page))
      linked.directives[indexFile.file] ??= toIndexComponent(indexFile, sources.createEmptyView());
    for (const { page } of only ? [] : jobs) {
      const container = page?.overlay && createContainer(page.overlay, linked);
      if (container) linked.directives[container.id] = container;
    }

    const context: CheckContext = (this.context ??= {
      linked,
      configs: {},
      hydration: decideHydration(settings, model),
    });
    const finder = (this.configs ??= new UserConfigs(settings.workspaceRoot, cache.inputs.configs));
    // A page can have findings in any template that it holds, and the configs there may ignore that template.
    const held = jobs.some(({ page }) => page) ? Object.values(linked.directives).filter(({ id }) => isOwn(id)) : [];
    const files = [...jobs.map((job) => this.locateJob(job, model)), ...held.map(findTemplateFile)];
    for (const file of settings.validators.length > 0 ? files : []) {
      const folder = path.dirname(path.resolve(settings.workspaceRoot, file));
      context.configs[folder] = finder.of(folder);
    }
    if (finder.runsCode || settings.validators.some((name) => !VALIDATORS[name].isCacheable))
      cache.markResultsSingleUse();
    return context;
  }
}
