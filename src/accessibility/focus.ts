import { listAncestors, type ComposedElement } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { isKeyword, type AttributeStates, type TextTest } from './attribute-states';

// https://html.spec.whatwg.org/multipage/interaction.html#the-tabindex-attribute

const isInteger: TextTest = (text) => !Number.isNaN(parseInt(text));
const isNegative: TextTest = (text) => parseInt(text) < 0;
const isEditable = isKeyword('', 'true', 'plaintext-only');

export const CAN_BE_DISABLED: ReadonlySet<string> = new Set(['button', 'input', 'select', 'textarea']);

/** When an element takes the focus with no `tabindex`: for sure, or for all we know. */
export function whenNativelyFocusable(
  element: PlanElement,
  states: AttributeStates,
  certainty: 'surely' | 'possibly',
): Formula {
  const { logic } = states;
  const { tag, namespace } = element.view;
  if (tag === 'a' || tag === 'area') return states[certainty](element, 'href');
  if (namespace !== 'html') return FALSE;
  if (tag === 'audio' || tag === 'video') return states[certainty](element, 'controls');
  if (tag === 'summary' || (certainty === 'possibly' && /^(iframe|embed|object|details)$/.test(tag))) return TRUE;
  if (tag === 'input')
    return logic.not(states[certainty === 'surely' ? 'possibly' : 'surely'](element, 'type', isKeyword('hidden')));
  return CAN_BE_DISABLED.has(tag) ? TRUE : states[certainty](element, 'contenteditable', isEditable);
}

/** When an element can surely take the focus, if only from a script or a click. */
export function whenFocusable(element: PlanElement, states: AttributeStates): Formula {
  const { logic } = states;
  const takesFocus = logic.or(
    whenNativelyFocusable(element, states, 'surely'),
    states.surely(element, 'tabindex', isInteger),
  );
  if (takesFocus === FALSE || !CAN_BE_DISABLED.has(element.view.tag)) return takesFocus;
  return logic.and(takesFocus, logic.not(states.possibly(element, 'disabled')));
}

/** When the Tab key surely stops at an element. */
export function whenInTabOrder(element: PlanElement, states: AttributeStates): Formula {
  const { logic } = states;
  const focusable = whenFocusable(element, states);
  return focusable === FALSE
    ? FALSE
    : logic.and(focusable, logic.not(states.possibly(element, 'tabindex', isNegative)));
}

/** When an element may be a control that a keyboard can reach, disabled or not. */
export function whenPossiblyFocusable(element: PlanElement, states: AttributeStates): Formula {
  return states.logic.or(
    whenNativelyFocusable(element, states, 'possibly'),
    states.possibly(element, 'tabindex', isInteger),
  );
}

/** When a fieldset may disable a control: https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#concept-fe-disabled */
export function whenInDisabledFieldset(element: ComposedElement, states: AttributeStates): Formula {
  if (!CAN_BE_DISABLED.has(element.tag)) return FALSE;
  const line = [element, ...listAncestors(element)];
  const disabling = line.filter(({ tag, children }, at) => {
    const legend = tag === 'fieldset' && children.find((child) => child.kind === 'element' && child.tag === 'legend');
    return tag === 'fieldset' && legend !== line[at - 1];
  });
  return states.logic.any(disabling.map(({ plan }) => states.possibly(plan, 'disabled')));
}
