import { ParsedFiles } from './components/parsed-files';
import type { Report } from './model/report';
import type { Timings } from './model/timings';
import { assembleReport, type ProjectResults } from './report/assemble';
import { reasonsToFail } from './run/failure-reasons';
import { selectPages } from './run/page-selection';
import { Project, type OnProgress } from './run/project';
import { assertFolderIsOurs, gatherResults, writeReport } from './run/reporting';
import { selectComponents } from './run/selection';
import { Stopwatch } from './run/timings';
import { Inputs, type UnsavedTexts } from './support/inputs';
import type { Settings } from './workspace/settings';

export type { OnProgress };
/** Give one to all the runs of a command, so that the sources that its projects share are parsed once. */
export { ParsedFiles as SharedSources };

export interface RunResult {
  report: Report;
  success: boolean;
  /** Why it failed, as sentences. */
  reasons: string[];
  staleBaselineEntries: number;
  /** How many components were checked this time. The others came from the cache. */
  checked: number;
  /** The same for pages. Routes that show the same components count once. */
  checkedPages?: number;
  /** With the `timings` option. */
  timings?: Timings;
}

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
  private readonly project: Project;
  private baseline = new Inputs();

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
    this.baseline = new Inputs();
    this.baseline.note(settings.baseline);
    return project.transact(async () => {
      const stopwatch = new Stopwatch();
      const discovered = await project.discover();
      const selection = selectComponents(discovered, settings);
      const pages = selectPages(discovered, selection, settings);
      stopwatch.endStage('discover');

      const jobs = project.chooseJobs([...selection.jobs, ...pages.jobs], discovered, focus);
      const checked = await project.check(jobs, stopwatch, onProgress);
      stopwatch.endStage('check');

      const results = gatherResults(project, discovered, selection, pages);
      const assembled = assembleReport(results, settings);
      if (writes) await writeReport(project, results, assembled);
      stopwatch.endStage('report');

      const { report, staleBaselineEntries } = assembled;
      const reasons = reasonsToFail(report, settings);
      const timings = settings.timings ? stopwatch.timings : undefined;
      return {
        report,
        results,
        success: reasons.length === 0,
        reasons,
        staleBaselineEntries,
        checked: checked.filter(({ page }) => !page).length,
        checkedPages: checked.filter(({ page }) => page).length,
        timings,
      };
    });
  }

  /** All that the last call read. Edits are most often to templates, so those come first. */
  get inputs(): Inputs[] {
    const { templates, configs, code, libraries } = this.project.cache.inputs;
    return [templates, this.baseline, configs, code, libraries];
  }

  /** Whether `check(texts)` would see a change in `files`, or in a file that is or was unsaved. It looks at no others. */
  seesChangeIn(texts: UnsavedTexts, files: string[]): boolean {
    const suspects = [...files, ...this.project.setUnsaved(texts)];
    return this.inputs.some((inputs) => suspects.some((file) => inputs.isChanged(file)));
  }

  /** Forgets the results that rest on code which we cannot watch, such as a validator's plugin. */
  forgetUnwatched(): void {
    this.project.cache.dropSingleUseResults();
  }

  /** Stores the cache for the next process. */
  save(): void {
    this.project.cache.save();
  }
}

/** Checks a project once and writes its report folder. A mistake in the set-up is thrown as a `UserError`. */
export async function runBridge(settings: Settings, onProgress?: OnProgress, shared?: ParsedFiles): Promise<RunResult> {
  const bridge = new Bridge(settings, shared);
  const result = await bridge.run(onProgress);
  bridge.save();
  return result;
}
