import { LIMITS } from '../model/limits';
import type { Cause, Plan, PlanElement, PlanNode, PlanText } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { LimitError } from '../support/errors';
import { FALSE, TRUE, type Formula } from '../values/formula';
import type { Related } from './claim';

/** A node at one place in the DOM that a component and its children build together. */
export interface Occurrence<Node = PlanElement | PlanText> {
  node: Node;
  /** Its parent in the DOM, where that is known. */
  parent?: Occurrence<PlanElement>;
  /** When it renders. */
  condition: Formula;
  /** When it renders, as far as the template under test decides. */
  ownCondition: Formula;
  /** For projected content that its component may not show: the component's element and the slot. */
  region?: string;
  /** The uses that lead to it, outermost first. Empty for a node of the template under test. */
  uses: PlanElement[];
  /** The child components that it is placed or projected into. */
  within: PlanElement[];
  causes: Cause[];
  skipsHydration: boolean;
  /** It is in a `<template>` element, so it is no part of the page. */
  isInert: boolean;
}

type Position = Omit<Occurrence, 'node' | 'uses'>;

export function isElement(occurrence: Occurrence): occurrence is Occurrence<PlanElement> {
  return occurrence.node.kind === 'element';
}

export function spanOfNode(node: PlanElement | PlanText): Related['span'] {
  return node.kind === 'element' ? node.view.head : node.span;
}

/** The places that lead from the outermost use to a node in a child. */
export function routeTo({ node, uses }: Occurrence, message: string): Related[] {
  const inner = uses
    .slice(1)
    .map((use) => ({ owner: use.owner, span: use.view.head, message: `through <${use.view.tag}>` }));
  return [...inner, { owner: node.owner, span: spanOfNode(node), message }];
}

/** Says whether a child's template can matter at this use. */
export type Wanted = (host: Occurrence<PlanElement>, carriesOwnContent: boolean) => boolean;

/** Walks a plan with the templates of its child components in place, where they can matter. */
export class Walk {
  /** In document order. */
  readonly occurrences: Occurrence[] = [];
  readonly insides = new Map<PlanElement, Plan>();
  /** The uses at which a limit stopped it. */
  readonly cutShort: PlanElement[] = [];
  hasUnseen = false;
  private readonly reached = new Set<PlanNode>();

  constructor(
    private readonly planner: Planner,
    private readonly wanted: Wanted,
  ) {}

  /** `host` is the component's own element, where its selector says what that is. */
  run(plan: Plan, host?: PlanElement): this {
    const start: Position = {
      condition: TRUE,
      ownCondition: TRUE,
      within: [],
      causes: [],
      skipsHydration: false,
      isInert: false,
    };
    const skipsHydration = Object.hasOwn(this.planner.root.directive.host, 'ngSkipHydration');
    this.walk(plan.nodes, { ...start, skipsHydration, parent: host && { ...start, node: host, uses: [] } }, true);
    return this;
  }

  /** Spelt out, as a spread that adds fields is many times slower in Node.js 20. */
  private place<Node extends PlanElement | PlanText>(node: Node, at: Position): Occurrence<Node> {
    const { parent, condition, ownCondition, region, within, causes, skipsHydration, isInert } = at;
    return {
      node,
      uses: this.usesOf(node),
      parent,
      condition,
      ownCondition,
      region,
      within,
      causes,
      skipsHydration,
      isInert,
    };
  }

  private usesOf(node: PlanElement | PlanText): PlanElement[] {
    const host = node.owner === this.planner.root ? undefined : this.planner.hostOf(node.owner);
    return host ? [...this.usesOf(host), host] : [];
  }

  /** `isOwn` says that the conditions met here are written in the template under test. */
  private walk(nodes: PlanNode[], at: Position, isOwn: boolean): void {
    const { logic } = this.planner.context.evaluator.symbols;
    for (const node of nodes) {
      this.reached.add(node);
      if (node.kind === 'unseen') {
        this.hasUnseen ||= isOwn;
      } else if (node.kind === 'text') {
        this.occurrences.push(this.place(node, at));
      } else if (node.kind === 'element') {
        this.element(this.place(node, at), isOwn);
      } else {
        const condition = logic.and(at.condition, node.test);
        if (condition === FALSE) continue;
        const ownCondition = isOwn ? logic.and(at.ownCondition, node.test) : at.ownCondition;
        const inside = { ...at, condition, ownCondition, causes: node.cause ? [...at.causes, node.cause] : at.causes };
        const entersOwn = node.projectedBy?.owner === this.planner.root;
        if (entersOwn && condition !== ownCondition)
          inside.region = `${node.projectedBy?.component?.instance.path} ${node.children[0]?.slot}`;
        this.walk(node.children, inside, isOwn || entersOwn);
      }
    }
  }

  private element(occurrence: Occurrence<PlanElement>, isOwn: boolean): void {
    const { node, uses } = occurrence;
    occurrence.skipsHydration ||= node.skipsHydration;
    if (node.isRelocated) occurrence.parent = undefined;
    this.occurrences.push(occurrence);
    const { tag } = node.view;
    const holdsApart = tag === 'template' || tag === 'noscript';
    const inside: Position = {
      ...occurrence,
      parent: holdsApart ? undefined : occurrence,
      isInert: occurrence.isInert || holdsApart,
    };
    if (!node.projects) return this.walk(node.children, inside, isOwn);

    const plan = this.inside(occurrence);
    if (plan) this.walk(plan.nodes, { ...inside, within: [...occurrence.within, node] }, false);
    // Content that no slot placed may end up anywhere, and is checked with no parent.
    for (const child of node.children.filter((one) => !this.reached.has(one))) {
      const region = uses.length === 0 ? `${node.view.head.start} ${child.slot}` : inside.region;
      if (isOwn) this.walk([child], { ...inside, parent: undefined, region }, true);
    }
  }

  private carriesOwnContent(nodes: PlanNode[]): boolean {
    const { root } = this.planner;
    return nodes.some((node) => {
      if (node.kind === 'unseen') return false;
      return (
        (node.kind !== 'group' && node.owner === root) ||
        (node.kind !== 'text' && this.carriesOwnContent(node.children))
      );
    });
  }

  private inside(host: Occurrence<PlanElement>): Plan | undefined {
    const { node, uses } = host;
    const id = node.component?.directive.id;
    // A component that uses itself is placed once more, which shows all that it can do to its surroundings.
    const isRecursive = uses.filter((use) => use.component?.directive.id === id).length >= 2;
    if (!node.component?.directive.template || isRecursive) return undefined;
    if (!this.wanted(host, this.carriesOwnContent(node.children))) return undefined;
    try {
      const isWithinLimits =
        host.within.length < LIMITS.compositionDepth &&
        this.insides.size < LIMITS.compositionInstances &&
        this.occurrences.length < 2 * LIMITS.unrolledNodes;
      const plan = isWithinLimits ? (this.insides.get(node) ?? this.planner.inside(node)) : undefined;
      if (plan) return this.insides.set(node, plan).get(node);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    this.cutShort.push(uses[0] ?? node);
    return undefined;
  }
}
