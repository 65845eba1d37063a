import type { ExpandedComponent, Expander, Part } from '../expand/component';
import type { ChildDependencies } from '../model/diagnostic';
import type { LinkedProgram } from '../model/directive';
import type { Plan } from '../plan/plan';
import type { Planner } from '../plan/planner';
import { assertDefined, getOrCreate } from '../support/records';
import { compose, type ShouldInline } from './composer';
import type { ContentModel } from './content-model';
import { createOwnHost } from './own-host';
import { PossibleValues } from './possible-values';
import { createPruner } from './pruner';
import type { ComposeContext, ComposedScope } from './scope';
import { Summaries } from './summaries';
import type { ComposedTree } from './tree';

/** A component's template, or one of its fragments, with its children in place. */
export interface ComposedPart {
  part: Part;
  tree: ComposedTree;
  context: ComposeContext;
}

/** Calls each function once, and keeps what it gives. */
function memoise<Argument>(getArgument: () => Argument): <T>(create: (argument: Argument) => T) => T {
  const made = new Map<unknown, unknown>();
  return <T>(create: (argument: Argument) => T) => getOrCreate(made, create, () => create(getArgument())) as T;
}

/** Composes the components of one linked program under one content model. It keeps their summaries. */
export class Composition {
  private readonly summaries: Summaries;
  private readonly perProject: ComposeContext['perProject'];

  /** Without `prunes` every child is put in place, which is what pruning is tested against. */
  constructor(
    linked: LinkedProgram,
    expander: Expander,
    private readonly contentModel: ContentModel,
    private readonly scopes: ComposedScope[],
    private readonly prunes: boolean,
  ) {
    const markers = scopes.map(({ mark }) => mark);
    this.summaries = new Summaries(linked, expander, contentModel, markers);
    this.perProject = memoise(() => contentModel);
  }

  composeParts(expanded: ExpandedComponent): ComposedPart[] {
    const { planner } = expanded;
    return expanded.parts.map((part) => {
      const { plan } = part.search;
      const context = this.createContext(planner, plan);
      const shouldInline: ShouldInline = this.prunes ? createPruner(this.scopes, context) : () => true;
      const tree = compose(planner, plan, shouldInline, part.fragment ? undefined : createOwnHost(expanded));
      return { part, tree, context };
    });
  }

  hashSummary(id: string): string {
    return this.summaries.hash(id);
  }

  listDependencies(trees: ComposedTree[]): ChildDependencies {
    const inlined = new Set<string>();
    const summaries: Record<string, string> = {};
    for (const { plan, inner } of trees.flatMap(({ elements }) => elements)) {
      const child = plan.component?.directive;
      if (child?.origin !== 'source') continue;
      if (inner) inlined.add(child.id);
      else summaries[child.id] = this.hashSummary(child.id);
    }
    return { inlined: [...inlined], summaries };
  }

  private createContext(planner: Planner, plan: Plan): ComposeContext {
    const { linked, evaluator, spec } = planner.context;
    const context: ComposeContext = {
      linked,
      evaluator,
      spec,
      plan,
      contentModel: this.contentModel,
      values: new PossibleValues(evaluator.symbols),
      findMarks: ({ component }, marker) => this.summaries.findMarks(assertDefined(component).directive.id, marker),
      perTree: memoise(() => context),
      perProject: this.perProject,
    };
    return context;
  }
}
