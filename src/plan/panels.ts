// What a library shows only later is planned as it is then, as people meet it.
import { someNode, type Arm, type ElementNode, type Tagged, type TemplateNode, type ViewNode } from '../model/view';
import { assertDefined } from '../support/records';
import type { Formula } from '../values/formula';
import type { Instance } from '../values/instance';
import type { UnrollState, Unroller } from './unroller';

const PANEL_ROLES = /^(menu|listbox|tree|grid)$/;

function hasRole({ attributes }: ElementNode, roles: RegExp): boolean {
  return attributes.some(({ name, value }) => name === 'role' && roles.test(value));
}

function isDialog(node: ViewNode): boolean {
  if (node.kind !== 'element') return false;
  return hasRole(node, /dialog$/) || [...node.attributes, ...node.bindings].some(({ name }) => name === 'aria-modal');
}

/** A dialog that its use neither binds, refers to nor gives an id never opens. */
export function canOpen({ bindings, references, attributes }: Tagged, { directive, usage }: Instance): boolean {
  if (directive.origin === 'library' && usage && !canOpen(usage.site.node, usage.owner)) return false;
  return bindings.length + references.length > 0 || attributes.some(({ name }) => name === 'id');
}

function holdsContent({ filledSlots }: Unroller, nodes: ViewNode[], { scope }: UnrollState): boolean {
  const filled = filledSlots.get(scope.instance);
  return Boolean(filled?.size) && someNode(nodes, (node) => node.kind === 'slot' && Boolean(filled?.has(node.index)));
}

/** Whether a part of a library's template has a menu or a list with the content of its use in it. */
function holdsPanel(unroller: Unroller, { children }: Arm, at: UnrollState): boolean {
  return someNode(
    children,
    (node) => node.kind === 'element' && hasRole(node, PANEL_ROLES) && holdsContent(unroller, node.children, at),
  );
}

/** It is a state of the library, and a sure one. */
function whenOpen({ conditions }: Unroller, { scope: { instance } }: UnrollState): Formula {
  const { path, directive } = instance;
  return assertDefined(
    conditions.phases(`open ${path}`, directive.name, ['is open', 'is closed'], { foreign: true })[0],
  );
}

function isLibraryUse({ scope: { instance } }: UnrollState): boolean {
  return instance.usage !== undefined && instance.directive.origin === 'library';
}

/** The test of a branch. If a library's own state decides whether a dialog or a panel shows, it is that this is open. */
export function openPanel(unroller: Unroller, part: Arm, test: Formula, at: UnrollState): Formula {
  if (!test.uncertain || !isLibraryUse(at)) return test;
  const { site, owner } = assertDefined(at.scope.instance.usage);
  const opens = holdsPanel(unroller, part, at) || (canOpen(site.node, owner) && someNode(part.children, isDialog));
  return opens ? whenOpen(unroller, at) : test;
}

/** When a template shows that a library hands to an overlay, if it has a panel with the content of the use. */
export function findPanelTest(unroller: Unroller, node: TemplateNode, at: UnrollState): Formula | undefined {
  return isLibraryUse(at) && node.references.length === 0 && holdsPanel(unroller, node, at)
    ? whenOpen(unroller, at)
    : undefined;
}
