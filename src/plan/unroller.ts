import type { LinkedProgram } from '../model/directive';
import type { Expr } from '../model/expression';
import { LIMITS } from '../model/limits';
import type { Arm, Span, TemplateNode, ViewNode } from '../model/view';
import type { Dom } from '../html/dom';
import type { HtmlSpec } from '../html/spec';
import { LimitError } from '../support/errors';
import { getOrCreate } from '../support/records';
import type { Conditions } from '../values/conditions';
import type { Evaluator } from '../values/evaluator';
import { FALSE, type Formula, type Logic } from '../values/formula';
import type { Instance } from '../values/instance';
import { Scope } from '../values/scope';
import { Site, type SiteContext } from '../values/site';
import type { Symbols } from '../values/symbols';
import type { SymbolicValue, Value } from '../values/value';
import type { Branch, Plan, PlanElement, PlanGroup, PlanNode } from './plan';

export interface UnrollOptions {
  /** Lists, as the template spells them, that are never empty. */
  nonEmptyItems?: string[];
  /** Keeps bindings and attributes that would leave the variant. */
  keepAttribute?: (name: string) => boolean;
}

/** What all the plans of one component share. */
export interface PlanContext extends UnrollOptions {
  linked: LinkedProgram;
  evaluator: Evaluator;
  spec: HtmlSpec;
  dom: Dom;
  /** For the body of each loop that has been met: whether it reads the item's position. */
  positionalLoops: WeakMap<ViewNode[], boolean>;
  /** Leaves out the states in which two items of a list equal one value. */
  distinctItems: boolean;
}

/** The cases seen so far under an `ngSwitch` or `ngPlural`. */
export interface OpenSwitch {
  value: Value;
  pluralKeys: string[];
  cases: { match: Formula; value: Value; condition: Formula }[];
  /** Default cases wait until all the others are known. */
  deferred: (() => void)[];
}

/** A position in the unrolled template. */
export interface UnrollState {
  scope: Scope;
  condition: Formula;
  depth: number;
  loops: SymbolicValue[];
  /** The templates being embedded around it. */
  outlets: TemplateNode[];
  switch?: OpenSwitch;
  /** The nearest site that it is declared in. */
  site?: Site;
}

export type NodePlanner = (unroller: Unroller, node: ViewNode, at: UnrollState) => PlanNode[];

/** Builds one plan. It records branches, decisions and variables; `planNode` knows the constructs. */
export class Unroller implements SiteContext {
  readonly plan: Plan = {
    nodes: [],
    decisions: [],
    unpaired: new Map(),
    enclosing: new Map(),
    branches: [],
    loops: new Set(),
    assumptions: [],
    cuts: [],
    dead: [],
    gaps: [],
    size: 0,
    declared: new Map(),
    embedded: new Set(),
    i18n: FALSE,
    copies: [],
  };
  readonly symbols: Symbols;
  readonly conditions: Conditions;
  readonly logic: Logic;
  private readonly branches = new Map<number, Branch>();
  readonly linked: LinkedProgram;
  readonly evaluator: Evaluator;
  isUnrolled = false;
  /** The elements that have a reference variable, by the path of their view and their place in it. */
  readonly referenced = new Map<string, PlanElement>();
  /** The templates that an outlet has placed. */
  readonly placed = new Set<TemplateNode>();
  private readonly deferred: (() => void)[] = [];

  constructor(
    readonly context: PlanContext,
    private readonly planNode: NodePlanner,
    /** The longest that a list gets, where that is more than 2. */
    readonly longest: ReadonlyMap<SymbolicValue, number>,
    /** For each child component being planned: the `ng-content`s that its use fills. */
    readonly filledSlots: ReadonlyMap<Instance, ReadonlySet<number | undefined>> = new Map(),
  ) {
    this.linked = context.linked;
    this.evaluator = context.evaluator;
    this.symbols = context.evaluator.symbols;
    this.conditions = context.evaluator.conditions;
    this.logic = this.symbols.logic;
  }

  evaluate(expr: Expr, at: UnrollState): Value {
    return this.context.evaluator.evaluate(expr, at.scope);
  }

  nodes(nodes: ViewNode[], at: UnrollState): PlanNode[] {
    this.plan.size += nodes.length;
    if (this.plan.size > LIMITS.unrolledNodes || at.depth > 2 * LIMITS.nestingDepth) {
      throw new LimitError(
        `The template unrolls to more than ${LIMITS.unrolledNodes} nodes or ${2 * LIMITS.nestingDepth} levels. ` +
          'Move its innermost loops or outlets into a component of their own, or exclude it.',
      );
    }
    const inside = { ...at, depth: at.depth + 1 };
    const planned: PlanNode[] = [];
    const keepsCopies = this.evaluator.translator && !at.scope.instance.usage;
    for (const node of nodes) {
      if (keepsCopies) this.plan.copies.push({ node, scope: at.scope, condition: at.condition });
      const isTranslated = node.kind === 'icu' || ('i18n' in node && node.i18n);
      if (isTranslated) this.plan.i18n = this.logic.or(this.plan.i18n, at.condition);
      for (const one of this.planNode(this, node, inside)) {
        one.slot ??= node.slot;
        planned.push(one);
      }
    }
    return planned;
  }

