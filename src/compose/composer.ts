import { hostSkipsHydration } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { PageComponent } from '../model/page';
import { ANY_SLOT, hasSlots, someNode } from '../model/view';
import type { Cause, Plan, PlanElement, PlanGroup, PlanNode, PlanText, PlanUnseen } from '../plan/plan';
import type { ChildPlan, Planner } from '../plan/planner';
import { LimitError } from '../support/errors';
import { assertDefined, getOrCreate } from '../support/records';
import { FALSE, TRUE, type Logic } from '../values/formula';
import { createElement, createNode, type Cursor } from './cursor';
import { locate } from './places';
import {
  findOutermostUse,
  findPlacement,
  findTemplateUnderTest,
  isOwn,
  type ComposedCause,
  type ComposedElement,
  type ComposedNode,
  type ComposedTree,
  type Placement,
} from './tree';

/** Says whether a child's template can matter at this use. */
export type ShouldInline = (host: ComposedElement) => boolean;

/** Says what a page puts where a template only marks a place. */
export interface PageLayout {
  /** The bootstrapped component that an element of index.html is for. */
  findRoot(element: PlanElement): PageComponent | undefined;
  /** The routed component for an outlet; `null` for none, and nothing if that is not known. */
  findRouted(outlet: ComposedElement): PageComponent | null | undefined;
  /** The element that the router makes for a component. */
  getHost(component: PageComponent): PlanElement;
  /** The components that code puts at the end of an element, as it does with a dialog. */
  listAppended(element: ComposedElement): PageComponent[];
  /** The plan of a dialog's content, if that is a template. */
  findFragment(component: PageComponent): ChildPlan | undefined;
}

export interface ComposeOptions {
  shouldInline: ShouldInline;
  /** The component's own element, where its selector names one. */
  ownHost?: PlanElement;
  page?: PageLayout;
  /** Whether the component on an element surely has no router outlet. */
  lacksOutlet?(host: PlanElement): boolean;
}

/** Whether a child may show a slot somewhere that composition does not reach, such as a template that it renders from code. */
function mayShowSlot(host: ComposedElement, index: number | undefined): boolean {
  const view = host.plan.component?.directive.template?.view;
  if (!host.inner || index === ANY_SLOT) return !view || hasSlots(view);
  const { plan } = host.inner;
  const holdsSlot = (node: PlanNode): boolean =>
    node.kind === 'unseen' ? node.filled?.index === index : 'children' in node && node.children.some(holdsSlot);
  const isDeclared = someNode([...plan.declared.keys()], (node) => node.kind === 'slot' && node.index === index);
  return isDeclared || plan.nodes.some(holdsSlot);
}

function enterShadowRoot(placement: Placement, outer: Placement | undefined): Placement | undefined {
  return placement.instance.directive.component?.shadowDom ? placement : outer;
}

/** Builds one composed tree. */
class Composer {
  readonly tree: ComposedTree;
  private readonly logic: Logic;
  private readonly causes = new Map<Placement, Map<Cause, ComposedCause>>();
  private readonly routed = new Set<PageComponent>();
  /** For each host, the slots whose content has been placed. */
  private readonly placedSlots = new Map<ComposedElement, Set<number | undefined>>();

  constructor(
    private readonly planner: Planner,
    plan: Plan,
    private readonly options: ComposeOptions,
  ) {
    this.tree = {
      root: { instance: planner.root, plan, hosts: [] },
      roots: [],
      nodes: [],
      elements: [],
      cutShort: [],
      unplaced: [],
    };
    this.logic = planner.context.evaluator.symbols.logic;
  }

  walk(nodes: PlanNode[], at: Cursor): void {
    let previous: ComposedElement | undefined;
    for (const node of nodes) {
      if (node.kind === 'text') this.addText(node, at);
      else if (node.kind === 'group') this.enterGroup(node, at);
      else if (node.kind === 'unseen' && !(previous && this.fillOutlet(previous, at))) this.addUnseen(node, at);
      previous = node.kind === 'element' ? this.addElement(node, at) : undefined;
    }
  }

  /** Puts a page's routed component after its outlet, and says whether the page knows what goes there. */
  private fillOutlet(outlet: ComposedElement, at: Cursor): boolean {
    const routed = this.options.page?.findRouted(outlet);
    if (routed) this.addRouted(routed, findTemplateUnderTest(outlet), at);
    return routed !== undefined;
  }

  private addRouted(component: PageComponent, outer: Placement, at: Cursor): void {
    const page = assertDefined(this.options.page);
    const fragment = page.findFragment(component);
    if (fragment) {
      const member = { component, depth: (outer.member?.depth ?? 0) + 1, lacksOutlet: false };
      return this.walkMember({ instance: fragment.instance, plan: fragment.plan, hosts: [], member }, at);
    }
    const plan = page.getHost(component);
    this.routed.add(component);
    const placement = this.placeMember(plan, component, outer);
    if (!placement) return this.addUnseen({ kind: 'unseen' }, at);
    const host = Object.assign(createElement(plan, placement, at), { isOwnHost: true, inner: placement });
    this.walkMember(placement, this.enter(host, at));
  }

  private walkMember(placement: Placement, at: Cursor): void {
    const shadowRoot = enterShadowRoot(placement, at.shadowRoot);
    this.walk(placement.plan.nodes, { ...at, placement, shadowRoot, testsAreOwn: true });
    const { member } = placement;
    for (const [name, component] of Object.entries(member?.component.outlets ?? {})) {
      if (this.routed.has(component) || (name === 'primary' && member?.lacksOutlet)) continue;
      // Its outlet is in content that cannot be seen, so it is on the page, but its ancestors are not known.
      this.tree.unplaced.push({ component, outer: placement });
      this.addUnseen({ kind: 'unseen' }, { ...at, placement });
      this.addRouted(component, placement, { ...at, parent: undefined, shadowRoot });
    }
  }

