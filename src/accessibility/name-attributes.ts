import { askAttributes, doubtElement } from '../compose/doubts';
import { listInputs } from '../compose/ids';
import { findAttribute } from '../compose/possible-values';
import type { ComposedElement } from '../compose/tree';
import type { PlanElement } from '../plan/plan';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { isNullish } from '../values/value';
import { isKeyword, isNotBlank, type AttributeStates } from './attribute-states';
import { ALWAYS, fromAnswer, fromFormula, gather, NEVER, whileHolds, type Evidence } from './evidence';

// https://w3c.github.io/html-aam/#accessible-name-computations-by-html-element

/** The inputs from which a library may make a name in ways that cannot be followed. */
const GIVES_TEXT = /label|title|text|alt$|placeholder|tooltip|header|caption|^name$|content$/i;

/** Whether the project's own template gives a text to the library that renders an element. */
export function isGivenText({ plan, placement }: ComposedElement): boolean {
  const { host, instance } = placement;
  if (host && instance.directive.origin === 'library') return isGivenText(host);
  return listInputs(plan).some(([name, value]) => GIVES_TEXT.test(name) && !isNullish(value));
}

/** A binding such as `[value]` sets live state and no attribute, but it still names a button. */
function bindsValue({ view, directives }: PlanElement): boolean {
  return [...view.bindings, ...directives.flatMap(({ directive }) => directive.hostBindings)].some(
    ({ name }) => name === 'value',
  );
}

/** When an attribute has a text. One that a library may or may not set is a doubt, unless the use gives it a text. */
export function readText(element: ComposedElement, name: string, states: AttributeStates): Evidence {
  const attribute = findAttribute(element.plan, name);
  if (!attribute) return fromAnswer(askAttributes(element));
  const condition = states.possibly(element.plan, name, isNotBlank);
  if (!attribute.maybe || attribute.origin !== 'library' || isGivenText(element)) return fromFormula(condition);
  return whileHolds(states.logic, condition, () => fromAnswer(doubtElement(element, `may set "${name}" from code`)));
}

/** What the attributes of HTML name an element by, other than `title`. */
export function readNativeName(element: ComposedElement, states: AttributeStates): Evidence {
  const { logic } = states;
  const { plan, tag } = element;
  if (tag === 'img' || tag === 'area') return readText(element, 'alt', states);
  if (tag === 'textarea') return readText(element, 'placeholder', states);
  if (tag !== 'input') return NEVER;
  const isType = (...types: string[]): Formula =>
    findAttribute(plan, 'type') ? states.possibly(plan, 'type', isKeyword(...types)) : FALSE;
  const sources: [Formula, () => Evidence][] = [
    [TRUE, () => readText(element, 'placeholder', states)],
    [isType('image'), () => readText(element, 'alt', states)],
    [isType('button', 'submit', 'reset'), () => (bindsValue(plan) ? ALWAYS : readText(element, 'value', states))],
    // The browser names these two, unless `value` is there and empty.
    [isType('submit', 'reset'), () => fromFormula(logic.not(states.surely(plan, 'value')))],
  ];
  return gather(logic, sources, ([test, read]) => whileHolds(logic, test, read));
}
