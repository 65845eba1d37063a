import {
  ANY_SLOT,
  type Arm,
  type IcuNode,
  type IfNode,
  type PhasesNode,
  type SlotNode,
  type SwitchNode,
} from '../model/view';
import { assertDefined } from '../support/records';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { describeValue } from '../values/symbols';
import { known, type Value } from '../values/value';
import { MAY_BE_EMPTY, type PlanGroup, type PlanNode } from './plan';
import { foldPrivatePart } from './private-parts';
import type { UnrollState, Unroller } from './unroller';
import { openPanel } from './panels';

function arm(
  unroller: Unroller,
  source: Arm,
  test: Formula,
  at: UnrollState,
  variables?: Record<string, Value>,
): PlanGroup {
  // A branch with nothing in it is not worth listing as unreachable.
  const listed = source.children.length > 0 ? source : undefined;
  return unroller.group(test, at, listed, (inside) =>
    unroller.view(source.children, inside, source.head.start, variables),
  );
}

/** Makes each test exclude those before it. The last entry of the result is "none of them". */
function firstMatch({ logic }: Unroller, tests: Formula[]): Formula[] {
  let none = TRUE;
  const exclusive = tests.map((test) => {
    const first = logic.and(none, test);
    none = logic.and(none, logic.not(test));
    return first;
  });
  return [...exclusive, none];
}

export function planIf(unroller: Unroller, node: IfNode, at: UnrollState): PlanNode[] {
  const values = node.arms.map(({ test }) => (test ? unroller.evaluate(test, at) : known(true)));
  const own = values.map((value) => unroller.conditions.truthy(value));
  const [only] = node.arms.length === 1 ? node.arms : [];
  const folded = only && foldPrivatePart(unroller, only, assertDefined(own[0]), at);
  const tests = firstMatch(
    unroller,
    folded ? own : node.arms.map((source, index) => openPanel(unroller, source, assertDefined(own[index]), at)),
  );
  unroller.decide(tests, at);
  if (folded) return [unroller.group(assertDefined(tests[0]), at, only, () => folded)];
  return node.arms.map((source, index) => {
    const alias = source.alias ? { [source.alias]: whenTruthy(unroller, assertDefined(values[index])) } : undefined;
    return arm(unroller, source, assertDefined(tests[index]), at, alias);
  });
}

/** What `as` names. Inside the branch, `a && b` is simply `b`. */
export function whenTruthy(unroller: Unroller, value: Value): Value {
  if (value.kind !== 'choice') return value;
  const truthy = unroller.conditions.truthy(value.no);
  return truthy === value.test || truthy === FALSE ? whenTruthy(unroller, value.yes) : value;
}

export function planSwitch(unroller: Unroller, node: SwitchNode, at: UnrollState): PlanNode[] {
  const { logic, conditions } = unroller;
  const value = unroller.evaluate(node.value, at);
  const matches = node.arms.map(({ cases }) =>
    logic.any(cases.map((option) => conditions.compare('===', value, unroller.evaluate(option, at)))),
  );
  const exclusive = firstMatch(unroller, matches);
  const none = assertDefined(exclusive.pop());
  const tests = node.arms.map(({ isDefault }, index) =>
    logic.or(assertDefined(exclusive[index]), isDefault ? none : FALSE),
  );
  if (node.exhaustive) unroller.plan.assumptions.push(logic.not(logic.and(at.condition, none)));
  const hasDefault = node.arms.some(({ isDefault }) => isDefault);
  unroller.decide(hasDefault ? tests : [...tests, none], at);
  return node.arms.map((source, index) => ({
    ...arm(unroller, source, assertDefined(tests[index]), at),
    isCase: !hasDefault,
  }));
}

