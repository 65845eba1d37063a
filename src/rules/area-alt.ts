import type { Rule } from './rule';
import { createNameRule } from './shared/names';

/** A link of an image map with no name. */
export const areaAlt: Rule = createNameRule('area-alt', 'error', {
  docs: 'rules/accessible-name.md',
  extendsValidator: true,
});
