import { Expander, type ExpandedComponent } from '../expand/component';
import { tryExpand } from '../expand/expansion';
import type { LinkedDirective } from '../model/directive';
import { listPageComponents } from '../model/page-components';
import type { FinishedJob, FreshResult, Job, StoredResult } from '../model/result';
import { failedResult, buildResult } from '../report/component';
import { buildPieceResult, failedPieceResult } from '../report/page-documents';
import { buildPageResult, failedPageResult } from '../report/routed-page';
import { LimitError, errorMessage, UserError } from '../support/errors';
import { assertDefined } from '../support/records';
import type { CheckContext, CheckDispatcher } from '../check/dispatcher';
import type { CheckSettings } from '../workspace/settings';

/** A page's problem stands at its innermost component, as its result serves several routes. */
function buildFailedResult(job: Job, { linked }: CheckContext, error: unknown): FreshResult<StoredResult> {
  const directive = assertDefined(linked.directives[(job.page && listPageComponents(job.page).at(-1)) ?? job.id]);
  const { name, file, component } = directive;
  const place = (job.page ? undefined : component?.template?.declared) ?? { file, line: 1, column: 1 };
  const subject = job.page ? `The page of ${name}` : name;
  const message =
    error instanceof LimitError
      ? error.message
      : `${subject} could not be checked: ${errorMessage(error)}. This is a fault in ngx-html-bridge; please report it, and exclude the file until it is fixed.`;
  const problems = [{ ...place, message }];
  if (job.piece) return failedPieceResult(job, problems);
  return job.page ? failedPageResult(job, problems) : failedResult(job, directive, problems);
}

/** Takes the components and pages of a linked program to their results: expand, check, report. */
export class JobRunner {
  private constructor(
    private readonly expander: Expander,
    private readonly dispatcher: CheckDispatcher | undefined,
  ) {}

  static async load(settings: CheckSettings): Promise<JobRunner> {
    const expander = new Expander(settings);
    const validation = settings.validators.length > 0 ? await import('../check/dispatcher.js') : undefined;
    const dispatcher = await validation?.CheckDispatcher.load(settings, expander);
    return new JobRunner(expander, dispatcher);
  }

  /** Whether some children still have the summaries that a result was made with. `file` decides the configs. */
  async summariesHold(
    { children }: StoredResult,
    ids: Iterable<string>,
    file: string,
    context: CheckContext,
  ): Promise<boolean> {
    try {
      for (const id of ids)
        if ((await this.dispatcher?.hashSummary(id, file, context)) !== children?.summaries[id]) return false;
      return true;
    } catch {
      // The check that follows meets the same fault, and reports it.
      return false;
    }
  }

  /** The jobs of one call are all components or all pages. */
  async check(jobs: Job[], context: CheckContext): Promise<FinishedJob[]> {
    const finished: FinishedJob[] = [];
    // A batch has several components only if a validator needs them at once. Each page is timed by itself.
    for (const some of jobs[0]?.page ? jobs.map((job) => [job]) : [jobs]) {
      const start = performance.now();
      const results = await this.isolateFaults(some, context);
      const ms = (performance.now() - start) / some.length;
      for (const result of results) finished.push({ ...result, ms });
    }
    return finished;
  }

  /** A fault of ours costs one job, and becomes its problem. */
  private async isolateFaults(jobs: Job[], context: CheckContext): Promise<FreshResult<StoredResult>[]> {
    try {
      const [first] = jobs;
      return first?.page ? [await this.checkPage(first, context)] : await this.checkComponents(jobs, context);
    } catch (error) {
      if (error instanceof UserError && !(error instanceof LimitError)) throw error;
      if (process.env.HTML_BRIDGE_DEBUG) throw error;
      if (jobs.length === 1) return jobs.map((job) => buildFailedResult(job, context, error));
      // Halving finds the job at fault.
      const half = jobs.length >> 1;
      const first = await this.isolateFaults(jobs.slice(0, half), context);
      return [...first, ...(await this.isolateFaults(jobs.slice(half), context))];
    }
  }

  private async checkComponents(jobs: Job[], context: CheckContext): Promise<FreshResult[]> {
    const { linked } = context;
    const getComponent = ({ id }: Job): LinkedDirective => assertDefined(linked.directives[id]);
    const outcomes = jobs.map((job) => tryExpand(this.expander, linked, getComponent(job)));
    const expanded = outcomes.filter((outcome): outcome is ExpandedComponent => !Array.isArray(outcome));
    const checked = await this.dispatcher?.check(expanded, context);
    return jobs.map((job, at) => {
      const outcome = assertDefined(outcomes[at]);
      if (Array.isArray(outcome)) return failedResult(job, getComponent(job), outcome);
      return buildResult(job, outcome, checked?.[expanded.indexOf(outcome)], linked);
    });
  }

  private async checkPage(job: Job, context: CheckContext): Promise<FreshResult<StoredResult>> {
    const [dispatcher, page] = [assertDefined(this.dispatcher), assertDefined(job.page)];
    return job.piece
      ? buildPieceResult(job, await dispatcher.renderPiece(page, job.piece, context))
      : buildPageResult(job, await dispatcher.checkPage(page, context), context.linked);
  }
}
