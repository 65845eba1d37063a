import { closest } from '../support/suggest';
import type { Rule } from './rule';
import { suggestValue } from './shared/attribute-advice';
import { spellRole } from './shared/role-advice';

/** A role that ARIA does not define: https://w3c.github.io/aria/#role_definitions */
export const unknownRole: Rule = {
  id: 'unknown-role',
  severity: 'error',
  impact: 'accessibility',
  scope: 'template',
  create(context) {
    const { roles } = context.spec;
    const isRole = (name: string): boolean =>
      name.startsWith('doc-') || (roles.has(name) && !roles.get(name)?.isAbstract);
    return {
      attribute(element, value) {
        if (value.attribute.name !== 'role') return;
        // Later words are fallbacks, so one that is known is enough.
        const words = value.text.toLowerCase().split(/\s+/).filter(Boolean);
        const [first] = words;
        if (!first || words.some(isRole)) return;
        const match = closest(first, [...roles.keys()].filter(isRole));
        const isSlip = match && !roles.has(first) && spellRole(element, match, context) === `role="${match}"`;
        const message = roles.has(first)
          ? `"${first}" is an abstract role, which no element may have`
          : `"${value.text}" is not an ARIA role${match ? ` (did you mean "${match}"?)` : ''}`;
        const fix = suggestValue(
          context.component.template?.text ?? '',
          element.plan,
          value.attribute,
          isSlip ? match : undefined,
        );
        context.report(element, { value, message, hint: 'use a role that ARIA defines, or remove it', fix });
      },
    };
  },
};
