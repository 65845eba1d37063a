import type { Rule } from './rule';
import { createNameRule } from './shared/names';

/** Any other element whose role needs a name and has none. */
export const accessibleName: Rule = createNameRule('accessible-name', 'error');
