import type { LinkedDirective } from '../model/directive';
import { LIMITS } from '../model/limits';
import type { TemplateNode, ViewNode } from '../model/view';
import { LimitError } from '../support/errors';
import { getOrCreate } from '../support/records';
import { TRUE } from '../values/formula';
import { Instance } from '../values/instance';
import { Scope } from '../values/scope';
import { isNullish, type SymbolicValue } from '../values/value';
import { planIcu, planIf, planPhases, planSlot, planSwitch } from './branches';
import { planElement } from './elements';
import { findLibraryPlacement } from './library-templates';
import { planLoop, variablesFrom } from './loops';
import { MAY_BE_EMPTY, type Plan, type PlanElement, type PlanNode } from './plan';
import { planTemplate } from './templates';
import { Unroller, type UnrollState, type PlanContext } from './unroller';

/** Plans with equal inputs that a use is compared with. Past that, it gets a plan of its own. */
const MAX_CANDIDATES = 4;

function planNode(unroller: Unroller, node: ViewNode, at: UnrollState): PlanNode[] {
  switch (node.kind) {
    case 'element':
      return planElement(unroller, node, at);
    case 'text': {
      const value = unroller.evaluate(node.value, at);
      unroller.decideArms(value, at);
      return [{ kind: 'text', value, span: node.span, owner: at.scope.instance }];
    }
    case 'template':
      return planTemplate(unroller, node, at);
    case 'if':
      return planIf(unroller, node, at);
    case 'switch':
      return planSwitch(unroller, node, at);
    case 'icu':
      return planIcu(unroller, node, at);
    case 'phases':
      return planPhases(unroller, node, at);
    case 'slot':
      return planSlot(unroller, node, at);
    case 'for':
      return planLoop(
        unroller,
        {
          list: unroller.evaluate(node.list, at),
          body: node,
          empty: node.empty,
          item: (context, inside, index) =>
            unroller.view(
              node.children,
              inside,
              `${node.head.start} ${index}`,
              variablesFrom(unroller, node.variables, context),
            ),
        },
        at,
      );
    case 'let':
      return [];
    case 'unseen':
      return [{ kind: 'unseen' }];
  }
}

/** A template that renders elsewhere, with the scope that it is declared in. */
export interface FragmentSource {
  node: TemplateNode;
  scope: Scope;
}

/** The plan of a child component. Its nodes have `instance` as their owner. */
export interface ChildPlan {
  instance: Instance;
  plan: Plan;
  hasIds: boolean;
}

/** No finding rests on an id that a library shows only in some of its own states. */
function hasIds(nodes: PlanNode[]): boolean {
  return nodes.some((node) => {
    if (node.kind === 'group') return !node.test.uncertain && hasIds(node.children);
    return (
      node.kind === 'element' &&
      (node.attributes.some(({ name, value }) => name === 'id' && !isNullish(value)) || hasIds(node.children))
    );
  });
}

/** Makes the plans of one component: of its template, its fragments and the children placed in it. */
export class Planner {
  readonly root: Instance;
  private readonly children = new Map<string, ChildPlan[]>();
  private readonly ownPlans = new Map<Instance, ChildPlan>();
  private spent = 0;
  private readonly filledSlots = new Map<Instance, Set<number | undefined>>();

  constructor(
    readonly context: PlanContext,
    private readonly component: LinkedDirective,
    /** Tells the component from the others that share its evaluator, as those of one page do. */
    path = '',
  ) {
    this.root = new Instance(context.evaluator, component, path);
  }

  /** Counts the nodes that the search for the component's states has had unrolled. */
  spend(nodes: number): void {
    if ((this.spent += nodes) <= LIMITS.plannedNodes) return;
    throw new LimitError(
      `The template and its fragments unroll to more than ${LIMITS.plannedNodes} nodes in all. Split the component, or exclude it.`,
    );
  }

  /** `longest` gives the lists that have more than two items. */
  plan(fragment: FragmentSource | undefined, longest: ReadonlyMap<SymbolicValue, number> = new Map()): Plan {
    if (!fragment) return this.unroll(this.component, this.root, longest);
    const { node } = fragment;
    const unroller = new Unroller(this.context, planNode, longest);
    const scope = fragment.scope.forFragment((name, from) =>
      unroller.unknown(name, from, 'it differs from use to use'),
    );
    const name = `fragment ${node.head.start}`;
    const own = new Scope(this.root, name);
    const variables = Object.keys(node.variables).map((variable) => [
      variable,
      unroller.unknown(variable, own, 'it comes from whatever renders this template'),
    ]);
    const at = { ...start(scope), site: scope.sites?.get(node), outlets: [node] };
    const body = unroller.group(TRUE, at, node, (inside) =>
      unroller.view(node.children, inside, name, Object.fromEntries(variables)),
    );
    return Object.assign(unroller.finish([body]), at.site && findLibraryPlacement(at.site));
  }

  /**
   * The template of the component on `host`, with that use's inputs in it. Uses with equal inputs, slots, query results
   * and injections get one plan, and so share the child's own state. Ids are compared between uses, so a template that has
   * any is planned with each use's state.
   */
  planChild(host: PlanElement): ChildPlan | undefined {
    if (!host.component?.directive.template) return undefined;
    const { directive, instance } = host.component;
    const { symbols } = this.context.evaluator;
    const slots = new Set(host.children.map(({ slot }) => slot));
    if (directive.template?.view.nativeSlots && host.children.some(({ kind }) => kind === 'group'))
      slots.add(MAY_BE_EMPTY);
    // A library's template never sees what is bound to an input that its code changes.
    const flow = instance.object?.flow;
    const isUnseen = (name: string): boolean =>
      directive.origin === 'library' && Boolean(flow?.unprompted.has(name) && !flow.resetTo.has(name));
    const inputs = [...instance.boundInputs].map(([name, { value }]) =>
      isUnseen(name) ? name : `${name}=${symbols.keyOf(value)}`,
    );
    const key = JSON.stringify([directive.id, inputs.sort(), [...slots].sort(), flow?.outside]);
    const create = (): ChildPlan => {
      this.filledSlots.set(instance, slots);
      const plan = this.unroll(directive, instance, new Map());
      return { instance, plan, hasIds: hasIds(plan.nodes) };
    };
    const candidates = getOrCreate(this.children, key, () => []);
    const child =
      this.ownPlans.get(instance) ??
      candidates.find((one) => one.instance.surroundings.isAnsweredLike(instance.surroundings)) ??
      create();
    if (child.instance === instance && !this.ownPlans.has(instance)) {
      this.ownPlans.set(instance, child);
      if (!child.hasIds && candidates.length < MAX_CANDIDATES) candidates.push(child);
    }
    return child;
  }

  private unroll(component: LinkedDirective, instance: Instance, longest: ReadonlyMap<SymbolicValue, number>): Plan {
    const unroller = new Unroller(this.context, planNode, longest, this.filledSlots);
    return unroller.finish(
      unroller.view(component.template?.view.nodes ?? [], start(new Scope(instance, instance.path)), ''),
    );
  }
}

/** Every field is set, because copying an object is much faster if it adds none. */
function start(scope: Scope): UnrollState {
  return { scope, condition: TRUE, depth: 0, loops: [], outlets: [], switch: undefined, site: undefined };
}
