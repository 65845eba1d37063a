import type { Expr } from '../model/expression';
import type { Evaluator } from './evaluator';
import { TRUE } from './formula';
import { Scope } from './scope';
import { known, type Value } from './value';

/** Methods without arguments that are followed on a known string. */
const TEXT_METHODS = new Set(['toString', 'toLowerCase', 'toUpperCase', 'trim'] as const);
const LIST_METHODS = new Set(['toArray', 'find', 'some', 'filter', 'includes']);

export function isBuiltInMethod(name: string): boolean {
  return LIST_METHODS.has(name) || (TEXT_METHODS as Set<string>).has(name);
}

/** What the operators that stand for `booleanAttribute`, `numberAttribute`, `Object.keys` and `Object.entries` give. */
export function applyBuiltInOperator(
  { symbols, conditions }: Evaluator,
  operator: string,
  operand: Value,
): Value | undefined {
  if (operator === 'boolean') {
    if (operand.kind !== 'known') return symbols.flag(conditions.truthy(operand));
    return known(![null, undefined, false, 'false'].some((off) => off === operand.value));
  }
  if (operator === 'number') return operand.kind === 'known' ? known(parseFloat(String(operand.value))) : operand;
  if (operator === 'typeof' && operand.kind !== 'symbol' && operand.kind !== 'length-function')
    return known(operand.kind === 'known' ? typeof operand.value : operand.kind === 'concat' ? 'string' : 'object');
  if (operand.kind !== 'record' || (operator !== 'keys' && operator !== 'entries')) return undefined;
  const items = [...operand.fields].map(([key, field]): Value =>
    operator === 'keys' ? known(key) : { kind: 'list', items: [known(key), field] },
  );
  return { kind: 'list', items };
}

/** `{ ...left, ...right }`, where both are known. */
export function mergeRecords(left: Value, right: Value): Value | undefined {
  if (left.kind !== 'record') return undefined;
  if (right.kind === 'known') return left;
  return right.kind === 'record' ? { kind: 'record', fields: new Map([...left.fields, ...right.fields]) } : undefined;
}

/** A method of a known string, or of a list whose items are known, such as a query's. */
export function callBuiltInMethod(
  evaluator: Evaluator,
  target: Value,
  method: string,
  [argument]: Expr[],
  scope: Scope,
): Value | undefined {
  const { symbols, conditions } = evaluator;
  if (target.kind === 'known' && target.value !== null && target.value !== undefined)
    for (const name of TEXT_METHODS) if (name === method) return known(String(target.value)[name]());
  if (target.kind !== 'list') return undefined;
  const { items } = target;
  if (method === 'toArray') return target;
  if (method === 'includes' && argument) {
    const wanted = evaluator.evaluate(argument, scope);
    return symbols.flag(symbols.logic.any(items.map((item) => conditions.compare('===', item, wanted))));
  }
  const [body] = argument?.kind === 'callback' ? argument.items : [];
  if (argument?.kind !== 'callback' || !body) return undefined;
  const tests = items.map((value, at) => {
    const inside = new Scope(scope.instance, `${scope.path} ${at}`, scope);
    inside.readMember = scope.readMember;
    inside.locals.set(argument.parameter, { value });
    return conditions.truthy(evaluator.evaluate(body, inside));
  });
  if (method === 'some') return symbols.flag(symbols.logic.any(tests));
  if (method === 'find')
    return items.reduceRight<Value>(
      (rest, item, at) => symbols.choice(tests[at] ?? TRUE, item, rest),
      known(undefined),
    );
  const isDecided = method === 'filter' && tests.every(({ kind }) => kind === 'constant');
  return isDecided ? { kind: 'list', items: items.filter((_, at) => tests[at] === TRUE) } : undefined;
}
