import type { HtmlSpec } from '../html/spec';
import type { LinkedProgram } from '../model/directive';
import type { Plan, PlanElement, PlanText } from '../plan/plan';
import type { Evaluator } from '../values/evaluator';
import type { ContentModel } from './content-model';
import type { PossibleValues } from './possible-values';
import { findTemplateUnderTest, listAncestors, type ComposedElement, type ComposedTree } from './tree';

/** What is known of a plan before it is composed. */
export interface PlanFacts {
  spec: HtmlSpec;
  contentModel: ContentModel;
  evaluator: Evaluator;
  values: PossibleValues;
}

/** Labels a node of a child's template. `true` is one mark, for a rule that has no use for several. */
export type Marker = (node: PlanElement | PlanText, facts: PlanFacts) => string[] | string | boolean | undefined;

/** The marks that a component's nodes get, in any state, with any inputs and at any depth. */
export interface Marks {
  all: ReadonlySet<string>;
  /** Of the nodes in its own template. */
  direct: ReadonlySet<string>;
  /** Of the nodes with only transparent elements between them and the host. */
  atRoot: ReadonlySet<string>;
  /** The project's own templates in it have content that cannot be seen and may hold ids, other than their slots. */
  isIncomplete: boolean;
  /** As `isIncomplete`, but a template that they only declare does not count, as it renders somewhere else. */
  hasUnseenNodes: boolean;
}

export interface ComposeContext extends PlanFacts {
  linked: LinkedProgram;
  /** The plan that is composed. A page has one for each of its components. */
  plans: Plan[];
  /** The tree is a whole page, so what it lacks is not somewhere else. */
  isPage: boolean;
  /** The marks in the child component on an element. */
  findMarks(host: PlanElement, marker: Marker): Marks;
  /** For each of `plans`: what `read` gives of its tree when it is composed by itself. It is made once for all pages. */
  perMember<T>(scope: ComposedScope, read: (alone: Composed) => T): T[];
  /** What `create` gives, made once for this tree, so that rules can share work. */
  perTree<T>(create: (context: ComposeContext) => T): T;
  /** The result of `create`, made once for all the components that share a content model. */
  perProject<T>(create: (contentModel: ContentModel) => T): T;
}

/** A tree, with the context that it was composed in. */
export interface Composed {
  tree: ComposedTree;
  context: ComposeContext;
}

/** What a rule needs to see of child components. A child is put in place only if some rule needs it there. */
export interface ComposedScope {
  mark: Marker;
  /** Whether an element's children count as being at its own level, for `atRoot`. By default the content model says. */
  isTransparent?(element: PlanElement, facts: PlanFacts): boolean;
  /** Whether a child's marks matter at this use. Without it, any mark does. */
  matters?(host: ComposedElement, marks: Marks, context: ComposeContext): boolean;
  /**
   * Whether the copies that loops and outlets make of a use can have a finding against each other, given the first with
   * its template in place. Without it they can. If not, only two are put in place.
   */
  comparesCopies?(first: ComposedElement, context: ComposeContext): boolean;
}

/**
 * The elements around a child that its nodes can have a finding against, nearest first. A page reports only what takes
 * two of its components, so there they are those of the others.
 */
export function listElementsAround(host: ComposedElement, { isPage }: ComposeContext): ComposedElement[] {
  if (!isPage) return [host, ...listAncestors(host)];
  const member = findTemplateUnderTest(host);
  return listAncestors(host).filter((one) => findTemplateUnderTest(one) !== member);
}
