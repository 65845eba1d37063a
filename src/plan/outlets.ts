import { LIMITS } from '../model/limits';
import type { Tagged } from '../model/view';
import { assertDefined, getOwn } from '../support/records';
import { TRUE } from '../values/formula';
import type { Instance } from '../values/instance';
import { readGiven } from '../values/site';
import { known, type TemplateValue, type Value } from '../values/value';
import { variablesFrom } from './loops';
import { createUnseen, type Cause, type PlanGroup, type PlanNode } from './plan';
import type { UnrollState, Unroller } from './unroller';
import { findOutletBinding } from '../link/outlets';
import type { Expr } from '../model/expression';
import { holdsTemplate } from '../values/queries';

/** What a node gives to the input `name` of one of Angular's own directives, which a host directive may rename. */
export function readInput(unroller: Unroller, node: Tagged, name: string, at: UnrollState): Value | undefined {
  let written = name;
  for (const { directive, inputs } of node.directives)
    for (const alias in inputs)
      if (getOwn(unroller.linked.directives[directive]?.inputs, inputs[alias] ?? '')?.member === name) written = alias;
  return readGiven(unroller.evaluator, node, written, at.scope);
}

/** Unrolls a template's body here, with the variables of the place where it is declared. */
export function embed(
  unroller: Unroller,
  { node, scope }: TemplateValue,
  context: Value,
  at: UnrollState,
  name: string,
): PlanNode[] {
  unroller.plan.embedded.add(node);
  const site = scope.sites?.get(node);
  if (site?.context === unroller) site.isEmbedded = true;
  const inside = { ...at, site, outlets: [...at.outlets, node] };
  return unroller.view(node.children, inside, name, variablesFrom(unroller, node.variables, context), scope);
}

/** Whether a template that is not known is one that each use gives, by an input or as content. */
function isGiven(value: Value, owner: Instance): boolean {
  if (value.kind !== 'symbol') return false;
  if (value.parent) return isGiven(value.parent, owner);
  return value.input !== undefined || getOwn(owner.directive.model?.queries, value.label)?.of === 'content';
}

/** Renders whichever template `templates` comes to. One that we cannot name is content that we cannot see. */
export function placeTemplate(
  unroller: Unroller,
  from: Tagged,
  templates: Value,
  context: Value,
  outer: UnrollState,
): PlanNode[] {
  const arms = unroller.symbols.listArms(templates);
  unroller.decide(
    arms.map(({ condition }) => condition),
    outer,
  );
  const cause: Cause = {
    kind: 'outlet',
    span: from.head,
    owner: outer.scope.instance,
    message: 'placed by this outlet',
  };
  return arms.map(({ condition, value }) => {
    if (value.kind !== 'template') {
      return unroller.group(condition, outer, undefined, () =>
        value.kind === 'known' ? [] : [createUnseen(from, cause.owner, isGiven(value, cause.owner))],
      );
    }
    if (outer.outlets.filter((node) => node === value.node).length >= LIMITS.outletRecursion) {
      unroller.plan.cuts.push({ condition: unroller.logic.and(outer.condition, condition), span: from.head });
      return unroller.group(condition, outer, undefined, () => [{ kind: 'unseen' }]);
    }
    const name = `${from.head.start} ${value.node.head.start}`;
    const unroll = (): PlanGroup =>
      unroller.group(condition, outer, value.node, (at) => embed(unroller, value, context, at, name));
    const isCopy = unroller.placed.has(value.node);
    unroller.placed.add(value.node);
    const group = isCopy ? unroller.repeat('each', unroll) : unroll();
    return { ...group, slot: undefined, cause };
  });
}

/** One branch for each component that an outlet can show. */
function planComponents(unroller: Unroller, node: Tagged, at: UnrollState): PlanNode[] {
  const { elements = [], isOptional } = node.outletElements ?? {};
  const { instance, path } = at.scope;
  const names = elements.map(({ directives: [use] }) => unroller.linked.directives[use?.directive ?? '']?.name);
  const options = [
    ...names.map((name, index) => `shows ${name}${names.indexOf(name) < index ? ` ${index + 1}` : ''}`),
    ...(isOptional ? ['shows nothing'] : []),
  ];
  // In a child, the inputs of its use may decide the class in ways that are not followed.
  const traits = { foreign: Boolean(instance.usage), uncertain: Boolean(instance.usage) };
  const tests =
    options.length > 1
      ? unroller.conditions.phases(`outlet ${path} ${node.head.start}`, 'the outlet', options, traits)
      : [TRUE];
  unroller.decide(tests, at);
  return elements.map((element, index) =>
    unroller.group(assertDefined(tests[index]), at, undefined, (inside) =>
      unroller.view([element], inside, `${node.head.start} outlet ${index}`),
    ),
  );
}

/** A portal outlet shows a template, or the one that a directive stands on. */
function planPortal(unroller: Unroller, node: Tagged, portal: Expr, at: UnrollState): PlanNode[] {
  const given = unroller.evaluate(portal, at);
  if (!holdsTemplate(given)) return [];
  const templates = unroller.symbols.mapArms(given, (arm) => (arm.kind === 'symbol' && arm.template) || arm);
  return [{ kind: 'group', test: TRUE, children: placeTemplate(unroller, node, templates, known(undefined), at) }];
}

/** What an outlet, or code at a reference, puts after a node. */
export function planOutlets(unroller: Unroller, node: Tagged, at: UnrollState): PlanNode[] {
  if (node.outletElements) return planComponents(unroller, node, at);
  const outlet = findOutletBinding(node);
  if (outlet?.name === 'ngComponentOutlet') return [createUnseen(node, at.scope.instance)];
  if (outlet && node.directives.length > 0) return planPortal(unroller, node, outlet.value, at);
  const templates = readInput(unroller, node, 'ngTemplateOutlet', at);
  if (!templates) return [];
  const context = readInput(unroller, node, 'ngTemplateOutletContext', at) ?? known(undefined);
  return [{ kind: 'group', test: TRUE, children: placeTemplate(unroller, node, templates, context, at) }];
}
