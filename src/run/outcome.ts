import { tally, type Report } from '../model/report';
import type { Job } from '../model/result';
import type { Timings } from '../model/timings';
import type { Assembled } from '../report/assemble';
import { plural } from '../support/text';
import type { Settings } from '../workspace/settings';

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

/** Why a run fails; nothing, if it passes. */
function listReasonsToFail({ problems, findings }: Report, { failOn, maxWarnings }: Settings): string[] {
  const { errors, warnings } = tally(findings);
  const reasons = problems.length > 0 ? [`${plural(problems.length, 'problem')} left something unchecked.`] : [];
  if (errors > 0 && failOn !== 'never') reasons.push(`Found ${plural(errors, 'error')}.`);
  if (warnings > 0 && failOn === 'warning')
    reasons.push(`Found ${plural(warnings, 'warning')}, and failOn is "warning".`);
  else if (maxWarnings !== undefined && maxWarnings >= 0 && warnings > maxWarnings) {
    reasons.push(`Found ${plural(warnings, 'warning')}, and maxWarnings is ${maxWarnings}.`);
  }
  return reasons;
}

/** `checked` are the jobs that did not come from the cache. */
export function describeOutcome(
  { report, staleBaselineEntries }: Assembled,
  checked: Job[],
  settings: Settings,
): RunResult {
  const reasons = listReasonsToFail(report, settings);
  const checkedPages = checked.filter(({ page, piece }) => page && !piece).length;
  const components = checked.filter(({ page }) => !page).length;
  const success = reasons.length === 0;
  return { report, success, reasons, staleBaselineEntries, checked: components, checkedPages };
}
