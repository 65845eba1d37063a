import type { Directive } from '../model/directive';
import type { Expr } from '../model/expression';
import { ANCHOR_PREFIX, OUTLET_PREFIX } from '../model/overlay';
import type { Binding, ElementNode, Tagged } from '../model/view';
import { getOwn } from '../support/records';

/** The inputs that show a component: Angular's own, and those of portal outlets. */
export function findOutletBinding({ bindings }: Tagged): Binding | undefined {
  return bindings.find(({ name }) => /^ngComponentOutlet$|[pP]ortal(Outlet|Host)$/.test(name));
}

/** The members whose values an outlet can get. Nothing, if it can get any other. */
export function listOutletMembers(expr: Expr): (string | null)[] | undefined {
  if (expr.kind === 'name') return [expr.name];
  if (expr.kind === 'call') return expr.callee.kind === 'name' ? [expr.callee.name] : undefined;
  if (expr.kind === 'literal') return [null];
  const arms = expr.kind === 'conditional' ? [expr.yes, expr.no].map(listOutletMembers) : [undefined];
  return arms.includes(undefined) ? undefined : arms.flatMap((arm) => arm ?? []);
}

/** The elements that Angular makes for the components which a node's outlet, or code at its reference, can show. */
export function createOutletElements(
  node: Tagged,
  { outlets }: Directive,
  findHost: (id: string) => { tag: string; inputs: string[] } | undefined,
): Tagged['outletElements'] {
  const binding = outlets && findOutletBinding(node);
  const members = binding && listOutletMembers(binding.value);
  const anchors = node.references.map((name) => ANCHOR_PREFIX + name).filter((name) => getOwn(outlets, name));
  const names = binding ? members?.map((name) => name && OUTLET_PREFIX + name) : anchors;
  const all = names?.map((name) => (name === null ? { components: [], isOptional: true } : getOwn(outlets, name)));
  if (!all?.length || all.includes(undefined)) return undefined;
  // Code that holds the component can set any input.
  const setsInputs =
    binding?.name !== 'ngComponentOutlet' ||
    node.references.length > 0 ||
    node.bindings.some(({ name }) => name.endsWith('OutletInputs'));
  const { head } = node;
  const elements = [...new Set(all.flatMap((one) => one?.components ?? []))].map((id): ElementNode | undefined => {
    const host = findHost(id);
    const inputs = setsInputs ? (host?.inputs ?? []) : [];
    const toBinding = (name: string): Binding => {
      const value: Expr = { kind: 'opaque', text: `${name} at ${head.start}`, items: [] };
      return { kind: 'property', name, property: name, value, span: head };
    };
    const directives = [
      { directive: id, inputs: Object.fromEntries(inputs.map((name) => [name, name])), selectedBy: [] },
    ];
    const rest = { attributes: [], references: [], children: [], bindings: inputs.map(toBinding), directives };
    return host && { kind: 'element', tag: host.tag, namespace: 'html', head, span: head, ...rest };
  });
  if (elements.includes(undefined)) return undefined;
  return { elements: elements.flatMap((one) => one ?? []), isOptional: all.some((one) => one?.isOptional) };
}
