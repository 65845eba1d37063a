// Which inputs of a directive reach an attribute, so that a hint or a fix sets what has an effect.
import type { ComposedElement } from '../compose/tree';
import { findAccessor, findFormula } from '../model/class';
import type { LinkedDirective } from '../model/directive';
import { collectNames, type Expr } from '../model/expression';
import { listExpressions, visitNodes, type Binding, type ViewNode } from '../model/view';
import type { PlanElement } from '../plan/plan';
import type { Instance } from '../values/instance';

/** Adds the members that a value comes from. */
export type Collect = (expr: Expr, names: Set<string>) => void;

/** Adds the members whose own value an expression can have, and not those that it is only computed from. */
export const collectPassedOn: Collect = (expr, names) => {
  const add = (...parts: Expr[]): void => parts.forEach((part) => collectPassedOn(part, names));
  if (expr.kind === 'name') names.add(expr.name);
  else if (expr.kind === 'call' && expr.args.length === 0) add(expr.callee);
  else if (expr.kind === 'conditional') add(expr.yes, expr.no);
  else if (expr.kind === 'binary' && /^(\?\?|\|\|)$/.test(expr.operator)) add(expr.left, expr.right);
  else if (expr.kind === 'concat' && expr.items.length === 1) add(...expr.items);
};

/** The members that some bindings read. */
export function listRead(
  bindings: Binding[],
  isWanted: (name: string) => boolean,
  collect: Collect = collectNames,
): Set<string> {
  const names = new Set<string>();
  for (const { kind, name, value } of bindings)
    if (kind !== 'class' && kind !== 'style' && isWanted(name)) collect(value, names);
  return names;
}

/** The inputs that some members are, or come from. */
export function traceInputs(members: Set<string>, instance: Instance, collect: Collect = collectNames): string[] {
  const { directive, isInput } = instance;
  const { model } = directive;
  const sources = collect === collectNames ? instance.facts?.sources : undefined;
  for (const name of sources ? [...members] : members) {
    const formula = sources ? undefined : findFormula(findAccessor(model, name));
    if (formula) collect(formula.body, members);
    for (const input of sources?.findInputsOf(name, isInput) ?? []) members.add(input);
  }
  return Object.entries(directive.inputs).flatMap(([name, { member }]) => (members.has(member) ? [name] : []));
}

/** Adds the members that template variables among `names` come from, such as the list of a loop's item. */
function addVariableSources(names: Set<string>, { template }: LinkedDirective): void {
  const nodes: ViewNode[] = [];
  visitNodes(template?.view.nodes ?? [], (node) => nodes.push(node));
  // Inner variables first, as they may come from outer ones.
  for (const node of nodes.reverse()) {
    const aliases = node.kind === 'if' ? node.arms.map(({ alias }) => alias) : [];
    const declared = node.kind === 'let' ? [node.name] : 'variables' in node ? Object.keys(node.variables) : aliases;
    if (declared.some((name) => name && names.has(name)))
      for (const expr of listExpressions(node)) collectNames(expr, names);
  }
}

/** The inputs of the outermost use that reach some members of the template that `element` is in. */
export function traceToUse(element: ComposedElement, members: Set<string>, collect: Collect = collectNames): string[] {
  const { host, instance } = element.placement;
  if (instance.directive.origin === 'source' && collect === collectNames)
    addVariableSources(members, instance.directive);
  const inputs = traceInputs(members, instance, collect);
  if (!host?.placement.host) return inputs;
  return traceToUse(
    host,
    listRead(host.plan.view.bindings, (name) => inputs.includes(name), collect),
    collect,
  );
}

/** Whether a name in a binding or an input, such as `ariaLabel`, stands for an attribute. */
export function isSpellingOf(attribute: string, name: string): boolean {
  return name.toLowerCase().replaceAll('-', '') === attribute.replaceAll('-', '');
}

/** The names under which a template can set some inputs of a directive. A host directive has only those that are exposed. */
function listExposed(inputs: string[], { id }: LinkedDirective, { directives }: PlanElement): string[] {
  const entry = directives.flatMap(({ directive }) => directive.hostDirectives).find((one) => one.directive === id);
  return entry ? Object.keys(entry.inputs).filter((name) => inputs.includes(entry.inputs[name] ?? '')) : inputs;
}

/** How a template can set an attribute: as it is, through an input, or not at all, as a host binding overwrites it. */
export type Setter = { kind: 'attribute' | 'input'; name: string } | { kind: 'overwritten'; name: string };

/** For an attribute that is overwritten, `name` is the directive's. */
export function findSetter(element: PlanElement, attribute: string): Setter {
  const isIt = (name: string): boolean => isSpellingOf(attribute, name);
  // A description's host bindings only say that the attribute moves to an element inside.
  const directives = element.directives.filter(({ directive, use }) => !directive.isDescription && !use.isDescribed);
  const all = directives.map(({ directive }) => directive);
  const { directive: binder, instance } =
    directives.findLast(({ directive }) =>
      directive.hostBindings.some(({ kind, name }) => kind !== 'class' && isIt(name)),
    ) ?? {};
  const [passed] =
    binder && instance
      ? listExposed(
          traceInputs(listRead(binder.hostBindings, isIt, collectPassedOn), instance, collectPassedOn),
          binder,
          element,
        )
      : [];
  const named = all.flatMap((one) => listExposed(Object.keys(one.inputs), one, element)).find(isIt);
  const input = named ?? passed;
  if (input) return { kind: 'input', name: input };
  return binder ? { kind: 'overwritten', name: binder.name } : { kind: 'attribute', name: attribute };
}

/** `role="tab"`, or the input that gives it. Nothing, if the template cannot set it. */
export function spellSetting(element: PlanElement, attribute: string, value: string): string | undefined {
  const { kind, name } = findSetter(element, attribute);
  return kind === 'overwritten' ? undefined : `${name}="${value}"`;
}
