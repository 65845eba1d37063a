import type { Rule } from '../rule';
import { createNameRule } from '../shared/names';

/** An image button with no name: https://www.w3.org/WAI/WCAG22/Techniques/html/H36 */
export const imageButtonName: Rule = createNameRule('wcag/h36', 'error', { docs: 'rules/accessible-name.md' });
