import type { TemplatePlace } from '../model/diagnostic';
import type { PageComponent } from '../model/page';
import type { Span } from '../model/view';
import type { Cause, Plan, PlanElement, PlanGroup, PlanText, PlanUnseen } from '../plan/plan';
import { TRUE, type Formula, type Logic } from '../values/formula';
import type { Instance } from '../values/instance';

/** One place at which a component's template stands. Placements of a child can share one plan. */
export interface Placement {
  instance: Instance;
  plan: Plan;
  /** The element that the template is in. A template under test has none; a page has several of those. */
  host?: ComposedElement;
  /** The hosts that lead to it, outermost first. */
  hosts: ComposedElement[];
  /** On a page, for a bootstrapped or routed component: its outlets, and how many such components it is inside. */
  member?: { component: PageComponent; depth: number; lacksOutlet: boolean };
}

/** A loop or an outlet around a node. */
export interface ComposedCause extends TemplatePlace {
  kind: Cause['kind'];
}

/** A group of a plan that a node is in, with those around it. */
export interface Branch {
  group: PlanGroup;
  outer?: Branch;
  depth: number;
}

/** Where a node is in the DOM that a component and its children build together, and when. */
export interface Position {
  /** Its parent as it is rendered, where that is known. */
  parent?: ComposedElement;
  /** For a node whose `parent` is a `<slot>`: its parent in the DOM, which is the host of that slot's shadow root. */
  lightParent?: ComposedElement;
  /** The template of the ShadowDom component whose shadow root it is in. */
  shadowRoot?: Placement;
  /** The template that it is written in. */
  placement: Placement;
  /** When it renders. */
  condition: Formula;
  /** When it renders, as far as the template under test decides. */
  ownCondition: Formula;
  /** For projected content that its component may not show: names the component's element and the slot. */
  region?: string;
  /** The child components that it is placed or projected into, outermost first. */
  within: ComposedElement[];
  causes: ComposedCause[];
  /** The innermost group around it, in any template. */
  branch?: Branch;
  skipsHydration: boolean;
  /** It is no part of the page: it is in a `<template>` or `<noscript>`, or its component shows no slot for it. */
  isInert: boolean;
}

export interface ComposedElement extends Position {
  kind: 'element';
  plan: PlanElement;
  tag: string;
  /** Its nodes in the DOM, of all states. For a child component that is not in place, they are unknown. */
  children: ComposedNode[];
  /** The template of the child component on it, if that is in place. */
  inner?: Placement;
  /** It is the element of the component under test, which no template of this tree writes. */
  isOwnHost?: boolean;
}

export interface ComposedText extends Position {
  kind: 'text';
  plan: PlanText;
}

export interface ComposedUnseen extends Position {
  kind: 'unseen';
  plan: PlanUnseen;
}

export type ComposedNode = ComposedElement | ComposedText | ComposedUnseen;

/** A node that a finding can be about. */
export type VisibleNode = ComposedElement | ComposedText;

/** A plan with the templates of its child components in place, where they can matter. */
export interface ComposedTree {
  root: Placement;
  /** The nodes at the top. */
  roots: ComposedNode[];
  /** All the nodes, in document order. */
  nodes: ComposedNode[];
  elements: ComposedElement[];
  /** The outermost uses below which a limit stopped the composition. */
  cutShort: ComposedElement[];
  /** On a page: the routed components whose outlet was not found, each with the component that should have it. */
  unplaced: { component: PageComponent; outer: Placement }[];
}

/** Whether a node is written in the template under test. */
export function isOwn({ placement }: Position): boolean {
  return placement.host === undefined;
}

/** The use in the template under test that a child's node comes from. */
export function findOutermostUse({ placement }: Position): ComposedElement | undefined {
  return placement.hosts[0];
}

/** The template under test that a node is written in, or that uses its component. */
export function findTemplateUnderTest({ placement }: Position): Placement {
  return placement.hosts[0]?.placement ?? placement;
}

/** The shadow root that a node's id and references belong to. Projected and routed content is inside it, slotted content is not. */
export function findShadowRoot({ shadowRoot }: Position): Placement | undefined {
  return shadowRoot;
}

/** The start tag of an element, or all of a text. */
export function getSpan(node: VisibleNode): Span {
  return node.kind === 'element' ? node.plan.view.head : node.plan.span;
}

/** The placement of `owner`'s template, seen from a node that stands in `from`: that one, or one that it is used by. */
export function findPlacement(from: Placement, owner: Instance): Placement {
  let placement = from;
  while (placement.instance !== owner && placement.host) placement = placement.host.placement;
  return placement;
}

/** The known ancestors of a node, nearest first. */
export function listAncestors(node: Position): ComposedElement[] {
  const ancestors: ComposedElement[] = [];
  for (let ancestor = node.parent; ancestor; ancestor = ancestor.parent) ancestors.push(ancestor);
  return ancestors;
}

/** The groups around a node, innermost first, without those that are around `other` too. */
export function listGroups(node: Position, other?: Position): PlanGroup[] {
  const groups: PlanGroup[] = [];
  let [branch, others] = [node.branch, other?.branch];
  while (branch && branch !== others) {
    if (others && others.depth > branch.depth) {
      others = others.outer;
      continue;
    }
    groups.push(branch.group);
    branch = branch.outer;
  }
  return groups;
}

/** When a node renders, given that `other` does. */
export function whenRenderedWith(node: Position, other: Position, logic: Logic): Formula {
  return listGroups(node, other).reduceRight((condition, { test }) => logic.and(condition, test), TRUE);
}

/** When a node renders, leaving out what other children decide about the slots that it, or its use, is projected into. */
export function whenRendered(node: Position, logic: Logic): Formula {
  const use = findOutermostUse(node);
  return use ? logic.and(use.ownCondition, whenRenderedWith(node, use, logic)) : node.ownCondition;
}
