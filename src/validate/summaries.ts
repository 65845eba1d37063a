import type { Expander } from '../expand/component';
import type { LinkedDirective, LinkedProgram } from '../model/directive';
import type { Plan, PlanElement, PlanNode } from '../plan/plan';
import { LimitError } from '../support/errors';
import { assertDefined, getOrCreate } from '../support/records';
import { idOf, isKnown, PossibleValues } from './ids';
import { TEXT } from './rules/browser-parser';
import { hasFixedText, type NestingJudge } from './rules/nesting';
import { CUSTOM } from './signatures';

/** What a component can render, in any state and with any inputs. */
export interface Summary {
  /** The signatures of the nodes that the host's parent has to accept. */
  roots: Set<string>;
  /** The signatures of all its elements. */
  elements: Set<string>;
  /** The ids that it spells out. */
  ids: Set<string>;
  /** It has ids that its inputs or its code decide. */
  hasOpenIds: boolean;
  /** It has content that we cannot see, other than its slots. */
  hasUnseen: boolean;
}

interface Direct extends Summary {
  /** The child components that it uses, and whether at its root. */
  children: Map<string, boolean>;
}

function emptySummary(): Summary {
  return { roots: new Set(), elements: new Set(), ids: new Set(), hasOpenIds: false, hasUnseen: false };
}

/** Summarises each component once, so that a use is looked into only where it can matter. */
export class Summaries {
  private readonly direct = new Map<string, Direct>();
  private readonly whole = new Map<string, Summary>();

  constructor(
    private readonly linked: LinkedProgram,
    private readonly expander: Expander,
    private readonly judge: NestingJudge,
  ) {}

  /** Of a component with all that it uses. It gathers by reachability, so the order of asking changes nothing. */
  of(id: string): Summary {
    return getOrCreate(this.whole, id, () => {
      const summary = emptySummary();
      const reached = new Map([[id, true]]);
      for (const [next, isAtRoot] of reached) {
        const done = this.whole.get(next);
        const part = done ?? this.directOf(next);
        if (isAtRoot) for (const root of part.roots) summary.roots.add(root);
        for (const element of part.elements) summary.elements.add(element);
        for (const one of part.ids) summary.ids.add(one);
        summary.hasOpenIds ||= part.hasOpenIds;
        summary.hasUnseen ||= part.hasUnseen;
        for (const [child, childIsAtRoot] of done ? [] : this.directOf(next).children) {
          const atRoot = isAtRoot && childIsAtRoot;
          if (reached.has(child) && (reached.get(child) || !atRoot)) continue;
          // Deleting first puts it at the end, to be met again as a root.
          reached.delete(child);
          reached.set(child, atRoot);
        }
      }
      return summary;
    });
  }

  private directOf(id: string): Direct {
    return getOrCreate(this.direct, id, () => this.summarise(assertDefined(this.linked.directives[id])));
  }

  private summarise(component: LinkedDirective): Direct {
    const summary: Direct = { ...emptySummary(), children: new Map() };
    const planner = this.expander.plannerFor(this.linked, component);
    let plan: Plan;
    try {
      plan = planner.plan(undefined);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { ...summary, hasUnseen: true };
    }
    const possibleValues = new PossibleValues(planner.context.evaluator.symbols);
    const addElement = (node: PlanElement, isAtRoot: boolean): void => {
      const signature = this.judge.signatureOf(node);
      summary.elements.add(signature);
      if (isAtRoot) summary.roots.add(signature);
      const id = idOf(node);
      for (const reading of id ? possibleValues.of(id.value) : []) {
        if (isKnown(reading)) summary.ids.add(reading.text);
        summary.hasOpenIds ||= !isKnown(reading) || reading.source !== undefined;
      }
      const child = node.component?.directive.id;
      if (child)
        summary.children.set(child, Boolean(summary.children.get(child)) || (isAtRoot && signature === CUSTOM));
      else summary.hasUnseen ||= node.hasUnseenContent;
      visit(node.children, isAtRoot && this.judge.model.isTransparent(signature));
    };
    const visit = (nodes: PlanNode[], isAtRoot: boolean): void => {
      for (const node of nodes) {
        if (node.kind === 'group') visit(node.children, isAtRoot);
        else if (node.kind === 'element') addElement(node, isAtRoot);
        else if (node.kind === 'unseen') summary.hasUnseen ||= !node.isSlot;
        else if (node.isMarkup) summary.hasUnseen = true;
        else if (isAtRoot && hasFixedText(node.value)) summary.roots.add(TEXT);
      }
    };
    visit(plan.nodes, true);
    summary.hasUnseen ||= !component.template || plan.declared.size > 0;
    return summary;
  }
}
