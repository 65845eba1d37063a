import { Expander, type ExpandedComponent } from '../expand/component';
import { tryExpand } from '../expand/expansion';
import type { LinkedDirective } from '../model/directive';
import type { Problem } from '../model/report';
import type { FinishedJob, FreshResult, Job, StoredResult } from '../model/result';
import { failedResult, buildResult } from '../report/component';
import { LimitError, errorMessage, UserError } from '../support/errors';
import { assertDefined } from '../support/records';
import type { CheckContext, Checker } from '../check-component';
import type { CheckSettings } from '../workspace/settings';

/** A fault of ours costs one component, and is said. */
function describeFailure({ name, file, component }: LinkedDirective, error: unknown): Problem {
  const place = component?.template?.declared ?? { file, line: 1, column: 1 };
  if (error instanceof LimitError) return { ...place, message: error.message };
  const message = `${name} could not be checked: ${errorMessage(error)}. This is a fault in ngx-html-bridge; please report it, and exclude the file until it is fixed.`;
  return { ...place, message };
}

/** Takes components of a linked program to their results: expand, validate, report. */
export class JobChecker {
  private constructor(
    private readonly expander: Expander,
    private readonly checker: Checker | undefined,
  ) {}

  static async load(settings: CheckSettings): Promise<JobChecker> {
    const expander = new Expander(settings);
    const validation = settings.validators.length > 0 ? await import('../check-component.js') : undefined;
    const checker = await validation?.Checker.load(settings, expander);
    return new JobChecker(expander, checker);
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
        if ((await this.checker?.hashSummary(id, file, context)) !== children?.summaries[id]) return false;
      return true;
    } catch {
      // The check that follows meets the same fault, and reports it.
      return false;
    }
  }

  async check(jobs: Job[], context: CheckContext): Promise<FinishedJob[]> {
    const start = performance.now();
    const results = await this.checkComponents(jobs, context);
    const ms = (performance.now() - start) / jobs.length;
    return results.map((result) => ({ ...result, ms }));
  }

  private async checkComponents(jobs: Job[], context: CheckContext): Promise<FreshResult[]> {
    const { linked } = context;
    const getComponent = ({ id }: Job): LinkedDirective => assertDefined(linked.directives[id]);
    try {
      const outcomes = jobs.map((job) => tryExpand(this.expander, linked, getComponent(job)));
      const expanded = outcomes.filter((outcome): outcome is ExpandedComponent => !Array.isArray(outcome));
      const checked = await this.checker?.check(expanded, context);
      return jobs.map((job, at) => {
        const outcome = assertDefined(outcomes[at]);
        if (Array.isArray(outcome)) return failedResult(job, getComponent(job), outcome);
        return buildResult(job, outcome, checked?.[expanded.indexOf(outcome)], linked);
      });
    } catch (error) {
      if (error instanceof UserError && !(error instanceof LimitError)) throw error;
      if (process.env.HTML_BRIDGE_DEBUG) throw error;
      if (jobs.length === 1)
        return jobs.map((job) => failedResult(job, getComponent(job), [describeFailure(getComponent(job), error)]));
      // Halving finds the component at fault.
      const half = jobs.length >> 1;
      return [
        ...(await this.checkComponents(jobs.slice(0, half), context)),
        ...(await this.checkComponents(jobs.slice(half), context)),
      ];
    }
  }
}
