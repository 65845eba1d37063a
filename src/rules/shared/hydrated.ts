// https://github.com/angular/angular/blob/main/packages/core/src/hydration/annotate.ts
import {
  listAncestors,
  listGroups,
  type ComposedElement,
  type ComposedNode,
  type Placement,
  type VisibleNode,
} from '../../compose/tree';
import { hostSkipsHydration, type LinkedDirective } from '../../model/directive';
import type { Hydration } from '../../model/page';
import type { ServerRendering, ViewNode } from '../../model/view';
import type { PlanNode } from '../../plan/plan';
import { canHold } from '../../states/can-hold';
import type { Evaluator } from '../../values/evaluator';
import { FALSE, TRUE, type Formula, type Logic } from '../../values/formula';
import { assumePlatform } from '../../values/platform';
import type { RuleContext } from '../rule';
import { isInPanel } from './panels';
import type { Misplacement } from '../../nesting/misplacements';

type HydrationContext = Pick<RuleContext, 'component' | 'hydration' | 'linked' | 'logic' | 'tree' | 'trees'>;

function chooseRendering(group: ServerRendering, { ignoresTriggers }: Hydration): ServerRendering {
  return (ignoresTriggers && group.withoutTriggers) || group;
}

function whenInBrowserOnly(nodes: PlanNode[], hydration: Hydration, logic: Logic): Formula {
  const conditions = nodes.map((node) => {
    if (node.kind === 'element') return whenInBrowserOnly(node.children, hydration, logic);
    if (node.kind !== 'group') return FALSE;
    return logic.and(
      node.test,
      chooseRendering(node, hydration).clientOnly ? TRUE : whenInBrowserOnly(node.children, hydration, logic),
    );
  });
  return logic.any(conditions);
}

/** When Angular leaves a component's content out of hydration of its own accord. `inner` is its template, if in place. */
function whenLeftOut(
  component: LinkedDirective,
  inner: Placement | undefined,
  { hydration, logic }: HydrationContext,
): Formula {
  if (component.component?.shadowDom || hostSkipsHydration(component)) return TRUE;
  if (hydration.supportsI18n || !component.template?.view.hasI18n) return FALSE;
  // On the server, no `@defer` block shows the branches that only the browser renders.
  return inner && inner.plan.i18n !== TRUE
    ? logic.any([
        assumePlatform(inner.plan.i18n, 'server', logic),
        whenInBrowserOnly(inner.plan.nodes, hydration, logic),
      ])
    : TRUE;
}

/** Whether `ngSkipHydration` or `hydrate never` stands above a node. A host that has the attribute is itself hydrated. */
export function isInSkippedContent(node: VisibleNode, hydration: Hydration): boolean {
  const isHost = node.kind === 'element' && node.plan.skipsHydration;
  const isBelowHost = isHost ? (node.parent ?? node.within.at(-1))?.skipsHydration : node.skipsHydration;
  return Boolean(isBelowHost) || listGroups(node).some((group) => chooseRendering(group, hydration).skipsHydration);
}

/** What the platform adds to a node's own condition. */
function whenOnPlatform({ condition }: VisibleNode, platform: 'server' | 'browser', logic: Logic): Formula {
  const left = assumePlatform(condition, platform, logic);
  return left === condition ? TRUE : left;
}

