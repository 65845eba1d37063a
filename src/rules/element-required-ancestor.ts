import type { Rule } from './rule';
import { createContentModelRule } from './shared/nesting';

/** A `<dt>` or `<dd>` outside a description list. */
export const elementRequiredAncestor: Rule = createContentModelRule('element-required-ancestor');
