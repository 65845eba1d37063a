import { findAttribute } from '../compose/possible-values';
import { hidesElement } from '../libraries/lookup';
import type { PlanElement } from '../plan/plan';
import { FALSE, type Formula } from '../values/formula';
import { known, type Value } from '../values/value';
import { isKeyword, type AttributeStates, type TextTest } from './attribute-states';

// https://w3c.github.io/aria/#tree_exclusion

const hidesByStyle: TextTest = (text) =>
  /(^|;)\s*(display\s*:\s*none|visibility\s*:\s*(hidden|collapse))\b/i.test(text);

export const isTrue: TextTest = isKeyword('true');

function whenText(value: Value, test: TextTest, states: AttributeStates): Formula {
  const passing = states.split(value).filter(({ text }) => text !== undefined && test(text));
  return states.logic.any(passing.map(({ condition }) => condition));
}

/** When the static value of `class` or `style`, or one of its bindings, passes a test. */
export function whenListHas(
  element: PlanElement,
  name: 'class' | 'style',
  test: TextTest,
  states: AttributeStates,
): Formula {
  const { logic } = states;
  const attribute = findAttribute(element, name);
  if (!attribute) return FALSE;
  const modifiers = (attribute.modifiers ?? []).flatMap(({ test: applies, value, property }) => {
    const entries = value.kind === 'record' ? [...value.fields] : [[property, value] as const];
    return entries.map(([key, one]) =>
      logic.and(
        applies,
        whenText(one, (text) => test(key ? `${key}: ${text}` : text), states),
      ),
    );
  });
  // The known words of `"hidden {{ more }}"` count too.
  const { value } = attribute;
  const fixed =
    value.kind === 'concat' ? value.parts.map((part) => (part.kind === 'known' ? part.value : '?')) : undefined;
  return logic.any([whenText(fixed ? known(fixed.join('')) : value, test, states), ...modifiers]);
}

/** When an element and all in it is surely not rendered, or takes no part in the page. */
export function whenNotDisplayed(element: PlanElement, states: AttributeStates): Formula {
  if (element.attributes.length === 0) return FALSE;
  const isSet = (name: string): Formula => states.surely(element, name, () => true);
  return states.logic.any([isSet('hidden'), isSet('inert'), whenListHas(element, 'style', hidesByStyle, states)]);
}

/** When an element is surely left out of the accessibility tree, with all in it. */
export function whenExcluded(element: PlanElement, states: AttributeStates): Formula {
  return states.logic.or(whenNotDisplayed(element, states), states.surely(element, 'aria-hidden', isTrue));
}

/** When a class most likely hides an element. Style sheets are not read, so the class's name decides. No finding about a user's access rests on such an element. */
export function whenHiddenByClass(element: PlanElement, states: AttributeStates): Formula {
  return whenListHas(element, 'class', hidesElement, states);
}

/** When an element is a popover or a dialog, which shows only on demand. It is judged as open, but names nothing around it. */
export function whenClosed(element: PlanElement, states: AttributeStates): Formula {
  if (element.view.tag === 'dialog') return states.logic.not(states.possibly(element, 'open'));
  return states.surely(element, 'popover');
}