  /** Unrolls `nodes` as a view of their own, in which `variables` are in scope. */
  view(
    nodes: ViewNode[],
    at: UnrollState,
    name: string | number,
    variables: Record<string, Value> = {},
    outer = at.scope,
  ): PlanNode[] {
    const scope = new Scope(outer.instance, this.symbols.shorten(`${at.scope.path}/${name}`), outer);
    for (const [variable, value] of Object.entries(variables)) scope.locals.set(variable, { value });
    if (at.depth === 0 && !at.outlets.length) scope.instance.view = scope;
    this.declare(nodes, scope, at.site, at.condition);
    return this.nodes(nodes, { ...at, scope });
  }

  /** Asks for `task` to run once all views are unrolled, when queries and references have their values. */
  defer(task: () => void): void {
    this.deferred.push(task);
  }

  finish(nodes: PlanNode[]): Plan {
    this.isUnrolled = true;
    for (const task of this.deferred.splice(0)) task();
    this.plan.nodes = nodes;
    return this.plan;
  }

  /** References and `@let`s are visible in their whole view, also before their place. */
  private declare(nodes: ViewNode[], scope: Scope, parent: Site | undefined, condition: Formula): void {
    for (const node of nodes) {
      if (node.kind === 'let') scope.locals.set(node.name, { expr: node.value });
      if (node.kind === 'slot' && node.isNative) this.declare(node.children, scope, parent, condition);
      if (node.kind !== 'element' && node.kind !== 'template') continue;
      const needsSite = node.kind === 'template' || node.directives.length + node.references.length > 0;
      const site = needsSite ? new Site(this, node, scope, parent, condition) : undefined;
      if (site) (scope.sites ??= new Map()).set(node, site);
      for (const name of node.references) {
        const value =
          node.kind === 'element'
            ? this.unknown(name, scope, `${name} is a reference to an element or directive`)
            : undefined;
        if (value) site?.describeReference(value, name);
        scope.locals.set(name, node.kind === 'template' ? { template: node } : { value });
      }
      if (node.kind === 'element') this.declare(node.children, scope, site ?? parent, condition);
    }
  }

  /** A template variable that can be anything. */
  unknown(name: string, scope: Scope, reason: string): SymbolicValue {
    const foreign = Boolean(scope.instance.usage);
    const uncertain = foreign && scope.instance.directive.origin === 'library';
    return this.symbols.symbol(`${scope.path} ${name}`, () => ({ label: name, reason, foreign, uncertain }));
  }

  /** A group that renders while `test` holds. `source` is the branch that it stands for. */
  group(
    test: Formula,
    at: UnrollState,
    source: Pick<Arm, 'head' | 'span' | 'slot'> | undefined,
    content: (at: UnrollState) => PlanNode[],
  ): PlanGroup {
    const condition = this.logic.and(at.condition, test);
    if (source) this.note(source.head, source.span, condition, at);
    const children = condition === FALSE ? [] : content({ ...at, condition });
    return { kind: 'group', test, owner: at.scope.instance, children, span: source?.span, slot: source?.slot };
  }

  private note(head: Span, span: Span, condition: Formula, at: UnrollState): void {
    const branch = getOrCreate(this.branches, head.start, () => {
      const created: Branch = { head, span, conditions: [], loops: at.loops };
      this.plan.branches.push(created);
      return created;
    });
    branch.conditions.push(condition);
  }

  /** Unrolls a further copy of some source. Pairs across copies grow with the square of its size, so a large one is not paired. */
  repeat(demand: 'each' | 'any', unroll: () => PlanGroup): PlanGroup {
    const { decisions, unpaired } = this.plan;
    const before = decisions.length;
    const group = unroll();
    const added = decisions.slice(before);
    if (added.reduce((sum, { length }) => sum + length, 0) <= LIMITS.pairedInCopies) return group;
    for (const decision of added) if (unpaired.get(decision) !== 'any') unpaired.set(decision, demand);
    return group;
  }

  /** Records a branch point. `tests` exclude each other. */
  decide(tests: Formula[], at: UnrollState): void {
    const outcomes = tests.map((test) => this.logic.and(at.condition, test)).filter((outcome) => outcome !== FALSE);
    if (outcomes.every((outcome) => outcome === at.condition)) return;
    this.plan.decisions.push(outcomes);
    this.plan.enclosing.set(outcomes, at.condition);
  }

  /** Records that each arm of each choice in a shown value is a state. */
  decideArms(value: Value, at: UnrollState, eachLeaf?: (leaf: SymbolicValue, at: UnrollState) => void): void {
    if (value.kind === 'symbol') eachLeaf?.(value, at);
    if (value.kind === 'concat') for (const part of value.parts) this.decideArms(part, at, eachLeaf);
    if (value.kind !== 'choice') return;
    const arms = this.symbols.listArms(value);
    this.decide(
      arms.map(({ condition }) => condition),
      at,
    );
    for (const arm of arms)
      this.decideArms(arm.value, { ...at, condition: this.logic.and(at.condition, arm.condition) }, eachLeaf);
  }
}
