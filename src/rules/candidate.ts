import type { Blame } from '../compose/blame';
import type { VisibleNode } from '../compose/tree';
import type { Render } from '../expand/component';
import type { Diagnostic } from '../model/diagnostic';
import type { PlanAttribute, PlanElement, PlanText } from '../plan/plan';
import type { RuleReport } from './rule';

/** A diagnostic that is a finding if its condition can hold. */
export interface Candidate
  extends Blame, Pick<RuleReport, 'group' | 'cause' | 'trees' | 'unlessId' | 'isSecondary' | 'doubt'> {
  diagnostic: Diagnostic;
  /** Candidates with the same defect and span are one finding. */
  defect: string;
  /** The node at fault, which may be in a child component. */
  plan: PlanElement | PlanText;
  /** That node in the composed tree. A validator's may not be there, if no child shows it. */
  node?: VisibleNode;
  /** The node that it clashes with. */
  other?: VisibleNode;
  attribute?: PlanAttribute;
  /** It lies inside a use. It is void if the child has it without that use, as the child's own check then reports it. */
  dependsOnUse?: boolean;
  /** For what was found in a variant: its state. The condition is then necessary, not sufficient. */
  seenIn?: Render;
}
