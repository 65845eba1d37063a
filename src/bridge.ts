import { hashCacheKeys } from './cache/keys';
import { BuildCache } from './cache/build-cache';
import { DamagedCache, Store } from './cache/store';
import { LIMITS } from './model/limits';
import type { Report } from './model/report';
import type { Job } from './model/result';
import { assembleReport } from './report/assemble';
import { ReportFolder, type Bundle } from './report/folder';
import { assertReplaceable } from './report/ownership';
import { WorkerPool } from './run/worker-pool';
import { Project } from './run/project';
import { selectComponents } from './run/selection';
import { reasonsToFail } from './run/failure-reasons';
import { hashContent } from './support/hash';
import { relativePath } from './support/paths';
import { splitIntoChunks, assertDefined } from './support/records';
import type { Settings } from './workspace/settings';
import { Toolchain } from './workspace/toolchain';

export interface RunResult {
  report: Report;
  success: boolean;
  /** Why it failed, as sentences. */
  reasons: string[];
  staleBaselineEntries: number;
  /** How many components were checked this time. The others came from the cache. */
  checked: number;
}

export type OnProgress = (done: number, total: number) => void;

/** The pipeline. It remembers, so that running it again redoes only what has changed. */
export class Bridge {
  project: Project;
  private readonly toolchain: Toolchain;
  private readonly pool: WorkerPool;

  constructor(private readonly settings: Settings) {
    this.toolchain = new Toolchain(settings.workspaceRoot);
    this.pool = new WorkerPool(settings);
    this.project = this.open(false);
  }

  private open(ignoresStored: boolean): Project {
    const { settings, toolchain } = this;
    const cache = new BuildCache(
      new Store(settings.cachePath),
      hashCacheKeys(settings, toolchain),
      settings.outputPath,
      ignoresStored,
    );
    return new Project(settings, toolchain, cache, this.pool);
  }

  async run(onProgress?: OnProgress): Promise<RunResult> {
    try {
      return await this.pipeline(onProgress);
    } catch (error) {
      if (!(error instanceof DamagedCache)) throw error;
      this.project = this.open(true);
      return await this.pipeline(onProgress);
    } finally {
      this.pool.terminate();
    }
  }

  private async pipeline(onProgress?: OnProgress): Promise<RunResult> {
    const { settings, project } = this;
    const { cache } = project;
    const { outputPath } = settings;
    const shownPath = relativePath(settings.workspaceRoot, outputPath) || '.';
    assertReplaceable(outputPath, shownPath);

    await project.refresh();
    const index = assertDefined(cache.index);
    const { jobs, skipped, notices } = selectComponents(index, settings);

    const due = jobs.filter(({ id, base }) => cache.results.get(id)?.base !== base);
    const isReusable = await this.check(due, onProgress);
    // Their memory is given back before the report takes its own.
    this.pool.terminate();
    const results = jobs.map(({ id }) => assertDefined(cache.results.get(id)));

    const uses = settings.files.length === 0 ? cache.dependencies : undefined;
    const projectResults = {
      results,
      uses,
      problems: index.problems,
      skipped,
      notices: [...this.toolchain.notices, ...notices],
    };
    const { report, files, staleBaselineEntries } = assembleReport(projectResults, settings);

    const bundles: Bundle[] = [
      ...results.map((result) => ({ ...result, contents: () => cache.readContents(result) })),
      ...[...files].map(([file, content]) => ({
        digest: hashContent(file) + hashContent(content),
        paths: [file],
        contents: () => [content],
      })),
    ];
    cache.noteWritten(await new ReportFolder(outputPath, shownPath).write(bundles, cache.manifest));
    if (!isReusable) cache.results.clear();

    const reasons = reasonsToFail(report, settings);
    return { report, success: reasons.length === 0, reasons, staleBaselineEntries, checked: due.length };
  }

  /** Checks components into the memory, and says whether a later run may use their results. */
  private async check(jobs: Job[], onProgress?: OnProgress): Promise<boolean> {
    const { project } = this;
    let [done, areReusable] = [0, true];
    for (const wave of splitIntoChunks(jobs, LIMITS.templatesHeld)) {
      const { isReusable, ...context } = await project.contextFor(wave);
      await this.pool.check(wave, context, (result) => {
        project.cache.keep(result);
        onProgress?.(++done, jobs.length);
      });
      areReusable &&= isReusable;
      if (wave.length < jobs.length) project.release();
    }
    return areReusable;
  }
}

/** Checks a project once and writes its report folder. A mistake in the set-up is thrown as a `UserError`. */
export async function runBridge(settings: Settings, onProgress?: OnProgress): Promise<RunResult> {
  const bridge = new Bridge(settings);
  const result = await bridge.run(onProgress);
  bridge.project.cache.save();
  return result;
}
