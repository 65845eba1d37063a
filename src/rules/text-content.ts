import type { Rule } from './rule';
import { createNameRule } from './shared/names';

/** A button or a summary with no name. */
export const textContent: Rule = createNameRule('text-content', 'error', { docs: 'rules/accessible-name.md' });
