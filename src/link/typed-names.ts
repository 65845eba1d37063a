import { findAccessor, findFormula } from '../model/class';
import type { Directive, Shape } from '../model/directive';
import { collectNames, listOperands, type Expr } from '../model/expression';
import { visitNodes, type View } from '../model/view';
import { OUTLET_PREFIX } from '../model/overlay';
import { findOutletBinding, listOutletMembers } from './outlets';

/** The names in a template whose types can change its variants. What is only shown as text needs no type. */
export function typedNames(view: View, { model }: Directive): Set<string> {
  const names = new Set<string>();
  const add = (expr: Expr | undefined): void => expr && collectNames(expr, names);
  const addTests = (expr: Expr): void => {
    if (expr.kind === 'conditional' || expr.kind === 'binary') add(expr);
    else if (expr.kind === 'concat') listOperands(expr).forEach(addTests);
  };
  visitNodes(view.nodes, (node) => {
    if (node.kind === 'text') addTests(node.value);
    else if (node.kind === 'for') add(node.list);
    else if (node.kind === 'if') for (const { test } of node.arms) add(test);
    else if ('value' in node) add(node.value);
    else if ('bindings' in node) {
      for (const { kind, value } of node.bindings) if (kind === 'property' || kind === 'attribute') add(value);
      const outlet = findOutletBinding(node);
      for (const member of (outlet && listOutletMembers(outlet.value)) ?? [])
        if (member) names.add(OUTLET_PREFIX + member);
    }
  });
  for (const name of names) add(findFormula(findAccessor(model, name))?.body);
  return names;
}

/** Only the types that `names` ask for, so that a cached model gives the same result as a fresh one. */
export function narrowShapes(shapes: Record<string, Shape>, names: ReadonlySet<string>): Record<string, Shape> {
  const narrow = (shape: Shape | undefined): Shape | undefined => {
    if (!shape) return undefined;
    const fields = Object.entries(shape.fields ?? {}).filter(([name]) => names.has(name));
    return {
      ...shape,
      fields: Object.fromEntries(fields.map(([name, field]) => [name, narrow(field) ?? field])),
      item: narrow(shape.item),
      returns: narrow(shape.returns),
      awaited: narrow(shape.awaited),
    };
  };
  return Object.fromEntries(
    Object.entries(shapes).flatMap(([name, shape]) => (names.has(name) ? [[name, narrow(shape) ?? shape]] : [])),
  );
}
