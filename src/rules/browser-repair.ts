import { describeNode } from '../compose/places';
import { CITES_HYDRATION } from '../model/hydration';
import type { Rule } from './rule';
import { reportMisplacements } from './shared/nesting';

/** Markup that a browser's parser changes: https://angular.dev/errors/NG0500 */
export const browserRepair: Rule = {
  id: 'browser-repair',
  severity: 'warning',
  severityWithHydration: 'error',
  ...reportMisplacements(({ name, other, repair }) => {
    if (!repair) return undefined;
    if (!repair.isParsed) {
      const message = `${name} in ${describeNode(other)} would not survive server rendering: ${repair.words}`;
      return { message, isSecondary: true };
    }
    const error = repair.failsHydration ? CITES_HYDRATION : '';
    const message = `${name} in ${describeNode(other)} does not survive parsing${error}: ${repair.words}`;
    return { message, condition: repair.condition };
  }),
};
