import type { Rule } from './rule';
import { createNameRule } from './shared/names';

/** A form control with no name. */
export const controlName: Rule = createNameRule('control-name', 'warning');
