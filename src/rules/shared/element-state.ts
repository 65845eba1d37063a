import { findAttribute, isKnown } from '../../compose/possible-values';
import type { ComposedElement } from '../../compose/tree';
import type { ElementState } from '../../html/attribute-combinations';
import { FALSE, TRUE, type Formula } from '../../values/formula';
import type { RuleContext } from '../rule';

/** An attribute in some states. `text` is `null` where it is absent, and `undefined` where that or its value is not known. */
interface Option {
  condition: Formula;
  text: string | null | undefined;
  isThere: boolean | undefined;
}

const MAX_COMBINATIONS = 500;

const UNKNOWN: Option = { condition: TRUE, text: undefined, isThere: undefined };

/** The ways that an attribute can be. Their conditions exclude each other. */
function listOptions({ plan }: ComposedElement, name: string, { values, logic }: RuleContext): Option[] {
  const attribute = findAttribute(plan, name);
  if (!attribute) {
    // A directive that takes it as an input may well set it, and a property such as `[value]` leaves no attribute.
    const isBound = plan.view.bindings.some((one) => one.name.toLowerCase() === name);
    return [plan.hasUnseenAttributes || isBound ? UNKNOWN : { condition: TRUE, text: null, isThere: false }];
  }
  if (attribute.maybe || attribute.claimed || attribute.origin === 'library') return [UNKNOWN];
  const possible = values.of(attribute.value);
  const absent = logic.not(logic.any(possible.map(({ condition }) => condition)));
  const present = possible.map((one): Option => {
    if (isKnown(one) && !one.initialOf) return { condition: one.condition, text: one.text, isThere: true };
    return { ...UNKNOWN, condition: one.condition };
  });
  return absent === FALSE ? present : [...present, { condition: absent, text: null, isThere: false }];
}

/** When an attribute is surely there, or with `isThere` false, surely not. */
export function whenPresent(element: ComposedElement, name: string, context: RuleContext, isThere = true): Formula {
  const options = listOptions(element, name, context).filter((option) => option.isThere === isThere);
  return context.logic.any(options.map(({ condition }) => condition));
}

/**
 * Runs `check` on each combination of the attributes that it reads, and gives each result with its condition.
 * A run takes the first option of each attribute that it has not been told of, and queues the others.
 */
export function checkEachState<Result>(
  element: ComposedElement,
  context: RuleContext,
  check: (state: ElementState) => Result[],
): { result: Result; condition: Formula }[] {
  const { logic } = context;
  const queue = [new Map<string, Option>()];
  const found = [];
  for (const [count, chosen] of queue.entries()) {
    if (count === MAX_COMBINATIONS) {
      const gap = `Only ${MAX_COMBINATIONS} combinations of these attributes' values are checked. Compute the values in the class.`;
      context.reportGap(element, gap);
      break;
    }
    const whenChosen = (): Formula => [...chosen.values()].reduce((all, one) => logic.and(all, one.condition), TRUE);
    const choose = (name: string): Option => {
      if (!chosen.has(name)) {
        const [first = UNKNOWN, ...others] = listOptions(element, name, context);
        for (const other of others)
          if (logic.and(whenChosen(), other.condition) !== FALSE) queue.push(new Map(chosen).set(name, other));
        chosen.set(name, first);
      }
      return chosen.get(name) ?? UNKNOWN;
    };
    const results = check({
      tag: element.tag,
      parent: element.parent?.tag,
      has: (name) => choose(name).isThere,
      get: (name) => choose(name).text,
    });
    for (const result of results) found.push({ result, condition: whenChosen() });
  }
  return found;
}

/** When `test` is true of an element's attributes. */
export function whenState(
  element: ComposedElement,
  context: RuleContext,
  test: (state: ElementState) => boolean | undefined,
): Formula {
  const found = checkEachState(element, context, (state) => (test(state) ? [true] : []));
  return context.logic.any(found.map(({ condition }) => condition));
}
