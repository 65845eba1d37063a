import type { Expander } from '../expand/component';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import type { Plan, PlanElement, PlanNode, PlanText } from '../plan/plan';
import { LimitError } from '../support/errors';
import { hashContent } from '../support/hash';
import { assertDefined, getOrCreate } from '../support/records';
import type { ContentModel } from './content-model';
import { PossibleValues } from './possible-values';
import type { Marker, Marks } from './scope';
import { createSignature } from './signatures';

interface MutableMarks extends Marks {
  all: Set<string>;
  atRoot: Set<string>;
}

/** What one component's own template holds. */
interface Summary {
  marks: Map<Marker, MutableMarks>;
  /** The child components that it uses, and whether at its root. */
  children: Map<string, boolean>;
  hasUnseen: boolean;
}

function createMarks(): MutableMarks {
  return { all: new Set(), atRoot: new Set(), isIncomplete: false };
}

/** Summarises each component once, so that a use is looked into only where it can matter. */
export class Summaries {
  private readonly summaries = new Map<string, Summary>();
  private readonly hashes = new Map<string, string>();
  private readonly gathered: Map<Marker, Map<string, Marks>>;

  constructor(
    private readonly linked: LinkedProgram,
    private readonly expander: Expander,
    private readonly contentModel: ContentModel,
    markers: Marker[],
  ) {
    this.gathered = new Map(markers.map((marker) => [marker, new Map()]));
  }

  /** The marks of a component and all that it uses. They are gathered by reachability, so cycles end. */
  findMarks(id: string, marker: Marker): Marks {
    const gathered = assertDefined(this.gathered.get(marker));
    return getOrCreate(gathered, id, () => {
      const marks = createMarks();
      const reached = new Map([[id, true]]);
      for (const [next, isAtRoot] of reached) {
        const summary = getOrCreate(this.summaries, next, () =>
          this.summarise(assertDefined(this.linked.directives[next])),
        );
        const done = gathered.get(next);
        const found = done ?? summary.marks.get(marker);
        if (isAtRoot) found?.atRoot.forEach((mark) => marks.atRoot.add(mark));
        found?.all.forEach((mark) => marks.all.add(mark));
        marks.isIncomplete ||= done?.isIncomplete ?? summary.hasUnseen;
        for (const [child, childIsAtRoot] of done ? [] : summary.children) {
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

  /** It changes whenever a user that does not put the component in place could get another result. */
  hash(id: string): string {
    return getOrCreate(this.hashes, id, () => {
      const marks = [...this.gathered.keys()].map((marker) => {
        const { all, atRoot, isIncomplete } = this.findMarks(id, marker);
        return [[...all].sort(), [...atRoot].sort(), isIncomplete];
      });
      return hashContent(JSON.stringify([marks, this.linked.directives[id]?.template?.view.slots]));
    });
  }

  private summarise(component: LinkedDirective): Summary {
    const { contentModel, expander } = this;
    const summary: Summary = { marks: new Map(), children: new Map(), hasUnseen: !component.template };
    const planner = expander.plannerFor(this.linked, component);
    let plan: Plan;
    try {
      plan = planner.plan(undefined);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { ...summary, hasUnseen: true };
    }
    const facts = { spec: expander.spec, contentModel, values: new PossibleValues(planner.context.evaluator.symbols) };
    const markers = [...this.gathered.keys()];
    const addMarks = (node: PlanElement | PlanText, isAtRoot: boolean): void => {
      for (const marker of markers) {
        const given = marker(node, facts);
        if (!given) continue;
        const marks = getOrCreate(summary.marks, marker, createMarks);
        for (const mark of Array.isArray(given) ? given : [String(given)]) {
          marks.all.add(mark);
          if (isAtRoot) marks.atRoot.add(mark);
        }
      }
    };
    const visit = (nodes: PlanNode[], isAtRoot: boolean): void => {
      for (const node of nodes) {
        if (node.kind === 'group') visit(node.children, isAtRoot);
        else if (node.kind === 'unseen') summary.hasUnseen ||= !node.isSlot;
        else addMarks(node, isAtRoot);
        if (node.kind === 'text') summary.hasUnseen ||= Boolean(node.isMarkup);
        if (node.kind !== 'element') continue;
        const staysAtRoot = isAtRoot && contentModel.isTransparent(createSignature(node, contentModel));
        const child = node.component?.directive.id;
        if (child) summary.children.set(child, Boolean(summary.children.get(child)) || staysAtRoot);
        else summary.hasUnseen ||= node.hasUnseenContent;
        visit(node.children, staysAtRoot);
      }
    };
    visit(plan.nodes, true);
    summary.hasUnseen ||= plan.declared.size > 0;
    return summary;
  }
}
