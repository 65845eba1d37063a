import type { Rule } from '../rule';
import { createNameRule } from '../shared/names';

/** A link with no name: https://www.w3.org/WAI/WCAG22/Techniques/html/H30 */
export const linkName: Rule = createNameRule('wcag/h30', 'error', { docs: 'rules/accessible-name.md' });
