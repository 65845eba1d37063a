import type { Rule } from './rule';
import { adviseLostBinding } from './shared/translation-advice';

/** An interpolated attribute that Angular does not render, because it has an `i18n-` marker. */
export const i18nAttribute: Rule = {
  id: 'i18n-attribute',
  severity: 'warning',
  scope: 'template',
  create: (context) => ({
    element({ plan }) {
      for (const binding of plan.lostBindings ?? []) {
        const { name, span } = binding;
        context.reportAt(
          { component: context.component.id, span },
          {
            message: `Angular renders no "${name}" here: it sets a translated interpolation as a property, and <${plan.view.tag}> has none of that name`,
            impact: name.startsWith('aria-') ? 'accessibility' : 'rendering',
            ...adviseLostBinding(binding, context),
          },
        );
      }
    },
  }),
};
