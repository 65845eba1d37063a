// https://github.com/angular/angular/blob/main/packages/core/src/hydration/annotate.ts
import { listAncestors, listGroups, type ComposedElement, type Placement, type VisibleNode } from '../../compose/tree';
import { hostSkipsHydration, type LinkedDirective } from '../../model/directive';
import type { ViewNode } from '../../model/view';
import { FALSE, TRUE, type Formula } from '../../values/formula';
import type { RuleContext } from '../rule';
import type { Misplacement } from './misplacements';

type HydrationContext = Pick<RuleContext, 'component' | 'hydration' | 'logic' | 'tree' | 'trees'>;

/** When Angular leaves a component's content out of hydration of its own accord. `inner` is its template, if in place. */
function whenLeftOut(
  component: LinkedDirective,
  inner: Placement | undefined,
  { hydration }: HydrationContext,
): Formula {
  if (component.component?.shadowDom || hostSkipsHydration(component)) return TRUE;
  if (hydration.supportsI18n || !component.template?.view.hasI18n) return FALSE;
  return inner?.plan.i18n ?? TRUE;
}

/** Whether `ngSkipHydration` or `hydrate never` stands above a node. A host that has the attribute is itself hydrated. */
export function isInSkippedContent(node: VisibleNode): boolean {
  const isHost = node.kind === 'element' && node.plan.skipsHydration;
  const isBelowHost = isHost ? Boolean(node.parent?.skipsHydration) : node.skipsHydration;
  return isBelowHost || listGroups(node).some(({ skipsHydration }) => skipsHydration);
}

/** Whether it is in a `@defer` block that the server does not render. */
function isClientOnly(node: VisibleNode): boolean {
  return listGroups(node).some(({ clientOnly }) => clientOnly);
}

function whenNoHostIsLeftOut(hosts: ComposedElement[], context: HydrationContext): Formula {
  const { logic, tree, trees, component } = context;
  // A fragment renders beside any state of its template.
  const root = whenLeftOut(component, tree === trees[0] ? tree.root : undefined, context);
  const below = hosts.map(({ plan, inner }) =>
    plan.component ? whenLeftOut(plan.component.directive, inner, context) : FALSE,
  );
  return logic.not(logic.any([root, ...below]));
}

/** When Angular looks for a node in the page that the server sent. */
export function whenHydrated(node: VisibleNode, context: HydrationContext): Formula {
  if (isClientOnly(node) || isInSkippedContent(node)) return FALSE;
  return whenNoHostIsLeftOut([...new Set([...node.within, ...listAncestors(node)])], context);
}

/** When Angular looks for the nodes inside an element. */
export function whenContentHydrated(element: ComposedElement, context: HydrationContext): Formula {
  if (element.skipsHydration) return FALSE;
  return context.logic.and(whenHydrated(element, context), whenNoHostIsLeftOut([element], context));
}

/** The child components that some trees use only where Angular does not hydrate them. */
export function listUnhydratedChildren(facts: Omit<HydrationContext, 'tree'>): string[] {
  const isHydrated = new Map<string, boolean>();
  for (const tree of facts.hydration.isOn ? facts.trees : []) {
    for (const host of tree.elements) {
      const id = host.plan.component?.directive.id;
      if (id === undefined || isHydrated.get(id)) continue;
      const hydrated = host.skipsHydration ? FALSE : whenHydrated(host, { ...facts, tree });
      isHydrated.set(id, facts.logic.and(host.condition, hydrated) !== FALSE);
    }
  }
  return [...isHydrated.keys()].filter((id) => !isHydrated.get(id));
}

/** The nodes that leave something in the DOM: an element, a text or a comment anchor. */
export function listRendered(nodes: ViewNode[]): ViewNode[] {
  return nodes.filter(({ kind }) => kind !== 'let');
}

/**
 * Angular notes the nodes that are out of the server's DOM, and creates them anew, if they are written in a component's
 * element with no block or template between.
 */
export function isCreatedAnewIfRemoved({ plan, within }: ComposedElement): boolean {
  const holds = (nodes: ViewNode[]): boolean =>
    nodes.some((node) => node === plan.view || (node.kind === 'element' && holds(node.children)));
  return within.some((host) => holds(host.plan.view.children));
}

/** Whether Angular looks for another node after an element. Every block and template leaves a comment there. */
function isFollowed(element: ComposedElement, { linked }: RuleContext): boolean {
  const { parent, plan, placement, within, isOwnHost } = element;
  if (isOwnHost) return true;
  if (parent && parent.children.at(-1) !== element) return true;
  const template = linked.directives[placement.instance.directive.id]?.template?.view.nodes;
  const lists = [parent?.plan.view.children, template, ...within.map((host) => host.plan.view.children)];
  return !lists.some((nodes) => nodes && listRendered(nodes).at(-1) === plan.view);
}

export interface RepairEffect {
  /** When hydration throws. */
  fails: Formula;
  /** When the node leaves content that is not hydrated, so that Angular does not clear it away. */
  escapes: Formula;
}

/** What a parser's repair does to hydration. */
export function judgeRepair({ node, other, repair }: Misplacement, context: RuleContext): RepairEffect {
  const { logic } = context;
  if (!repair || isClientOnly(node)) return { fails: FALSE, escapes: FALSE };
  const isBound = node.kind === 'text' && node.parent?.plan.view.bindings.some(({ span }) => span === node.plan.span);
  const failures = [isBound ? FALSE : whenHydrated(node, context)];
  const ancestors = listAncestors(node);
  const upToOther = ancestors.slice(0, ancestors.indexOf(other) + 1);
  if (repair.action === 'hoists') {
    // The node then stands where Angular expects the table.
    const table = ancestors.find(({ tag }) => tag === 'table');
    failures.push(table ? whenHydrated(table, context) : whenHydrated(other, context));
  }
  // The end tag of a dropped <form> ends the outer one.
  const closed = repair.action === 'closes' ? upToOther : other.tag === 'form' ? upToOther.slice(0, -1) : [];
  for (const element of closed) if (isFollowed(element, context)) failures.push(whenHydrated(element, context));
  const escapes = repair.action === 'closes' ? whenHydrated(other, context) : FALSE;
  return { fails: logic.any(failures), escapes };
}
