import type { Rule } from './rule';
import { createNameRule } from './shared/names';

/** A heading with no text. */
export const emptyHeading: Rule = createNameRule('empty-heading', 'warning', { docs: 'rules/accessible-name.md' });
