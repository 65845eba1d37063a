import type { HtmlSpec } from '../html/spec';
import type { PlanElement } from '../plan/plan';
import type { Rule } from './rule';
import { describeExpected } from './shared/grammar';
import { listUnknownAttributes, suggestName } from './shared/unknown-attributes';

/** Elements that bring the state which their role needs. */
const HAS_NATIVE_STATE = /^(input|select|meter|progress|hr|h[1-6])$/;

function findMissingState(
  { hasUnseenAttributes, view, attributes }: PlanElement,
  role: string,
  spec: HtmlSpec,
): string | undefined {
  // A separator needs a value only if it can be moved.
  if (hasUnseenAttributes || HAS_NATIVE_STATE.test(view.tag) || role === 'separator') return undefined;
  return spec.listRequiredProperties(role).find((name) => !attributes.some((attribute) => attribute.name === name));
}

/** An ARIA attribute that does not exist, has a wrong value, or is missing: https://w3c.github.io/aria/#state_prop_def */
export const ariaAttribute: Rule = {
  id: 'aria-attribute',
  severity: 'error',
  scope: 'template',
  create: (context) => ({
    element(element) {
      for (const attribute of listUnknownAttributes(element, context)) {
        if (!attribute.name.startsWith('aria-')) continue;
        const message = `"${attribute.spelling}" is not an ARIA attribute${suggestName(attribute, context.spec.aria.keys()) ?? ''}`;
        context.report(element, { message, attribute, defect: 'attribute' });
      }
    },
    attribute(element, value) {
      const {
        text,
        attribute: { name },
      } = value;
      const missing = name === 'role' ? findMissingState(element.plan, text, context.spec) : undefined;
      if (missing) context.report(element, { value, message: `the role "${text}" needs an "${missing}" attribute` });
      // ARIA reads an empty value as no value.
      const expected = text === '' ? undefined : describeExpected(context.spec.aria.get(name), text);
      if (expected)
        context.report(element, { value, message: `${name}="${text}" is not valid: it must be ${expected}` });
    },
  }),
};
