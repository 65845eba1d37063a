import type { Render } from '../expand/component';
import type { RepairTrees } from '../model/page-data';
import type { Note, Span } from '../model/view';
import type { PlanAttribute, PlanElement, PlanText } from '../plan/plan';
import type { Formula } from '../values/formula';
import type { Instance } from '../values/instance';
import type { Verdict } from './catalogue';

/** A place in the template of `owner` that helps to explain a finding. */
export interface Related extends Note {
  owner: Instance;
}

/** A defect that occurs if `condition` can hold. Claims with the same `kind` and `span` are one finding. */
export interface Claim {
  verdict: Verdict;
  kind: string;
  /** Set to make one finding of claims at several places. */
  group?: string;
  /** In the template of the component under test. */
  span: Span;
  condition: Formula;
  /** What the condition must be able to hold together with, for the finding to be sure. */
  proviso?: Formula;
  /** The node at fault, which may be in a child component. */
  node: PlanElement | PlanText;
  attribute?: PlanAttribute;
  related: Related[];
  /** The uses of child components that must be in place to show it. */
  through: PlanElement[];
  /** For what a validator found: the state that it was found in. The condition is then necessary, not sufficient. */
  seenIn?: Render;
  trees?: RepairTrees;
  /** It is void if a component that can be on the same page has this id. */
  unlessId?: string;
  /** Set when the defect is the child's wherever it is used, so that it is reported once. */
  origin?: string;
}
