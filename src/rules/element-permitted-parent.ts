import type { Rule } from './rule';
import { createContentModelRule } from './shared/nesting';

/** An element outside the parents that it is meant for. */
export const elementPermittedParent: Rule = createContentModelRule('element-permitted-parent');