/** Whether `value` falls in a plural category, such as `few`, or is an exact case, such as `=2`. */
export function pluralMatch(unroller: Unroller, value: Value, key: string, keys: string[]): Formula {
  const { conditions, symbols } = unroller;
  if (key.startsWith('=') || /^\d+$/.test(key))
    return conditions.compare('===', value, known(Number(key.replace('=', ''))));
  // Which numbers the other categories hold depends on the locale.
  if (key === 'one' && !keys.includes('=1')) return conditions.compare('===', value, known(1));
  const categories = ['zero', 'one', 'two', 'few', 'many'];
  const options = [...categories, 'other'].map((category) => `in the plural category "${category}"`);
  return (
    conditions.phases(`plural ${symbols.keyOf(value)}`, describeValue(value), options)[categories.indexOf(key)] ?? FALSE
  );
}

export function planIcu(unroller: Unroller, node: IcuNode, at: UnrollState): PlanNode[] {
  const value = unroller.evaluate(node.value, at);
  const keys = node.arms.map(({ key }) => key);
  const rank = (key: string): number => (key === 'other' ? 2 : key.startsWith('=') ? 0 : 1);
  const arms = node.arms.toSorted((a, b) => rank(a.key) - rank(b.key));
  const matches = arms.map(({ key }) => {
    if (key === 'other') return TRUE;
    return node.plural ? pluralMatch(unroller, value, key, keys) : unroller.conditions.spells(value, key);
  });
  const tests = firstMatch(unroller, matches);
  unroller.decide(tests, at);
  return arms.map((source, index) => arm(unroller, source, assertDefined(tests[index]), at));
}

export function planPhases(unroller: Unroller, node: PhasesNode, at: UnrollState): PlanNode[] {
  const key = `${at.scope.path} ${node.span.start}`;
  const tests = unroller.conditions.phases(
    key,
    node.name,
    node.arms.map(({ phase }) => phase),
  );
  unroller.decide(tests, at);
  return node.arms.map((source, index) => {
    const variables = source.variables.map((name) => [name, unroller.unknown(name, at.scope, 'it is a caught error')]);
    const group = arm(unroller, source, assertDefined(tests[index]), at, Object.fromEntries(variables));
    const { clientOnly, skipsHydration, withoutTriggers } = source;
    return Object.assign(group, { clientOnly, skipsHydration, withoutTriggers });
  });
}

/** A `<slot>` keeps its fallback in the DOM, and shows it whenever no node is assigned to it. */
function planNativeSlot(unroller: Unroller, node: SlotNode, at: UnrollState): PlanNode[] {
  const owner = at.scope.instance;
  const filled = unroller.filledSlots.get(owner);
  const isFilled = node.index !== ANY_SLOT && filled?.has(node.index);
  const content: PlanNode[] = [];
  if (isFilled) content.push({ kind: 'unseen', isSlot: true, filled: { owner, index: node.index, isNative: true } });
  if (!filled || filled.has(ANY_SLOT)) content.push({ kind: 'unseen', isSlot: true });
  const showsFallback = !isFilled || filled?.has(MAY_BE_EMPTY);
  return [...(showsFallback ? unroller.nodes(node.children, at) : []), ...content];
}

export function planSlot(unroller: Unroller, node: SlotNode, at: UnrollState): PlanNode[] {
  if (node.isNative) return planNativeSlot(unroller, node, at);
  const owner = at.scope.instance;
  const filledSlots = unroller.filledSlots.get(owner);
  if (filledSlots?.has(node.index)) return [{ kind: 'unseen', isSlot: true, filled: { owner, index: node.index } }];
  if (filledSlots) return [arm(unroller, node, TRUE, at)];
  if (node.children.length === 0) return [{ kind: 'unseen', isSlot: true }];
  // One variable for each slot: the parent fills all copies of an `ng-content` or none.
  const tests = unroller.conditions.phases(`slot ${node.index}`, '<ng-content>', ['gets no content', 'gets content']);
  unroller.decide(tests, at);
  const filled = unroller.group(assertDefined(tests[1]), at, undefined, () => [{ kind: 'unseen', isSlot: true }]);
  return [arm(unroller, node, assertDefined(tests[0]), at), filled];
}
