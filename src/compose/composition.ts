import type { ExpandedComponent, Expander, Part } from '../expand/component';
import type { ChildDependencies } from '../model/diagnostic';
import type { LinkedProgram } from '../model/directive';
import type { Plan, PlanElement } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { assertDefined, getOrCreate } from '../support/records';
import { compose, type ComposeOptions } from './composer';
import type { ContentModel } from './content-model';
import { lacksOutlet } from './outlets';
import { createOwnHost } from './own-host';
import { PossibleValues } from './possible-values';
import { createPruner } from './pruner';
import type { ComposeContext, Composed, ComposedScope } from './scope';
import { Summaries } from './summaries';
import type { ComposedTree } from './tree';

/** A component's template, or one of its fragments, with its children in place. */
export interface ComposedPart extends Composed {
  part: Part;
}

/** Calls each function once, and keeps what it gives. */
export function memoise<Argument>(getArgument: () => Argument): <T>(create: (argument: Argument) => T) => T {
  const made = new Map<unknown, unknown>();
  return <T>(create: (argument: Argument) => T) => getOrCreate(made, create, () => create(getArgument())) as T;
}

/** Composes the components of one linked program under one content model. It keeps their summaries. */
export class Composition {
  private readonly summaries: Summaries;
  private readonly perProject: ComposeContext['perProject'];
  private readonly members = new WeakMap<Plan, Map<unknown, { value: unknown; children: ChildDependencies }>>();
  /** What each tree's pruning rests on besides the tree itself. */
  private readonly consulted = new WeakMap<ComposedTree, ChildDependencies[]>();

  /** Without `prunes` every child is put in place, which is what pruning is tested against. */
  constructor(
    linked: LinkedProgram,
    expander: Expander,
    private readonly contentModel: ContentModel,
    private readonly scopes: Record<'component' | 'page', ComposedScope[]>,
    private readonly prunes: boolean,
    /** Whether some rule reads the template of the child on an element, even if it is not put in place. */
    private readonly readsTemplate: (host: PlanElement) => boolean,
  ) {
    this.summaries = new Summaries(linked, expander, contentModel, [...scopes.component, ...scopes.page]);
    this.perProject = memoise(() => contentModel);
  }

  composeParts(expanded: ExpandedComponent): ComposedPart[] {
    return expanded.parts.map((part) => {
      const ownHost = createOwnHost(
        part.fragment ? part.search.plan.parentTag : expanded.component.hostTag,
        expanded.planner,
      );
      return { part, ...this.compose(expanded.planner, [part.search.plan], { ownHost }) };
    });
  }

  /** Composes the first of `plans`. The others are those of a page's components. */
  compose(
    planner: Planner,
    plans: Plan[],
    options: Partial<ComposeOptions>,
    scopes = this.scopes[options.page ? 'page' : 'component'],
  ): Composed {
    const { linked, evaluator, spec } = planner.context;
    const consulted: ChildDependencies[] = [];
    const context: ComposeContext = {
      linked,
      evaluator,
      spec,
      plans,
      isPage: options.page !== undefined,
      contentModel: this.contentModel,
      values: new PossibleValues(evaluator.symbols),
      findMarks: ({ component }, marker) => this.summaries.findMarks(assertDefined(component).directive.id, marker),
      perMember: (scope, read) =>
        plans.map((plan) => {
          const { value, children } = this.readAlone(planner, plan, scope, read);
          consulted.push(children);
          return value;
        }),
      perTree: memoise(() => context),
      perProject: this.perProject,
    };
    const shouldInline = this.prunes ? createPruner(scopes, context) : () => true;
    const tree = compose(planner, assertDefined(plans[0]), {
      shouldInline,
      lacksOutlet: (host) => {
        consulted.push(this.listSummaries(host));
        return lacksOutlet(host, context);
      },
      ...options,
    });
    this.consulted.set(tree, consulted);
    return { context, tree };
  }

  private readAlone<T>(
    planner: Planner,
    plan: Plan,
    scope: ComposedScope,
    read: (alone: Composed) => T,
  ): { value: T; children: ChildDependencies } {
    const known = getOrCreate(this.members, plan, () => new Map());
    return getOrCreate(known, read, () => {
      const alone = this.compose(planner, [plan], {}, [scope]);
      return { value: read(alone), children: this.listDependencies([alone.tree]) };
    });
  }

  private listSummaries(host: PlanElement): ChildDependencies {
    const { id, origin } = assertDefined(host.component).directive;
    return { inlined: [], summaries: origin === 'source' ? { [id]: this.hashSummary(id) } : {} };
  }

  hashSummary(id: string): string {
    return this.summaries.hash(id);
  }

  listDependencies(trees: ComposedTree[], consulted: Iterable<ChildDependencies> = []): ChildDependencies {
    const inlined = new Set<string>();
    const summaries: Record<string, string> = {};
    for (const tree of trees) {
      for (const { plan, inner } of tree.elements) {
        const child = plan.component?.directive;
        if (child?.origin !== 'source') continue;
        if (inner || this.readsTemplate(plan)) inlined.add(child.id);
        if (!inner) summaries[child.id] = this.hashSummary(child.id);
      }
    }
    for (const more of [...consulted, ...trees.flatMap((tree) => this.consulted.get(tree) ?? [])]) {
      for (const id of more.inlined) inlined.add(id);
      Object.assign(summaries, more.summaries);
    }
    return { inlined: [...inlined], summaries };
  }
}
