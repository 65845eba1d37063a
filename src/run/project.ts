import path from 'node:path';
import { BuildCache, type ProjectIndex } from '../cache/build-cache';
import { hashCacheKeys } from '../cache/keys';
import { DamagedCache, Store } from '../cache/store';
import type { Linker } from '../link/linker';
import type { Sources } from '../link/sources';
import type { ProjectModel } from '../model/project';
import { LIMITS } from '../model/limits';
import type { ComponentResult, Job } from '../model/result';
import type { UnsavedTexts } from '../support/inputs';
import { relativePath } from '../support/paths';
import { assertDefined, splitIntoChunks } from '../support/records';
import type { CheckContext } from '../check-component';
import { UserConfigs, VALIDATORS } from '../validators';
import { componentFilesFor, isScript, nearestTsConfig } from '../workspace/component-files';
import type { Settings } from '../workspace/settings';
import { Toolchain } from '../workspace/toolchain';
import { WorkerPool } from './worker-pool';
import { HeadStart } from './head-start';
export type OnProgress = (done: number, total: number) => void;

export interface Checked {
  /** One for each job, in their order. */
  results: ComponentResult[];
  /** How many of them were not in the cache. */
  count: number;
}

/** Keeps the cache in step with the user's files, and reads and checks only what has changed. */
export class Project {
  readonly toolchain: Toolchain;
  cache: BuildCache;
  private readonly pool: WorkerPool;
  private readonly unsaved = new Map<string, string>();
  private sources?: Sources;
  private linker?: Linker;
  private configs?: UserConfigs;

  constructor(readonly settings: Settings) {
    this.toolchain = new Toolchain(settings.workspaceRoot);
    this.pool = new WorkerPool(settings);
    this.cache = this.openCache(false);
  }

  private openCache(ignoresStored: boolean): BuildCache {
    const { settings, toolchain } = this;
    const keys = hashCacheKeys(settings, toolchain);
    return new BuildCache(new Store(settings.cachePath), keys, settings.outputPath, this.unsaved, ignoresStored);
  }

  /** From now on, these texts and no others stand in for files on disk. Returns the files that were or are unsaved. */
  setUnsaved(texts: UnsavedTexts): string[] {
    const files = [...this.unsaved.keys(), ...texts.keys()];
    this.unsaved.clear();
    for (const [file, text] of texts) this.unsaved.set(file, text);
    return files;
  }

