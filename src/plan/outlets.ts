import { LIMITS } from '../model/limits';
import type { Tagged } from '../model/view';
import { TRUE } from '../values/formula';
import { known, type TemplateValue, type Value } from '../values/value';
import { variablesFrom } from './loops';
import type { Cause, PlanNode } from './plan';
import type { At, Unroller } from './unroller';

/** What a node gives to the input `name`, bound or as a static attribute. */
export function inputOf(unroller: Unroller, node: Tagged, name: string, at: At): Value | undefined {
  const binding = node.bindings.findLast((one) => one.name === name && one.kind === 'property');
  if (binding) return unroller.evaluate(binding.value, at);
  const attribute = node.attributes.findLast((one) => one.name === name);
  return attribute && known(attribute.value);
}

/** Unrolls a template's body here, with the variables of the place where it is declared. */
export function embed(
  unroller: Unroller,
  { node, scope }: TemplateValue,
  context: Value,
  at: At,
  name: string,
): PlanNode[] {
  unroller.plan.embedded.add(node);
  const inside = { ...at, outlets: [...at.outlets, node] };
  return unroller.view(node.children, inside, name, variablesFrom(unroller, node.variables, context), scope);
}

/** Renders whichever template `templates` comes to. One that we cannot name is content that we cannot see. */
export function placeTemplate(
  unroller: Unroller,
  from: Tagged,
  templates: Value,
  context: Value,
  outer: At,
): PlanNode[] {
  const arms = unroller.symbols.armsOf(templates);
  unroller.decide(
    arms.map(({ when }) => when),
    outer,
  );
  const cause: Cause = {
    kind: 'outlet',
    span: from.head,
    owner: outer.scope.instance,
    message: 'placed by this outlet',
  };
  return arms.map(({ when, value }) => {
    if (value.kind !== 'template') {
      return unroller.when(when, outer, undefined, () => (value.kind === 'known' ? [] : [{ kind: 'unseen' }]));
    }
    if (outer.outlets.filter((node) => node === value.node).length >= LIMITS.outletRecursion) {
      unroller.plan.cuts.push({ guard: unroller.logic.and(outer.guard, when), span: from.head });
      return unroller.when(when, outer, undefined, () => [{ kind: 'unseen' }]);
    }
    const name = `${from.head.start} ${value.node.head.start}`;
    const group = unroller.when(when, outer, value.node, (at) => embed(unroller, value, context, at, name));
    return { ...group, slot: undefined, cause };
  });
}

/** What `ngTemplateOutlet` and `ngComponentOutlet` put after a node. */
export function planOutlets(unroller: Unroller, node: Tagged, at: At): PlanNode[] {
  if (node.bindings.some(({ name }) => name === 'ngComponentOutlet')) return [{ kind: 'unseen' }];
  const templates = inputOf(unroller, node, 'ngTemplateOutlet', at);
  if (!templates) return [];
  const context = inputOf(unroller, node, 'ngTemplateOutletContext', at) ?? known(undefined);
  return [{ kind: 'group', test: TRUE, children: placeTemplate(unroller, node, templates, context, at) }];
}
