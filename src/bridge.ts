import type { Report } from './model/report';
import { reasonsToFail } from './run/failure-reasons';
import { Project, type OnProgress } from './run/project';
import { assertFolderIsOurs, buildReport, writeReport } from './run/reporting';
import { selectComponents } from './run/selection';
import type { Settings } from './workspace/settings';

export type { OnProgress };

export interface RunResult {
  report: Report;
  success: boolean;
  /** Why it failed, as sentences. */
  reasons: string[];
  staleBaselineEntries: number;
  /** How many components were checked this time. The others came from the cache. */
  checked: number;
}

/** The pipeline: discover, check, report. A later run of the same object redoes only what has changed. */
export class Bridge {
  readonly project: Project;

  constructor(private readonly settings: Settings) {
    this.project = new Project(settings);
  }

  async run(onProgress?: OnProgress): Promise<RunResult> {
    const { settings, project } = this;
    assertFolderIsOurs(settings);
    return project.transact(async () => {
      const index = await project.discover();
      const selection = selectComponents(index, settings);
      const checked = await project.check(selection.jobs, onProgress);
      const assembled = buildReport(project, index, selection, checked.results);
      await writeReport(project, checked.results, assembled.files);

      const { report, staleBaselineEntries } = assembled;
      const reasons = reasonsToFail(report, settings);
      return { report, success: reasons.length === 0, reasons, staleBaselineEntries, checked: checked.count };
    });
  }

  /** Stores the cache for the next process. */
  save(): void {
    this.project.cache.save();
  }
}

/** Checks a project once and writes its report folder. A mistake in the set-up is thrown as a `UserError`. */
export async function runBridge(settings: Settings, onProgress?: OnProgress): Promise<RunResult> {
  const bridge = new Bridge(settings);
  const result = await bridge.run(onProgress);
  bridge.save();
  return result;
}
