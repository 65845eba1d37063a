import type { Expr, Literal } from '../model/expression';
import type { Evaluator } from './evaluator';
import { TRUE } from './formula';
import { Scope } from './scope';
import { isNullish, known, type Value } from './value';
import type { Instance } from './instance';

/** Methods that are followed on a known string, with known arguments. */
const TEXT_METHOD = /^(toString|toLowerCase|toUpperCase|trim|startsWith|endsWith|includes|indexOf)$/;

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

/**
 * At a use, inputs and queries give methods something known to work on. The result of one that is not followed is
 * unknown, but no more free than its inputs are.
 */
export function callMethodAtUse(
  evaluator: Evaluator,
  { callee, args }: Expr & { kind: 'call' },
  scope: Scope,
): Value | undefined {
  const { instance } = scope;
  if (!instance.usage || callee.kind !== 'read' || callee.key.kind !== 'literal') return undefined;
  const method = String(callee.key.value);
  const values = args.map((one) => evaluator.evaluate(one, scope));
  return evaluator.symbols.mapArms(evaluator.evaluate(callee.target, scope), (target) => {
    const followed =
      target.kind === 'list'
        ? callListMethod(evaluator, target, method, args, scope)
        : callOnKnown(target, method, values);
    if (followed) return followed;
    if (method === 'asReadonly' && target.kind === 'symbol' && target.call) return target;
    const member = evaluator.read(target, known(method), callee.safe, true);
    const isFollowed = isNullish(target) || (member.kind === 'symbol' && member.call);
    if (isFollowed || (target.kind === 'symbol' && instance.directive.origin === 'source'))
      return evaluator.call(member, values);
    const unknown = instance.unknown(
      `${method}(${[target, ...values].map((one) => evaluator.symbols.keyOf(one)).join()})`,
    );
    const first = findFirstResult(instance, target, method, values);
    return first ? evaluator.symbols.atFirst(first, unknown) : unknown;
  });
}

/** What a call in a library's code that cannot be followed gives as it first renders, where that can be told. */
function findFirstResult(
  { directive, surroundings }: Instance,
  target: Value,
  method: string,
  [argument]: Value[],
): Value | undefined {
  if (directive.origin !== 'library') return undefined;
  // A form control has nothing chosen, so its search for the chosen option finds none.
  if (method === 'findIndex')
    return Object.hasOwn(directive.model?.routines ?? {}, 'writeValue') ? known(-1) : undefined;
  // The element around it lacks a class that its use's template never names.
  const asksParent = method === 'contains' && target.kind === 'symbol' && /\.parent\w+\.classList$/.test(target.label);
  const answer =
    asksParent && argument?.kind === 'known' && surroundings.ask({ kind: 'mentions', name: String(argument.value) });
  return answer && answer.kind === 'known' && answer.value === false ? answer : undefined;
}

function callOnKnown(target: Value, method: string, [argument, ...rest]: Value[]): Value | undefined {
  if (rest.length > 0 || (argument && argument.kind !== 'known')) return undefined;
  if (target.kind === 'record')
    return method === 'hasOwnProperty' ? known(target.fields.has(String(argument?.value))) : undefined;
  if (target.kind !== 'known' || isNullish(target) || !TEXT_METHOD.test(method) || (method === 'toString' && argument))
    return undefined;
  const text = String(target.value);
  return known(
    (Reflect.get(String.prototype, method) as (this: string, search: Literal) => Literal).call(text, argument?.value),
  );
}

function callListMethod(
  evaluator: Evaluator,
  target: Value & { kind: 'list' },
  method: string,
  [argument]: Expr[],
  scope: Scope,
): Value | undefined {
  const { symbols, conditions } = evaluator;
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
