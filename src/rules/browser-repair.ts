import { describeNode } from '../compose/places';
import type { Rule } from './rule';
import { reportMisplacements } from './shared/nesting';

/** Markup that a browser's parser changes: https://angular.dev/errors/NG0500 */
export const browserRepair: Rule = {
  id: 'browser-repair',
  severity: 'warning',
  severityWithHydration: 'error',
  ...reportMisplacements(
    (name, { other, repair }) =>
      repair && `${name} in ${describeNode(other)} does not survive parsing (NG0500 under hydration): ${repair}`,
  ),
};
