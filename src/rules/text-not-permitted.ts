import { describeNode } from '../compose/places';
import type { Rule } from './rule';
import { reportMisplacements } from './shared/nesting';

/** Text directly in an element that may hold only other elements. */
export const textNotPermitted: Rule = {
  id: 'text-not-permitted',
  severity: 'error',
  ...reportMisplacements(({ name, textHolder, repair }) => {
    const effect = repair?.isParsed ? `; ${repair.words}` : '';
    return textHolder && { message: `${name} is not allowed directly in ${describeNode(textHolder)}${effect}` };
  }),
};
