import type { LinkedDirective } from '../model/directive';
import type { TemplateNode, ViewNode } from '../model/view';
import { TRUE } from '../values/formula';
import { Instance } from '../values/instance';
import { Scope } from '../values/scope';
import type { SymbolicValue } from '../values/value';
import { planIcu, planIf, planPhases, planSlot, planSwitch } from './branches';
import { planElement } from './elements';
import { planLoop, variablesFrom } from './loops';
import type { Plan, PlanElement, PlanNode } from './plan';
import { planTemplate } from './templates';
import { Unroller, type UnrollState, type PlanContext } from './unroller';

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

/** Makes the plans of one component: of its template, its fragments and the children placed in it. */
export class Planner {
  readonly root: Instance;
  private readonly hosts = new Map<Instance, PlanElement>();

  constructor(
    readonly context: PlanContext,
    private readonly component: LinkedDirective,
  ) {
    this.root = new Instance(context.evaluator, component, '');
  }

  /** `longest` gives the lists that have more than two items. */
  plan(fragment: FragmentSource | undefined, longest: ReadonlyMap<SymbolicValue, number> = new Map()): Plan {
    if (!fragment) return this.unroll(this.component, this.root, longest);
    const { node } = fragment;
    const unroller = new Unroller(this.context, planNode, longest, this.hosts);
    const scope = fragment.scope.forFragment((name, from) =>
      unroller.unknown(name, from, 'it differs from use to use'),
    );
    const name = `fragment ${node.head.start}`;
    const own = new Scope(this.root, name);
    const variables = Object.keys(node.variables).map((variable) => [
      variable,
      unroller.unknown(variable, own, 'it comes from whatever renders this template'),
    ]);
    const at = { ...start(scope), outlets: [node] };
    unroller.plan.nodes = [
      unroller.group(TRUE, at, node, (inside) =>
        unroller.view(node.children, inside, name, Object.fromEntries(variables)),
      ),
    ];
    return unroller.plan;
  }

  /** The template of the component on `host`, with that use's inputs and content in it. */
  inside(host: PlanElement): Plan | undefined {
    if (!host.component?.directive.template) return undefined;
    this.hosts.set(host.component.instance, host);
    return this.unroll(host.component.directive, host.component.instance, new Map());
  }

  hostOf(instance: Instance): PlanElement | undefined {
    return this.hosts.get(instance);
  }

  private unroll(component: LinkedDirective, instance: Instance, longest: ReadonlyMap<SymbolicValue, number>): Plan {
    const unroller = new Unroller(this.context, planNode, longest, this.hosts);
    unroller.plan.nodes = unroller.view(
      component.template?.view.nodes ?? [],
      start(new Scope(instance, instance.path)),
      '',
    );
    return unroller.plan;
  }
}

function start(scope: Scope): UnrollState {
  return { scope, condition: TRUE, depth: 0, loops: [], outlets: [] };
}
