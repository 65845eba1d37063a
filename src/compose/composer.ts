import { hostSkipsHydration } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { Cause, Plan, PlanElement, PlanGroup, PlanNode, PlanText, PlanUnseen } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { LimitError } from '../support/errors';
import { getOrCreate } from '../support/records';
import { FALSE, TRUE, type Logic } from '../values/formula';
import { locate } from './places';
import {
  findOutermostUse,
  findPlacement,
  isOwn,
  type ComposedCause,
  type ComposedElement,
  type ComposedNode,
  type ComposedTree,
  type Placement,
  type Position,
} from './tree';

/** Says whether a child's template can matter at this use. */
export type ShouldInline = (host: ComposedElement) => boolean;

/** A position, and what the walk carries beside it. */
interface Cursor extends Position {
  /** The list that nodes here are added to. */
  siblings: ComposedNode[];
  /** The tests met here are written in the template under test. */
  testsAreOwn: boolean;
}

/** The fields are spelt out, because a spread that adds fields is many times slower in Node.js 20. */
function createNode<Kind, Node>(
  kind: Kind,
  plan: Node,
  placement: Placement,
  at: Cursor,
): Position & { kind: Kind; plan: Node } {
  const { parent, condition, region, within, causes, branch, skipsHydration, isInert } = at;
  // In a template that is handed to a child, the child's tests and the template's own cannot be told apart.
  const ownCondition = at.testsAreOwn || placement.host ? at.ownCondition : condition;
  return {
    kind,
    plan,
    parent,
    placement,
    condition,
    ownCondition,
    region,
    within,
    causes,
    branch,
    skipsHydration,
    isInert,
  };
}

function createElement(plan: PlanElement, placement: Placement, at: Cursor): ComposedElement {
  return Object.assign(createNode('element' as const, plan, placement, at), { tag: plan.view.tag, children: [] });
}

/** Builds one composed tree. */
class Composer {
  readonly tree: ComposedTree;
  private readonly logic: Logic;
  private readonly causes = new Map<Placement, Map<Cause, ComposedCause>>();
  /** For each host, the slots whose content has been placed. */
  private readonly placedSlots = new Map<ComposedElement, Set<number | undefined>>();

  constructor(
    private readonly planner: Planner,
    plan: Plan,
    private readonly shouldInline: ShouldInline,
  ) {
    this.tree = { root: { instance: planner.root, plan, hosts: [] }, nodes: [], elements: [], cutShort: [] };
    this.logic = planner.context.evaluator.symbols.logic;
  }

  walk(nodes: PlanNode[], at: Cursor): void {
    for (const node of nodes) {
      if (node.kind === 'element') this.addElement(node, at);
      else if (node.kind === 'text') this.addText(node, at);
      else if (node.kind === 'group') this.enterGroup(node, at);
      else this.addUnseen(node, at);
    }
  }

  private add(node: ComposedNode, at: Cursor): void {
    this.tree.nodes.push(node);
    at.siblings.push(node);
  }

  private addText(plan: PlanText, at: Cursor): void {
    this.add(createNode('text' as const, plan, findPlacement(at.placement, plan.owner), at), at);
  }

  private enterGroup(group: PlanGroup, at: Cursor): void {
    const { test, cause, children } = group;
    const condition = this.logic.and(at.condition, test);
    if (condition === FALSE) return;
    this.walk(children, {
      ...at,
      condition,
      ownCondition: at.testsAreOwn ? this.logic.and(at.ownCondition, test) : at.ownCondition,
      causes: cause ? [...at.causes, this.placeCause(cause, at)] : at.causes,
      branch: { group, outer: at.branch },
    });
  }

  /** The items of one loop share one object, which is how a rule tells that two nodes are in the same loop. */
  private placeCause(cause: Cause, at: Cursor): ComposedCause {
    const placement = findPlacement(at.placement, cause.owner);
    const causes = getOrCreate(this.causes, placement, () => new Map<Cause, ComposedCause>());
    return getOrCreate(causes, cause, () => ({ ...locate(placement, cause.span, cause.message), kind: cause.kind }));
  }

