import type { Rule } from '../rule';
import { createNameRule } from '../shared/names';

/** An image with no text alternative: https://www.w3.org/WAI/WCAG22/Techniques/html/H37 */
export const imageName: Rule = createNameRule('wcag/h37', 'error', { docs: 'rules/accessible-name.md' });
