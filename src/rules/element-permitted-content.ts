import type { Rule } from './rule';
import { createContentModelRule } from './shared/nesting';

/** An element that its parent, or an ancestor, may not hold. */
export const elementPermittedContent: Rule = createContentModelRule('element-permitted-content');
