import { BuildCache } from '../cache/build-cache';
import { hashCacheKeys } from '../cache/keys';
import { StoredReadings } from '../cache/library-readings';
import { DamagedCache, Store } from '../cache/store';
import type { ParsedFiles } from '../program/parsed-files';
import { LIMITS } from '../model/limits';
import type { Job, StoredResult } from '../model/result';
import { ProjectStyles } from '../styles/project-styles';
import { Inputs, type UnsavedTexts } from '../support/inputs';
import { relativePath } from '../support/paths';
import { assertDefined, splitIntoChunks } from '../support/records';
import type { CheckContext } from '../check/dispatcher';
import type { Settings } from '../workspace/settings';
import { Toolchain } from '../workspace/toolchain';
import { Discovery, type Discovered } from './discovery';
import type { Stopwatch } from './timings';
import { WorkerPool } from './worker-pool';
import { listPageComponents } from '../model/page-components';

export type OnProgress = (done: number, total: number) => void;

function nameJob({ id, page, piece }: Job, { linked }: CheckContext): string {
  if (page && !piece) return `${page.overlay ? 'dialog' : 'page'} ${page.route}`;
  const name = linked.directives[(page && listPageComponents(page)[0]) ?? id]?.name ?? id;
  return piece ? `documents of ${name}` : name;
}

/** One project's cache and workers. It checks only what the cache lacks. */
export class Project {
  readonly toolchain: Toolchain;
  cache: BuildCache;
  private discovery: Discovery;
  private readonly pool: WorkerPool;
  private baseline = new Inputs();
  private readings?: StoredReadings;
  private styles?: ProjectStyles;
  private readonly unsaved = new Map<string, string>();

  constructor(
    readonly settings: Settings,
    private readonly shared?: ParsedFiles,
  ) {
    this.toolchain = new Toolchain(settings.workspaceRoot);
    this.pool = new WorkerPool(settings);
    [this.cache, this.discovery] = this.open(false);
  }

  private open(ignoresStored: boolean): [BuildCache, Discovery] {
    const { settings, toolchain } = this;
    const keys = hashCacheKeys(settings, toolchain);
    const cache = new BuildCache(new Store(settings.cachePath), keys, settings.outputPath, this.unsaved, ignoresStored);
    const inProcess = this.shared?.libraryReadings;
    const { libraryCachePath } = settings;
    this.readings = libraryCachePath
      ? new StoredReadings(new Store(libraryCachePath), keys.build, inProcess)
      : undefined;
    return [cache, new Discovery(settings, toolchain, cache, this.pool, this.readings ?? inProcess, this.shared)];
  }

  /** Stores what the next process can use. */
  save(): void {
    this.cache.save();
    this.readings?.save();
  }

  /** From now on, these texts and no others stand in for files on disk. */
  setUnsaved(texts: UnsavedTexts): void {
    this.unsaved.clear();
    for (const [file, text] of texts) this.unsaved.set(file, text);
  }

  /** All that the last run read. Edits are most often to templates, so those come first. */
  get inputs(): Inputs[] {
    const { templates, configs, code, libraries } = this.cache.inputs;
    return [templates, this.baseline, configs, ...(this.styles ? [this.styles.inputs] : []), code, libraries];
  }

  /** The style sheets as they are now. They are read only when a fix asks for them. */
  getStyles(): ProjectStyles {
    if (!this.styles || this.styles.inputs.hasChanges())
      this.styles = new ProjectStyles(this.settings, new Inputs(this.settings.outputPath, this.unsaved));
    return this.styles;
  }

  /** Compares every input with the disk. */
  hasChanges(): boolean {
    return this.inputs.some((inputs) => inputs.hasChanges());
  }

  /** Takes `texts` as unsaved, and compares only `file` and the files that are or were unsaved. */
  hasEdits(texts: UnsavedTexts, file: string): boolean {
    const suspects = [file, ...this.unsaved.keys(), ...texts.keys()];
    this.setUnsaved(texts);
    return this.inputs.some((inputs) => suspects.some((one) => inputs.isChanged(one)));
  }

  /** Runs `work`, and once more with an empty cache if the stored one proves damaged. No worker outlives it. */
  async transact<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof DamagedCache)) throw error;
      [this.cache, this.discovery] = this.open(true);
      return await work();
    } finally {
      this.pool.terminate();
      this.cache.dropUnusedContents();
    }
  }

  discover(): Promise<Discovered> {
    this.baseline = new Inputs();
    this.baseline.note(this.settings.baseline);
    return this.discovery.discover();
  }

  /**
   * The jobs that must be current. With `focus`, those are the ones that can have a finding in that file: its components
   * and the pages that hold them. The others keep their last result until they are asked for.
   */
  chooseJobs(jobs: Job[], { components }: Discovered, focus: string | undefined): Job[] {
    const { results } = this.cache;
    if (focus === undefined) return jobs;
    const file = relativePath(this.settings.workspaceRoot, focus);
    const own = components.filter((one) => one.file === file || one.templateFile === file).map(({ id }) => id);
    // A file that only lends its constants to templates may concern any component.
    if (own.length === 0) return jobs;
    const users = results.findUsers(own);
    return jobs.filter(
      ({ id, page, piece }) => (page ? !piece && users.has(id) : own.includes(id)) || !results.getLatest(id),
    );
  }

  getResult<T extends StoredResult>({ id }: Job): T {
    return assertDefined(this.cache.results.getLatest(id)) as T;
  }

  /** Drops the results of what the project no longer has. */
  retain(jobs: Job[]): void {
    if (this.settings.files.length === 0) this.cache.results.retain(new Set(jobs.map(({ id }) => id)));
  }

  /** Makes sure that the cache has a result for each job. Returns the jobs that were checked for that. */
  async check(jobs: Job[], stopwatch: Stopwatch, onProgress?: OnProgress): Promise<Job[]> {
    const { cache, pool, discovery } = this;
    await this.settleDoubts(jobs);
    const due = jobs.filter(({ id, base }) => cache.results.get(id)?.base !== base);
    let done = 0;
    for (const wave of splitIntoChunks(due, LIMITS.templatesHeld)) {
      const context = await discovery.link(wave);
      await pool.check(wave, context, (job, finished) => {
        cache.keep(finished);
        const name = nameJob(job, context);
        stopwatch.noteJob({ name, file: job.page?.declared?.file ?? discovery.locateJob(job), ms: finished.ms });
        onProgress?.(++done, due.length);
      });
      if (wave.length < due.length) discovery.releaseTemplates();
    }
    // Free the workers' memory before the report is built.
    pool.terminate();
    return due;
  }

  /** Keeps the results that knew an edited child only by its summary, if that summary is unchanged. */
  private async settleDoubts(jobs: Job[]): Promise<void> {
    const { cache, discovery } = this;
    const open = jobs.filter(({ id }) => cache.results.getDoubtful(id));
    if (open.length === 0) return;
    const children = new Set(open.flatMap(({ id }) => [...(cache.results.getDoubtful(id)?.children ?? [])]));
    const context = await discovery.link(
      open,
      [...children].filter((id) => cache.model.directives[id]),
    );
    const runner = await this.pool.loadRunner();
    for (const job of open) {
      const doubt = cache.results.getDoubtful(job.id);
      if (doubt && (await runner.summariesHold(doubt.result, doubt.children, discovery.locateJob(job), context)))
        cache.results.set(doubt.result);
    }
  }
}