  /** Runs `work`, and once more with an empty cache if the stored one proves damaged. No worker outlives it. */
  async transact<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof DamagedCache)) throw error;
      this.cache = this.openCache(true);
      this.releaseTemplates();
      return await work();
    } finally {
      this.pool.terminate();
      this.cache.dropUnusedContents();
    }
  }

  /** Drops what changed files invalidate, reads the program again if need be, and lists the components. */
  async discover(): Promise<ProjectIndex> {
    const { cache, settings } = this;
    const { inputs, index } = cache;
    this.configs = undefined;
    const changedCode = [...inputs.code.changes()];
    const changedTemplates = [...inputs.templates.changes()];
    const librariesChanged =
      inputs.libraries.hasChanges() || changedCode.some((file) => /\.d\.[cm]?ts$|package\.json$/.test(file));
    if (librariesChanged) cache.reset('libraries');
    if (librariesChanged || inputs.configs.hasChanges()) {
      cache.results.clear();
      cache.reset('configs');
    }

    const files = new Set(changedTemplates.map((file) => relativePath(settings.workspaceRoot, file)));
    const edited = (index?.components ?? [])
      .filter(({ templateFile }) => templateFile && files.has(templateFile))
      .map(({ id }) => id);
    for (const file of changedTemplates) inputs.templates.forget(file);
    for (const id of edited) this.sources?.templates.forget(id);
    const affected = cache.forget(edited);
    this.linker?.forget(affected);

    const isCurrent = index && !librariesChanged && changedCode.length === 0 && this.knowsNamedFiles();
    return isCurrent && (await this.hasTypesFor(edited)) ? index : this.readProgram();
  }

  /** Gives the result of each job, and checks those that the cache lacks. */
  async check(jobs: Job[], onProgress?: OnProgress): Promise<Checked> {
    const { cache, pool } = this;
    const due = jobs.filter(({ id, base }) => cache.results.get(id)?.base !== base);
    let done = 0;
    for (const wave of splitIntoChunks(due, LIMITS.templatesHeld)) {
      this.sources ??= await this.openSources();
      await pool.check(wave, this.link(wave, cache.model), (result) => {
        cache.keep(result);
        onProgress?.(++done, due.length);
      });
      if (wave.length < due.length) this.releaseTemplates();
    }
    // Free the workers' memory before the report is built.
    pool.terminate();
    return { results: jobs.map(({ id }) => assertDefined(cache.results.get(id))), count: due.length };
  }

  /** The TypeScript files of the named files' components, in case no tsconfig reaches them. */
  private findRoots(files: string[]): string[] {
    return files
      .map((file) => path.resolve(this.settings.workspaceRoot, file))
      .flatMap((file) => (isScript(file) ? [file] : componentFilesFor(file)));
  }

  private knowsNamedFiles(): boolean {
    const { index, inputs } = this.cache;
    const { files, workspaceRoot } = this.settings;
    // A model that took in files from outside the tsconfig is of no use to a run on the whole project.
    if (files.length === 0) return !index?.hasExtraRoots;
    const templates = new Set(index?.components.map(({ templateFile }) => templateFile));
    const others = files.filter(
      (file) => !templates.has(relativePath(workspaceRoot, path.resolve(workspaceRoot, file))),
    );
    return this.findRoots(others).every((file) => inputs.code.has(file));
  }

  /** Whether the model already has the type of every name that some edited templates ask about. */
  private async hasTypesFor(ids: string[]): Promise<boolean> {
    if (ids.length === 0) return true;
    const sources = (this.sources ??= await this.openSources());
    return ids.every((id) => {
      const directive = assertDefined(this.cache.model.directives[id]);
      return [...sources.listTypedNames(directive)].every((name) => directive.component?.typed?.includes(name));
    });
  }

  private async openSources(): Promise<Sources> {
    const [{ Sources }, compiler] = await Promise.all([import('../link/sources.js'), this.toolchain.loadCompiler()]);
    return new Sources(this.toolchain, compiler, this.settings.workspaceRoot, this.cache.inputs, (text) =>
      this.pool.takeView(text),
    );
  }

  private async readProgram(): Promise<ProjectIndex> {
    const { cache, settings } = this;
    const roots = this.findRoots(settings.files);
    const optionsFrom = settings.tsConfig.length === 0 && roots[0] ? nearestTsConfig(roots[0]) : undefined;
    // With results at hand, or named files, few components will be due, and workers would not pay.
    const isAllDue = cache.results.size === 0 && settings.files.length === 0;
    const listener = isAllDue ? new HeadStart(settings, this.pool, (jobs, model) => this.link(jobs, model)) : undefined;
    cache.reset('code');
    this.linker = undefined;
    try {
      this.sources = await this.openSources();
      const model = this.sources.readModel({
        tsConfig: settings.tsConfig,
        roots,
        optionsFrom,
        projectRoot: settings.projectRoot,
        listener,
      });
      return cache.adopt(model);
    } catch (error) {
      cache.dropModel();
      throw error;
    }
  }

  private releaseTemplates(): void {
    this.sources = this.linker = undefined;
  }

  /** Gathers all that the jobs need. */
  private link(jobs: Job[], model: ProjectModel): CheckContext {
    const { cache, settings } = this;
    this.linker ??= assertDefined(this.sources).linker(model, settings.elements, () => cache.noteModelChanged());
    const linked = this.linker.link(jobs.map(({ id }) => id));
    for (const [id, used] of this.linker.dependencies) {
      if (linked.directives[id]?.origin === 'source')
        cache.dependencies[id] = [...used].filter((one) => linked.directives[one]?.origin === 'source');
    }
    const finder = (this.configs ??= new UserConfigs(settings.workspaceRoot, cache.inputs.configs));
    const folders = jobs.map(({ id }) => {
      const { file, component } = assertDefined(linked.directives[id]);
      return path.dirname(path.resolve(settings.workspaceRoot, component?.template?.file ?? file));
    });
    const configs = Object.fromEntries(
      (settings.validators.length > 0 ? folders : []).map((folder) => [folder, finder.of(folder)]),
    );
    if (finder.runsCode || settings.validators.some((name) => !VALIDATORS[name].isCacheable))
      cache.markResultsSingleUse();
    return { linked, configs };
  }
}
