import { askAttributes, doubtOf } from '../compose/doubts';
import type { HtmlSpec } from '../html/spec';
import { checkGrammar } from '../html/values';
import type { PlanElement } from '../plan/plan';
import { closest } from '../support/suggest';
import type { Rule } from './rule';
import { listObjections } from './shared/aria-support';
import { suggestName, suggestValue } from './shared/attribute-advice';
import { listUnknownAttributes } from './shared/unknown-attributes';
import { isWritten } from './shared/written';
import { findAttributeInput } from './shared/library-attributes';
import { GLOBAL_ARIA } from '../html/spec-data';

/** Elements that bring the state which their role needs. */
const HAS_NATIVE_STATE = /^(input|select|meter|progress|hr|h[1-6])$/;

function findMissingState({ view, attributes }: PlanElement, role: string, spec: HtmlSpec): string | undefined {
  const has = (name: string): boolean => attributes.some((attribute) => attribute.name === name);
  // An input is a combobox of its own only with a datalist, and a separator needs a value only if it can be moved.
  const isNative = role === 'combobox' && view.tag === 'input' ? has('list') : HAS_NATIVE_STATE.test(view.tag);
  if (isNative || (role === 'separator' && !has('tabindex'))) return undefined;
  const expanded = attributes.find(({ name }) => name === 'aria-expanded')?.value;
  const canOpen = role === 'combobox' && expanded && (expanded.kind !== 'known' || String(expanded.value) === 'true');
  return [...spec.listRequiredProperties(role), ...(canOpen ? ['aria-controls'] : [])].find((name) => !has(name));
}

/** An ARIA attribute that does not exist, has a wrong value, is missing or is out of place: https://w3c.github.io/aria/#state_prop_def */
export const ariaAttribute: Rule = {
  id: 'aria-attribute',
  severity: 'error',
  impact: 'accessibility',
  scope: 'template',
  create: (context) => ({
    element(element) {
      const { aria } = context.spec;
      for (const attribute of listUnknownAttributes(element, context)) {
        if (!attribute.name.startsWith('aria-')) continue;
        const match = closest(attribute.spelling, aria.keys());
        const message = `"${attribute.spelling}" is not an ARIA attribute${match ? ` (did you mean "${match}"?)` : ''}`;
        const hint = match ? `write "${match}"` : 'remove it';
        const fix = match
          ? suggestName(context.component.template?.text ?? '', attribute.span, attribute.spelling, match)
          : undefined;
        context.report(element, { message, hint, fix, attribute, defect: 'attribute' });
      }
      for (const attribute of element.plan.attributes) {
        if (!aria.has(attribute.name) || attribute.claimed) continue;
        const source = findAttributeInput(element.plan, attribute);
        // An input that gives a label most often shows its text too, and cannot be left out.
        if (!isWritten(attribute) && (!source?.isGiven || GLOBAL_ARIA.has(attribute.name))) continue;
        const atInput = source && {
          hint: `leave out the input "${source.input}", from which ${source.directive} sets it`,
          fix: undefined,
        };
        for (const objection of listObjections(element, attribute, context))
          context.report(element, { ...objection, ...atInput, attribute, defect: 'attribute' });
      }
    },
    attribute(element, value) {
      const {
        text,
        attribute: { name },
      } = value;
      const missing = name === 'role' ? findMissingState(element.plan, text, context.spec) : undefined;
      if (missing) {
        const message = `the role "${text}" needs an "${missing}" attribute`;
        context.report(element, {
          value,
          message,
          hint: `bind [attr.${missing}], or use the element of HTML that has this role`,
          doubt: doubtOf(askAttributes(element)),
        });
      }
      // ARIA reads an empty value as no value.
      const fault = text === '' ? undefined : checkGrammar(context.spec.aria.get(name), text);
      if (fault) {
        const { expected, suggested } = fault;
        const hint = suggested
          ? `write "${suggested}"`
          : `give it such a value, or bind [attr.${name}] to null to leave it out`;
        const fix = suggestValue(context.component.template?.text ?? '', element.plan, value.attribute, suggested);
        context.report(element, {
          value,
          message: `${name}="${text}" is not valid: it must be ${expected}`,
          hint,
          fix,
        });
      }
    },
  }),
};
