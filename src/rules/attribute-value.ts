import type { Rule } from './rule';
import { describeExpected } from './shared/grammar';

/** Values that browsers know and the data does not list yet. */
const LENIENT = new Set(['autocorrect', 'capture', 'wrap', 'as', 'http-equiv', 'charset', 'closedby']);

/** A known value that HTML's grammar for the attribute does not allow. */
export const attributeValue: Rule = {
  id: 'attribute-value',
  severity: 'error',
  scope: 'template',
  create: (context) => ({
    attribute(element, value) {
      const { view } = element.plan;
      const { name, claimed } = value.attribute;
      if (view.namespace !== 'html' || claimed || name === 'role' || context.spec.aria.has(name)) return;
      // HTML allows a row span of 0.
      if (LENIENT.has(name) || (name === 'rowspan' && value.text === '0')) return;
      const expected = describeExpected(context.spec.findGrammar(view, name), value.text);
      if (expected)
        context.report(element, { value, message: `${name}="${value.text}" is not valid: it must be ${expected}` });
    },
  }),
};