  private placeMember(host: PlanElement, component: PageComponent, outer: Placement): Placement | undefined {
    const child = this.planChild(host);
    const lacksOutlet = Boolean(child && this.options.lacksOutlet?.(host));
    const member = { component, depth: (outer.member?.depth ?? 0) + 1, lacksOutlet };
    return child && { instance: child.instance, plan: child.plan, hosts: [], member };
  }

  /** Nothing, for a template that is past a limit. Its own check reports that. */
  private planChild(host: PlanElement): ChildPlan | undefined {
    try {
      return this.planner.planChild(host);
    } catch (error) {
      if (error instanceof LimitError) return undefined;
      throw error;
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
    const { test, cause, owner, children } = group;
    const isOwnTest = owner ? !findPlacement(at.placement, owner).host : at.testsAreOwn;
    const condition = this.logic.and(at.condition, test);
    if (condition === FALSE) return;
    this.walk(children, {
      ...at,
      parent: group.isRelocated ? undefined : at.parent,
      siblings: group.isRelocated ? [] : at.siblings,
      condition,
      ownCondition: isOwnTest ? this.logic.and(at.ownCondition, test) : at.ownCondition,
      causes: cause ? [...at.causes, this.placeCause(cause, at)] : at.causes,
      branch: { group, outer: at.branch, depth: (at.branch?.depth ?? 0) + 1 },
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
        lightParent: plan.filled?.isNative ? host : at.lightParent,
        shadowRoot: plan.filled?.isNative ? host.shadowRoot : at.shadowRoot,
        region: mayBeHidden ? `${host.plan.component?.instance.path} ${index}` : at.region,
        testsAreOwn: at.testsAreOwn || isOwn(host),
      },
    );
  }

  private addElement(plan: PlanElement, at: Cursor): ComposedElement {
    const element = createElement(plan, findPlacement(at.placement, plan.owner), at);
    const inside = this.enter(element, at);
    const root = this.options.page?.findRoot(plan);
    element.inner = root && this.placeMember(plan, root, element.placement);
    if (element.inner) this.walkMember(element.inner, inside);
    else if (plan.projects) this.addComponent(element, inside);
    else this.walk(plan.children, inside);
    for (const component of this.options.page?.listAppended(element) ?? [])
      this.addRouted(component, element.placement, inside);
    return element;
  }

  /** Adds an element, and gives the position of its children. */
  private enter(element: ComposedElement, at: Cursor): Cursor {
    element.skipsHydration ||= element.plan.skipsHydration;
    if (element.plan.isRelocated) element.parent = undefined;
    this.add(element, at);
    this.tree.elements.push(element);
    const isInert = element.tag === 'template' || element.tag === 'noscript';
    return {
      ...at,
      parent: isInert ? undefined : element,
      lightParent: undefined,
      placement: element.placement,
      siblings: element.children,
      skipsHydration: element.skipsHydration,
      isInert: at.isInert || isInert,
    };
  }

  private addComponent(host: ComposedElement, inside: Cursor): void {
    const placed = new Set<number | undefined>();
    host.inner = this.placeChild(host);
    if (host.inner) {
      this.placedSlots.set(host, placed);
      const within = [...host.within, host];
      const shadowRoot = enterShadowRoot(host.inner, inside.shadowRoot);
      this.walk(host.inner.plan.nodes, { ...inside, placement: host.inner, shadowRoot, within, testsAreOwn: false });
    }
    // Content that no slot placed may end up anywhere, so it is checked with no parent.
    for (const child of inside.testsAreOwn || isOwn(host) ? host.plan.children : []) {
      if (placed.has(child.slot)) continue;
      const region = isOwn(host) ? `${host.plan.view.head.start} ${child.slot}` : inside.region;
      const isInert = inside.isInert || !mayShowSlot(host, child.slot);
      this.walk([child], { ...inside, parent: undefined, siblings: [], region, isInert });
    }
  }

  private placeChild(host: ComposedElement): Placement | undefined {
    const directive = host.plan.component?.directive;
    const { hosts } = host.placement;
    // A component that uses itself is placed once more, which shows all that it can do to its surroundings.
    const isRecursive = hosts.filter(({ plan }) => plan.component?.directive.id === directive?.id).length >= 2;
    if (!directive?.template || isRecursive || !this.options.shouldInline(host)) return undefined;
    const isWithinLimits =
      host.within.length < LIMITS.compositionDepth &&
      this.placedSlots.size < LIMITS.compositionInstances &&
      this.tree.nodes.length < 2 * LIMITS.unrolledNodes;
    const child = isWithinLimits ? this.planChild(host.plan) : undefined;
    if (child) return { instance: child.instance, plan: child.plan, host, hosts: [...hosts, host] };
    this.tree.cutShort.push(findOutermostUse(host) ?? host);
    return undefined;
  }
}

/** Puts child templates in place in a plan. */
export function compose(planner: Planner, plan: Plan, options: ComposeOptions): ComposedTree {
  const { ownHost } = options;
  const composer = new Composer(planner, plan, options);
  const { root } = composer.tree;
  const start: Cursor = {
    parent: undefined,
    lightParent: undefined,
    shadowRoot: enterShadowRoot(root, undefined),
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
  composer.walk(plan.nodes, { ...start, parent, siblings: parent?.children ?? composer.tree.roots, skipsHydration });
  return composer.tree;
}
