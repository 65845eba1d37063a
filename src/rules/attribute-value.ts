import { findAttribute, isKnown } from '../compose/possible-values';
import type { ComposedElement } from '../compose/tree';
import { checkValue } from '../html/values';
import type { Rule, RuleContext } from './rule';
import { adviseValue } from './shared/attribute-advice';

/** These are reported under the ids of html-validate's rules, which baselines and comments name them by. */
function isLeftToValidator({ tag, plan }: ComposedElement, name: string, text: string): boolean {
  const mustBeFilled = /^((embed|iframe|img) src|img srcset|form action|object data)$/.test(`${tag} ${name}`);
  const needsHref = tag === 'a' && name === 'type' && !findAttribute(plan, 'href');
  return (mustBeFilled && text.trim() === '') || needsHref || name === 'headingoffset';
}

/** The `type` of an `<input>`, if it is the same in every state. */
function findInputType({ plan, tag }: ComposedElement, { values }: RuleContext): string | undefined {
  if (tag !== 'input' || findAttribute(plan, 'type')?.maybe) return undefined;
  const [type, ...others] = values.ofAttribute(plan, 'type');
  return type && isKnown(type) && !type.initialOf && others.length === 0 ? type.text : undefined;
}

/** A known value that HTML's grammar for the attribute does not allow. */
export const attributeValue: Rule = {
  id: 'attribute-value',
  severity: 'error',
  scope: 'template',
  create: (context) => ({
    attribute(element, value) {
      const { attribute, text } = value;
      if (attribute.claimed || isLeftToValidator(element, attribute.name, text)) return;
      const fault = checkValue(context.spec, element.plan.view, attribute.name, text, findInputType(element, context));
      if (!fault) return;
      context.report(element, {
        ...adviseValue(fault, element.plan, attribute, context.component.template?.text ?? ''),
        value,
        message: `${attribute.name}="${text}" is not valid: it must be ${fault.expected}`,
      });
    },
  }),
};