/** When the server renders a node, given that some platform does. */
export function whenOnServer(node: VisibleNode, { hydration, linked, logic }: HydrationContext): Formula {
  const isClientOnly =
    isInPanel(node, linked) ||
    hydration.isClientOnly ||
    listGroups(node).some((group) => chooseRendering(group, hydration).clientOnly);
  return isClientOnly ? FALSE : whenOnPlatform(node, 'server', logic);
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

/** When Angular steps to a node in the page that the server sent. It steps over the top nodes of a branch that only the server takes. */
function whenCounted(node: VisibleNode, context: HydrationContext): Formula {
  const { logic, hydration } = context;
  // A component's own element is hydrated by the template that uses it. On a page, that template is there.
  if (node.kind === 'element' && node.isOwnHost && !node.inner) return TRUE;
  if (isInSkippedContent(node, hydration)) return FALSE;
  return logic.all([
    whenOnServer(node, context),
    node.parent ? whenOnPlatform(node.parent, 'browser', logic) : TRUE,
    whenNoHostIsLeftOut([...new Set([...node.within, ...listAncestors(node)])], context),
  ]);
}

/** When Angular looks for a node in the page that the server sent. */
export function whenHydrated(node: VisibleNode, context: HydrationContext): Formula {
  return context.logic.and(whenCounted(node, context), whenOnPlatform(node, 'browser', context.logic));
}

/** When Angular looks for the nodes inside an element. */
export function whenContentHydrated(element: ComposedElement, context: HydrationContext): Formula {
  if (element.skipsHydration) return FALSE;
  return context.logic.and(whenHydrated(element, context), whenNoHostIsLeftOut([element], context));
}

/** The child components that some trees use only where Angular does not hydrate them. */
export function listUnhydratedChildren(facts: Omit<HydrationContext, 'tree'> & { evaluator: Evaluator }): string[] {
  const isHydrated = new Map<string, boolean>();
  for (const tree of facts.hydration.isOn ? facts.trees : []) {
    for (const host of tree.elements) {
      const child = host.plan.component?.directive;
      if (!child || isHydrated.get(child.id)) continue;
      // A child that skips hydration itself knows that, and reports only what breaks the template around it.
      const isSkippedByUse = host.plan.skipsHydration && !hostSkipsHydration(child);
      const hydrated = isSkippedByUse ? FALSE : whenHydrated(host, { ...facts, tree });
      isHydrated.set(
        child.id,
        hydrated === TRUE || canHold(facts.logic.and(host.condition, hydrated), facts.evaluator) !== false,
      );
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
export function isFollowed(element: ComposedElement, { linked }: RuleContext): boolean {
  const { parent, plan, placement, within, isOwnHost } = element;
  if (isOwnHost) return true;
  if (parent && parent.children.at(-1) !== element) return true;
  const template = linked.directives[placement.instance.directive.id]?.template?.view.nodes;
  const lists = [parent?.plan.view.children, template, ...within.map((host) => host.plan.view.children)];
  return !lists.some((nodes) => nodes && listRendered(nodes).at(-1) === plan.view);
}

function isCell(node: ComposedNode): boolean {
  return node.kind === 'element' && /^t[dh]$/.test(node.tag);
}

function hasContentAfter(node: VisibleNode): boolean {
  const siblings = node.parent?.children ?? [];
  return !siblings.slice(siblings.indexOf(node) + 1).every(isCell);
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
  const isSent = whenOnServer(node, context);
  if (!repair || isSent === FALSE) return { fails: FALSE, escapes: FALSE };
  const isBound = node.kind === 'text' && node.parent?.plan.view.bindings.some(({ span }) => span === node.plan.span);
  const failures = [isBound ? FALSE : whenCounted(node, context)];
  const ancestors = listAncestors(node);
  const upToOther = ancestors.slice(0, ancestors.indexOf(other) + 1);
  // Once a cell is closed, the rest of its content is moved out of the table too.
  const emptiesCell = isCell(other) && [node, ...upToOther.slice(0, -1)].some(hasContentAfter);
  if (repair.action === 'hoists' || (repair.action === 'closes' && emptiesCell)) {
    // The node then stands where Angular expects the table.
    const table = ancestors.find(({ tag }) => tag === 'table') ?? ancestors.at(-1) ?? other;
    failures.push(whenCounted(table, context));
  }
  // The end tag of a dropped <form> ends the outer one.
  const closed = repair.action === 'closes' ? upToOther : other.tag === 'form' ? upToOther.slice(0, -1) : [];
  for (const element of closed) if (isFollowed(element, context)) failures.push(whenCounted(element, context));
  const escapes = repair.action === 'closes' ? whenCounted(other, context) : FALSE;
  return { fails: logic.and(isSent, logic.any(failures)), escapes: logic.and(isSent, escapes) };
}