  /** A slot that its use fills gives way to that content. */
  private addUnseen(plan: PlanUnseen, at: Cursor): void {
    const host = plan.filled && findPlacement(at.placement, plan.filled.owner).host;
    if (!host) return this.add(createNode('unseen' as const, plan, at.placement, at), at);
    const index = plan.filled?.index;
    this.placedSlots.get(host)?.add(index);
    const mayBeHidden = isOwn(host) && at.condition !== at.ownCondition;
    this.walk(
      host.plan.children.filter(({ slot }) => slot === index),
      {
        ...at,
        placement: host.placement,
        region: mayBeHidden ? `${host.plan.component?.instance.path} ${index}` : at.region,
        testsAreOwn: at.testsAreOwn || isOwn(host),
      },
    );
  }

  private addElement(plan: PlanElement, at: Cursor): void {
    const element = createElement(plan, findPlacement(at.placement, plan.owner), at);
    element.skipsHydration ||= plan.skipsHydration;
    if (plan.isRelocated) element.parent = undefined;
    this.add(element, at);
    this.tree.elements.push(element);
    const isInert = element.tag === 'template' || element.tag === 'noscript';
    const inside: Cursor = {
      ...at,
      parent: isInert ? undefined : element,
      placement: element.placement,
      siblings: element.children,
      skipsHydration: element.skipsHydration,
      isInert: at.isInert || isInert,
    };
    if (plan.projects) this.addComponent(element, inside);
    else this.walk(plan.children, inside);
  }

  private addComponent(host: ComposedElement, inside: Cursor): void {
    const placed = new Set<number | undefined>();
    host.inner = this.placeChild(host);
    if (host.inner) {
      this.placedSlots.set(host, placed);
      const within = [...host.within, host];
      this.walk(host.inner.plan.nodes, { ...inside, placement: host.inner, within, testsAreOwn: false });
    }
    // Content that no slot placed may end up anywhere, so it is checked with no parent.
    for (const child of inside.testsAreOwn ? host.plan.children : []) {
      if (placed.has(child.slot)) continue;
      const region = isOwn(host) ? `${host.plan.view.head.start} ${child.slot}` : inside.region;
      this.walk([child], { ...inside, parent: undefined, siblings: [], region });
    }
  }

  private placeChild(host: ComposedElement): Placement | undefined {
    const directive = host.plan.component?.directive;
    const { hosts } = host.placement;
    // A component that uses itself is placed once more, which shows all that it can do to its surroundings.
    const isRecursive = hosts.filter(({ plan }) => plan.component?.directive.id === directive?.id).length >= 2;
    if (!directive?.template || isRecursive || !this.shouldInline(host)) return undefined;
    try {
      const isWithinLimits =
        host.within.length < LIMITS.compositionDepth &&
        this.placedSlots.size < LIMITS.compositionInstances &&
        this.tree.nodes.length < 2 * LIMITS.unrolledNodes;
      const child = isWithinLimits ? this.planner.planChild(host.plan) : undefined;
      if (child) return { instance: child.instance, plan: child.plan, host, hosts: [...hosts, host] };
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    this.tree.cutShort.push(findOutermostUse(host) ?? host);
    return undefined;
  }
}

/** Puts child templates in place in a plan. `ownHost` is the component's own element, where its selector names one. */
export function compose(planner: Planner, plan: Plan, shouldInline: ShouldInline, ownHost?: PlanElement): ComposedTree {
  const composer = new Composer(planner, plan, shouldInline);
  const { root } = composer.tree;
  const start: Cursor = {
    parent: undefined,
    placement: root,
    condition: TRUE,
    ownCondition: TRUE,
    region: undefined,
    within: [],
    causes: [],
    branch: undefined,
    skipsHydration: false,
    isInert: false,
    siblings: [],
    testsAreOwn: true,
  };
  const parent = ownHost && Object.assign(createElement(ownHost, root, start), { isOwnHost: true });
  const skipsHydration = hostSkipsHydration(planner.root.directive);
  composer.walk(plan.nodes, { ...start, parent, siblings: parent?.children ?? [], skipsHydration });
  return composer.tree;
}
