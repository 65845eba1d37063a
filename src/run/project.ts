import path from 'node:path';
import type { BuildCache } from '../cache/build-cache';
import type { Linker } from '../link/linker';
import type { Sources } from '../link/sources';
import type { ProjectModel } from '../model/project';
import type { Job } from '../model/result';
import { relativePath } from '../support/paths';
import { assertDefined } from '../support/records';
import type { Context } from '../validate/checker';
import { UserConfigs } from '../validate/validators/html-validate-config';
import { componentFilesFor, isScript, nearestTsConfig } from '../workspace/component-files';
import type { Settings } from '../workspace/settings';
import type { Toolchain } from '../workspace/toolchain';
import type { WorkerPool } from './worker-pool';
import { HeadStart } from './head-start';

/** Keeps a memory in step with the user's files, reading no more of them than has changed. */
export class Project {
  private sources?: Sources;
  private linker?: Linker;
  private configs?: UserConfigs;

  constructor(
    private readonly settings: Settings,
    private readonly toolchain: Toolchain,
    readonly cache: BuildCache,
    private readonly pool: WorkerPool,
  ) {}

  /** Forgets what the changes touch. */
  async refresh(): Promise<void> {
    const { cache, settings } = this;
    const { inputs, index } = cache;
    this.configs = undefined;
    const changedCode = [...inputs.code.changes()];
    const changedTemplates = [...inputs.templates.changes()];
    const librariesChanged =
      !inputs.libraries.changes().next().done || changedCode.some((file) => /\.d\.[cm]?ts$|package\.json$/.test(file));
    if (librariesChanged) cache.reset('libraries');
    if (librariesChanged || !inputs.configs.changes().next().done) {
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
    if (isCurrent && (await this.hasTypesFor(edited))) return;
    await this.build();
  }

  /** The code behind some of the files that a run is limited to, in case no tsconfig reaches it. */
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

  private async build(): Promise<void> {
    const { cache, settings } = this;
    const previous = cache.index;
    const roots = this.findRoots(settings.files);
    const optionsFrom = settings.tsConfig.length === 0 && roots[0] ? nearestTsConfig(roots[0]) : undefined;
    // With results at hand, or named files, few components will be due, and workers would not pay.
    const isAllDue = cache.results.size === 0 && settings.files.length === 0;
    const listener = isAllDue ? new HeadStart(settings, this.pool, (jobs, model) => this.link(jobs, model)) : undefined;
    // If reading fails, nothing may take the old model for current.
    cache.index = undefined;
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
      cache.index = previous;
      cache.adopt(model);
    } catch (error) {
      cache.results.clear();
      throw error;
    }
  }

  /** Lets go of the parsed templates. */
  release(): void {
    this.sources = this.linker = undefined;
  }

  /** All that the jobs need. `isReusable` is false if their results depend on code that we cannot watch. */
  async contextFor(jobs: Job[]): Promise<Context & { isReusable: boolean }> {
    this.sources ??= await this.openSources();
    return this.link(jobs, this.cache.model);
  }

  private link(jobs: Job[], model: ProjectModel): Context & { isReusable: boolean } {
    const { cache, settings } = this;
    this.linker ??= assertDefined(this.sources).linker(model, settings.elements);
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
    return { linked, configs, isReusable: !finder.runsCode && !settings.validators.includes('markuplint') };
  }
}
