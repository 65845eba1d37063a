import { isNotBlank } from '../accessibility/attribute-states';
import { createAccessibilityTree } from '../accessibility/tree';
import type { Rule } from './rule';
import { createNameRule } from './shared/names';

const frameName = createNameRule('element-required-attributes', 'error', { docs: 'rules/accessible-name.md' });

/** A frame with no name, and a page with no language. html-validate reports the other attributes that an element needs. */
export const elementRequiredAttributes: Rule = {
  ...frameName,
  extendsValidator: true,
  create: (context) => ({
    ...frameName.create?.(context),
    element(element) {
      if (element.tag !== 'html' || !context.isPage) return;
      context.report(element, {
        message: '<html> has no "lang", so a screen reader has to guess the language of the page',
        hint: 'add the language of the application, such as lang="en"',
        condition: context.logic.not(
          context.share(createAccessibilityTree).states.possibly(element.plan, 'lang', isNotBlank),
        ),
        wcag: ['3.1.1'],
        needsPage: true,
      });
    },
  }),
};
