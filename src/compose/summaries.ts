import type { Expander } from '../expand/component';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import type { Plan, PlanElement, PlanNode } from '../plan/plan';
import { listFactsForUsers } from '../plan/template-facts';
import { LimitError } from '../support/errors';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';
import type { ContentModel } from './content-model';
import { mayHideIds } from './ids';
import { PossibleValues } from './possible-values';
import type { ComposedScope, Marker, Marks, PlanFacts } from './scope';
import { createSignature } from './signatures';

/** What one marker finds in one component's own template. */
interface DirectMarks {
  all: Set<string>;
  atRoot: Set<string>;
  /** The child components that the template uses, and whether at its root. */
  children: Map<string, boolean>;
}

interface Summary {
  marks: Map<Marker, DirectMarks>;
  isIncomplete: boolean;
  hasUnseenNodes: boolean;
}

function isTransparentInHtml(element: PlanElement, { contentModel }: PlanFacts): boolean {
  return contentModel.isTransparent(createSignature(element, contentModel));
}

function markNodes(
  nodes: PlanNode[],
  { mark, isTransparent = isTransparentInHtml }: ComposedScope,
  facts: PlanFacts,
): DirectMarks {
  const marks: DirectMarks = { all: new Set(), atRoot: new Set(), children: new Map() };
  const visit = (node: PlanNode, isAtRoot: boolean): void => {
    const given = (node.kind === 'element' || node.kind === 'text') && mark(node, facts);
    for (const one of given ? (Array.isArray(given) ? given : [String(given)]) : []) {
      marks.all.add(one);
      if (isAtRoot) marks.atRoot.add(one);
    }
    if (!('children' in node)) return;
    const staysAtRoot = isAtRoot && (node.kind === 'group' || isTransparent(node, facts));
    const child = node.kind === 'element' && node.component?.directive.id;
    if (child) marks.children.set(child, Boolean(marks.children.get(child)) || staysAtRoot);
    for (const inner of node.children) visit(inner, staysAtRoot);
  };
  for (const node of nodes) visit(node, true);
  return marks;
}

function hasUnseen(node: PlanNode): boolean {
  if (node.kind === 'unseen' && node.isSlot) return false;
  return (node.kind !== 'group' && mayHideIds(node)) || ('children' in node && node.children.some(hasUnseen));
}

/** Summarises each component once, so that a use is looked into only where it can matter. */
export class Summaries {
  private readonly summaries = new Map<string, Summary>();
  private readonly hashes = new Map<string, string>();
  private readonly scopes: Map<Marker, { scope: ComposedScope; gathered: Map<string, Marks> }>;

  constructor(
    private readonly linked: LinkedProgram,
    private readonly expander: Expander,
    private readonly contentModel: ContentModel,
    scopes: ComposedScope[],
  ) {
    this.scopes = new Map(scopes.map((scope) => [scope.mark, { scope, gathered: new Map() }]));
  }

  /** The marks of a component and all that it uses. They are gathered by reachability, so cycles end. */
  findMarks(id: string, marker: Marker): Marks {
    const { gathered } = assertDefined(this.scopes.get(marker));
    return getOrCreate(gathered, id, () => {
      const direct = assertDefined(this.getSummary(id).marks.get(marker)).all;
      const marks = {
        all: new Set<string>(),
        direct,
        atRoot: new Set<string>(),
        isIncomplete: false,
        hasUnseenNodes: false,
      };
      const reached = new Map([[id, true]]);
      for (const [next, isAtRoot] of reached) {
        const summary = this.getSummary(next);
        const own = assertDefined(summary.marks.get(marker));
        const done = gathered.get(next);
        if (isAtRoot) (done ?? own).atRoot.forEach((mark) => marks.atRoot.add(mark));
        (done ?? own).all.forEach((mark) => marks.all.add(mark));
        marks.isIncomplete ||= (done ?? summary).isIncomplete;
        marks.hasUnseenNodes ||= (done ?? summary).hasUnseenNodes;
        for (const [child, childIsAtRoot] of done ? [] : own.children) {
          const atRoot = isAtRoot && childIsAtRoot;
          if (reached.has(child) && (reached.get(child) || !atRoot)) continue;
          // Deleting first moves the child to the end, so that it is visited again as a root.
          reached.delete(child);
          reached.set(child, atRoot);
        }
      }
      return marks;
    });
  }

  /** A hash that changes whenever a template that uses the component, without placing it, could get another result. */
  hash(id: string): string {
    return getOrCreate(this.hashes, id, () => {
      const marks = [...this.scopes.keys()].map((marker) => {
        const { all, direct, atRoot, isIncomplete, hasUnseenNodes } = this.findMarks(id, marker);
        return [...[all, direct, atRoot].map((some) => [...some].sort()), isIncomplete, hasUnseenNodes];
      });
      const component = assertDefined(this.linked.directives[id]);
      const { template, hostBindings, shapes } = component;

      // A user evaluates the host bindings, and the template decides which types they have.
      return hashContent(
        JSON.stringify([
          marks,
          listFactsForUsers(component),
          template?.view.hasI18n,
          hostBindings.length > 0 && shapes,
        ]),
      );
    });
  }

  private getSummary(id: string): Summary {
    return getOrCreate(this.summaries, id, () => this.summarise(assertDefined(this.linked.directives[id])));
  }

  private summarise(component: LinkedDirective): Summary {
    const { contentModel, expander } = this;
    const planner = expander.plannerFor(this.linked, component);
    let plan: Plan | undefined;
    try {
      plan = planner.plan(undefined);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    const { evaluator, spec } = planner.context;
    const facts = { spec, contentModel, evaluator, values: new PossibleValues(evaluator.symbols) };
    const marks = [...this.scopes].map(
      ([marker, { scope }]) => [marker, markNodes(plan?.nodes ?? [], scope, facts)] as const,
    );
    const isSource = component.origin === 'source';
    const hasUnseenNodes = isSource && (!plan || !component.template || plan.nodes.some(hasUnseen));
    const isIncomplete = hasUnseenNodes || (isSource && Boolean(plan?.declared.size));
    return { marks: new Map(marks), isIncomplete, hasUnseenNodes };
  }
}
