import { createAccessibilityTree } from '../accessibility/tree';
import { findAttribute } from '../compose/possible-values';
import { closest } from '../support/suggest';
import type { Rule } from './rule';
import { suggestValue } from './shared/attribute-advice';
import { spellRole } from './shared/role-advice';
import { findAttributeInput } from './shared/library-attributes';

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
    // Later words are fallbacks, so one that is known is enough.
    const isUnknown = (text: string): boolean => /\S/.test(text) && !text.toLowerCase().split(/\s+/).some(isRole);
    return {
      element(element) {
        const attribute = findAttribute(element.plan, 'role');
        const source = attribute && findAttributeInput(element.plan, attribute);
        if (!source) return;
        const { directive, input, isGiven } = source;
        for (const { text = '', condition } of context.share(createAccessibilityTree).states.read(element.plan, 'role'))
          if (isUnknown(text))
            context.report(element, {
              message: `"${text}"${isGiven ? '' : `, which ${directive} gives its host by default,`} is not an ARIA role`,
              hint: `give the input "${input}" a role that ARIA defines`,
              condition,
              cause: isGiven ? undefined : { key: `default role ${directive} ${text}` },
            });
      },
      attribute(element, value) {
        if (value.attribute.name !== 'role') return;
        const [first] = value.text.toLowerCase().split(/\s+/).filter(Boolean);
        if (first === 'directory') {
          const message = 'the role "directory" is deprecated';
          context.report(element, { value, message, hint: 'write role="list"', isWarning: true });
        }
        if (!first || !isUnknown(value.text)) return;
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
