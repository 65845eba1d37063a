import { tally, type Report } from '../model/report';
import { plural } from '../support/text';
import type { Settings } from '../workspace/settings';

/** Why a run fails; nothing, if it passes. */
export function reasonsToFail({ problems, findings }: Report, { failOn, maxWarnings }: Settings): string[] {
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
