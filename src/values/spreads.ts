import type { Evaluator } from './evaluator';
import { isNullish, known, type Value } from './value';

/** The lists that an array literal is put together from, in order. */
export function listSpreadParts(value: Value): Value[] {
  return value.kind === 'symbol' && value.parts ? value.parts : [value];
}

/** `[...left, ...right]` or `{ ...left, ...right }`. `left` is the literal so far, which tells the two apart. */
export function spread(evaluator: Evaluator, left: Value, right: Value): Value {
  if (left.kind === 'list' && right.kind === 'list') return { kind: 'list', items: [...left.items, ...right.items] };
  if (left.kind === 'record' && right.kind === 'record')
    return { kind: 'record', fields: new Map([...left.fields, ...right.fields]) };
  const isList = left.kind === 'list' || (left.kind === 'symbol' && left.parts !== undefined);
  if (isList ? isNullish(right) : right.kind === 'known') return left;

  const read = (target: Value, name: string): Value => evaluator.read(target, known(name));
  const readFromList = (name: string): Value | undefined => {
    if (name === 'length') return evaluator.binary('+', read(left, name), read(right, name));
    const [first] = listSpreadParts(left);
    return first?.kind === 'list' && /^\d+$/.test(name) ? first.items[Number(name)] : undefined;
  };
  const readFromRecord = (name: string): Value | undefined => {
    if (right.kind === 'record') return right.fields.get(name) ?? read(left, name);
    // If both may have the property, either value is possible.
    return left.kind === 'record' && !left.fields.has(name) ? read(right, name) : undefined;
  };
  const symbol = evaluator.symbols.derive('...', [left, right], () => ({
    label: isList ? '[…]' : '{…}',
    reason: 'it spreads an unknown value',
    isObject: true,
    isSpread: true,
    parts: isList ? [...listSpreadParts(left), right] : undefined,
  }));
  return Object.assign(symbol, { read: isList ? readFromList : readFromRecord });
}
