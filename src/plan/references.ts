import { listOperands, type Expr } from '../model/expression';
import type { Binding, ElementNode } from '../model/view';
import { isNullish, type Value } from '../values/value';
import type { ElementReferences } from './plan';
import type { UnrollState, Unroller } from './unroller';

const ELEMENT_PROPERTY = /^aria([A-Z]\w+?)Elements?$/;

/** Whether an expression may read the id of an element or directive through its reference variable. */
export function readsId(expr: Expr): boolean {
  const isId =
    expr.kind === 'read' &&
    expr.target.kind === 'name' &&
    expr.key.kind === 'literal' &&
    /^id$|Id$/.test(String(expr.key.value));
  return isId || listOperands(expr).some(readsId);
}

export function isElementReference({ kind, name }: Binding): boolean {
  return kind === 'property' && ELEMENT_PROPERTY.test(name);
}

export function planElementReferences(unroller: Unroller, node: ElementNode, at: UnrollState): ElementReferences[] {
  const flatten = (whole: Value): Value[] =>
    unroller.symbols
      .listArms(whole)
      .flatMap(({ value }) => (value.kind === 'list' ? value.items.flatMap(flatten) : [value]));
  return node.bindings.filter(isElementReference).map(({ name, value, span }) => {
    const found = flatten(unroller.evaluate(value, at))
      .filter((one) => !isNullish(one))
      .map((one) =>
        one.kind === 'symbol' && one.element
          ? unroller.referenced.get(`${one.element.view} ${one.element.node.head.start}`)
          : undefined,
      );
    const attribute = name.replace(ELEMENT_PROPERTY, 'aria-$1').toLowerCase();
    return { attribute, span, targets: found.flatMap((one) => one ?? []), isOpen: found.includes(undefined) };
  });
}
