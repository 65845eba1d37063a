import { LIMITS } from '../model/limits';
import { listReadNames, someNode, type Arm, type ForNode, type TemplateNode } from '../model/view';
import { assertDefined, getOrCreate } from '../support/records';
import { FALSE, TRUE, type Formula } from '../values/formula';
import { listSpreadParts } from '../values/spreads';
import { known, type LengthFunction, type SymbolicValue, type Value } from '../values/value';
import type { Cause, PlanGroup, PlanNode } from './plan';
import type { UnrollState, Unroller } from './unroller';

export interface Loop {
  list: Value;
  body: ForNode | TemplateNode;
  /** Unrolls the body for one item. `context` gives `$implicit`, `index`, `count`, `first` and so on. */
  item(context: Value, at: UnrollState, index: number): PlanNode[];
  empty?: Arm;
  /** What `ngForTemplate` renders in place of the body. */
  template?: TemplateNode;
}

interface Item {
  exists: Formula;
  value: Value;
  index: Value;
  last: Value;
}

function createContext(
  unroller: Unroller,
  { value, index, last }: Item,
  position: number,
  list: Value,
  count: Value,
): Value {
  const { evaluator } = unroller.context;
  const parity = (rest: number): Value => evaluator.binary('===', evaluator.binary('%', index, known(2)), known(rest));
  const fields = { $implicit: value, ngForOf: list, index, count, last, first: known(position === 0) };
  return { kind: 'record', fields: new Map(Object.entries({ ...fields, even: parity(0), odd: parity(1) })) };
}

function createIndex(position: number): Value {
  return { ...known(position), fromIndex: true };
}

function listLiteralItems(items: Value[]): Item[] {
  return items.map((value, at) => ({
    exists: TRUE,
    value,
    index: createIndex(at),
    last: known(at === items.length - 1),
  }));
}

function listSymbolicItems(
  unroller: Unroller,
  list: SymbolicValue,
  length: SymbolicValue,
  most: number,
  at: UnrollState,
): Item[] {
  const { conditions, symbols } = unroller;
  const measure = (name: string, map: LengthFunction['map']): LengthFunction => {
    return { kind: 'length-function', key: `#${length.id} ${name}`, length, map, seeds: [], fromIndex: true };
  };
  // No finding may rest on the length of a library's own list, so one item shows all that matters.
  const count = length.uncertain ? 1 : Math.min(unroller.longest.get(length) ?? 2, most);
  const items = Array.from({ length: count }, (_, position): Item => {
    // The last item that is rendered stands for the last one of a longer list.
    const standsForEnd = position === most - 1;
    const isLast = conditions.truthy(measure(`ends at ${position}`, (n) => n === position + 1));
    return {
      exists: conditions.truthy(measure(`over ${position}`, (n) => n > position)),
      value: unroller.context.evaluator.read(list, known(position)),
      index: standsForEnd ? measure('last index', (n) => n - 1) : createIndex(position),
      last: standsForEnd ? known(true) : symbols.flag(isLast),
    };
  });
  const { logic } = unroller;
  const exists = [TRUE, ...items.map((item) => item.exists), FALSE];
  const byCount = exists.slice(1).map((next, at) => logic.and(assertDefined(exists[at]), logic.not(next)));
  unroller.decide(byCount, at);
  unroller.plan.loops.add(length);
  if (unroller.context.nonEmptyItems?.some((name) => name === list.label || `${name}()` === list.label)) {
    unroller.plan.assumptions.push(assertDefined(exists[1]));
  }
  return items;
}

/** Whether the items can differ by their place in the list, and not only by their values. */
function readsPosition({ context }: Unroller, { variables, children }: Loop['body']): boolean {
  return getOrCreate(context.positionalLoops, children, () => {
    const names = listReadNames(children);
    return Object.entries(variables).some(([name, key]) => key !== '$implicit' && names.has(name));
  });
}

/** A nested loop that places templates is how a tree is drawn, and each further item would multiply its size. */
function placesTemplates({ children }: Loop['body']): boolean {
  return someNode(
    children,
    (node) => 'bindings' in node && node.bindings.some(({ name }) => name === 'ngTemplateOutlet'),
  );
}

function planOver(unroller: Unroller, loop: Loop, list: Value, outer: UnrollState): PlanNode[] {
  let at = outer;
  let items: Item[] = [];
  let count: Value = known(0);
  if (list.kind === 'list') {
    [items, count] = [listLiteralItems(list.items), known(list.items.length)];
  } else if (listSpreadParts(list).length > 1 && !readsPosition(unroller, loop.template ?? loop.body)) {
    items = listSpreadParts(list).flatMap((part) => {
      if (part.kind === 'list') return listLiteralItems(part.items);
      const symbol = unroller.symbols.opaque(part);
      return listSymbolicItems(unroller, symbol, unroller.evaluator.lengthOf(symbol), LIMITS.loopItems, at);
    });
  } else if (list.kind !== 'known' || list.value) {
    const symbol = unroller.symbols.opaque(list);
    const length = unroller.context.evaluator.lengthOf(symbol);
    if (readsPosition(unroller, loop.template ?? loop.body)) at = { ...outer, loops: [...outer.loops, length] };
    const most = symbol.acrossItems && placesTemplates(loop.body) ? 2 : LIMITS.loopItems;
    [items, count] = [listSymbolicItems(unroller, symbol, length, most, at), length];
  }
  const cause: Cause = {
    kind: 'loop',
    span: loop.body.head,
    owner: at.scope.instance,
    message: 'repeated by this loop',
  };
  const isAlike =
    list.kind !== 'list' && listSpreadParts(list).length === 1 && !readsPosition(unroller, loop.template ?? loop.body);
  const groups = items.map((item, position): PlanGroup => {
    const context = createContext(unroller, item, position, list, count);
    const unroll = (): PlanGroup =>
      unroller.group(item.exists, at, loop.body, (inside) => loop.item(context, inside, position));
    const group = position === 0 ? unroll() : unroller.repeat(isAlike ? 'any' : 'each', unroll);
    group.cause = cause;
    return group;
  });
  if (items.length === 0) groups.push(unroller.group(FALSE, at, loop.body, () => []));
  const { empty } = loop;
  if (!empty) return groups;
  const none = unroller.logic.not(
    listSpreadParts(list).length > 1
      ? unroller.logic.any(items.map(({ exists }) => exists))
      : (items[0]?.exists ?? FALSE),
  );
  return [
    ...groups,
    unroller.group(none, at, empty, (inside) => unroller.view(empty.children, inside, empty.head.start)),
  ];
}

export function planLoop(unroller: Unroller, loop: Loop, at: UnrollState): PlanNode[] {
  if (loop.list.kind !== 'choice') return planOver(unroller, loop, loop.list, at);
  const arms = unroller.symbols.listArms(loop.list);
  unroller.decide(
    arms.map(({ condition }) => condition),
    at,
  );
  return arms.flatMap(({ condition, value }) => {
    const { children } = unroller.group(condition, at, undefined, (inside) => planOver(unroller, loop, value, inside));
    // One group for each, as the items and the `@empty` may be projected into different slots.
    return children.map((child): PlanGroup => ({
      kind: 'group',
      test: condition,
      children: [child],
      slot: child.slot,
    }));
  });
}

/** The variables of a template or loop body, read from its context. */
export function variablesFrom(
  unroller: Unroller,
  names: Record<string, string>,
  context: Value,
): Record<string, Value> {
  const { evaluator } = unroller.context;
  return Object.fromEntries(Object.entries(names).map(([name, key]) => [name, evaluator.read(context, known(key))]));
}
