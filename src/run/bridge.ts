import { ParsedFiles } from '../program/parsed-files';
import { assembleReport, type ProjectResults } from '../report/assemble';
import { describeOutcome, type RunResult } from './outcome';
import { selectPages } from './page-selection';
import { Project, type OnProgress } from './project';
import { assertFolderIsOurs, gatherResults, writeReport } from './reporting';
import { selectComponents } from './selection';
import { Stopwatch } from './timings';
import type { UnsavedTexts } from '../support/inputs';
import type { Settings } from '../workspace/settings';
import type { ComponentResult, Job } from '../model/result';
import { dropRepeats } from '../support/distinct';
import { OverlaySelection } from './overlay-selection';

export type { OnProgress, RunResult };
/** Give one to all the runs of a command, so that the sources that its projects share are parsed once. */
export { ParsedFiles as SharedSources };

export interface RunWithResults extends RunResult {
  /** What the report was assembled from. */
  results: ProjectResults;
}

interface Request {
  texts: UnsavedTexts;
  writes?: boolean;
  focus?: string;
  onProgress?: OnProgress;
}

/** The pipeline: discover, check, report. A later call on the same object redoes only what has changed. */
export class Bridge {
  readonly project: Project;

  constructor(
    private readonly settings: Settings,
    shared?: ParsedFiles,
  ) {
    this.project = new Project(settings, shared);
  }

  /** Checks the files on disk, and writes the report folder. */
  async run(onProgress?: OnProgress): Promise<RunResult> {
    assertFolderIsOurs(this.settings);
    return this.runPipeline({ texts: new Map(), writes: true, onProgress });
  }

  /** Checks with `texts` in place of those files, and writes nothing. */
  check(texts: UnsavedTexts = new Map(), onProgress?: OnProgress): Promise<RunWithResults> {
    return this.runPipeline({ texts, onProgress });
  }

  /** As `check`, but only the findings in `file` are sure to be current. */
  checkFocused(texts: UnsavedTexts, file: string): Promise<RunResult> {
    return this.runPipeline({ texts, focus: file });
  }

  private runPipeline({ texts, writes, focus, onProgress }: Request): Promise<RunWithResults> {
    const { project } = this;
    const settings = writes ? this.settings : { ...this.settings, updateBaseline: false };
    project.setUnsaved(texts);
    return project.transact(async () => {
      const stopwatch = new Stopwatch();
      const discovered = await project.discover();
      const selection = selectComponents(discovered, settings);
      const pages = selectPages(discovered, selection, settings);
      const overlays = new OverlaySelection(discovered, selection, settings);
      stopwatch.endStage('discover');

      const check = (some: Job[], report?: OnProgress): Promise<Job[]> =>
        project.check(
          project.chooseJobs(
            dropRepeats(some, ({ id }) => id),
            discovered,
            focus,
          ),
          stopwatch,
          report,
        );
      const jobs = [...selection.jobs, ...pages.jobs, ...pages.pieces, ...overlays.addFromCode()];
      const checked = await check(jobs, onProgress);
      const more = overlays.addFromTemplates(selection.jobs.map((job) => project.getResult<ComponentResult>(job)));
      checked.push(...(await check(more)));
      project.retain([...jobs, ...more]);
      stopwatch.endStage('check');

      const results = gatherResults(project, discovered, selection, pages, overlays);
      const assembled = assembleReport(results, settings, {
        components: discovered.components,
        styles: project.getStyles(),
        findDirective: (id) => project.cache.model.directives[id],
      });
      if (writes) await writeReport(project, results, assembled);
      stopwatch.endStage('report');

      const timings = settings.timings ? stopwatch.timings : undefined;
      return { ...describeOutcome(assembled, checked, settings), results, timings };
    });
  }

  /** Stores the cache for the next process. */
  save(): void {
    this.project.save();
  }
}

/** Checks a project once and writes its report folder. A mistake in the set-up is thrown as a `UserError`. */
export async function runBridge(settings: Settings, onProgress?: OnProgress, shared?: ParsedFiles): Promise<RunResult> {
  const bridge = new Bridge(settings, shared);
  const result = await bridge.run(onProgress);
  bridge.save();
  return result;
}
