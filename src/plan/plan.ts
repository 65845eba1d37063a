import type { LinkedDirective } from '../model/directive';
import type { ElementNode, Note, Span, TemplateNode } from '../model/view';
import type { Formula } from '../values/formula';
import type { Instance } from '../values/instance';
import type { Scope } from '../values/scope';
import type { SymbolicValue, Value } from '../values/value';

/** A class, or with `property` a style, that applies while `test` holds. It adds no state. */
export interface Modifier {
  test: Formula;
  value: Value;
  property?: string;
  unit?: string;
}

export interface PlanAttribute {
  name: string;
  /** The name as the template spells it. HTML makes it lower case. */
  spelling: string;
  value: Value;
  span: Span;
  /** `static` and `bound` are written in the template; the others come from a directive of that origin. */
  origin: 'static' | 'bound' | 'source' | 'library';
  /** It may be there or not, for all we know. It can satisfy a rule, and breaks none. */
  maybe?: boolean;
  /** It is left out of the variant. */
  unwritten?: boolean;
  /** A directive or an `ng-content` gives it a meaning. */
  claimed?: boolean;
  /** It selects a directive, so its value is that directive's, as in `translate="home.title"`. */
  selects?: boolean;
  modifiers?: Modifier[];
}

interface Projectable {
  /** The `ng-content` of the surrounding component that takes it. */
  slot?: number;
}

export interface PlanElement extends Projectable {
  kind: 'element';
  view: ElementNode;
  /** The component whose template holds it. */
  owner: Instance;
  attributes: PlanAttribute[];
  children: PlanNode[];
  /** The component that it is the host of. */
  component?: { directive: LinkedDirective; instance: Instance };
  /** The literals that it hands to directives. */
  literalInputs: string[];
  /** It is or may be a component, so its children may end up anywhere. */
  projects: boolean;
  /** It may hold more than its children, and that may have text. */
  hasUnseenContent: boolean;
  /** It may have any attribute. */
  hasUnseenAttributes: boolean;
  /** A directive may move it out of its parent. */
  isRelocated: boolean;
  skipsHydration: boolean;
}

export interface PlanText extends Projectable {
  kind: 'text';
  value: Value;
  span: Span;
  owner: Instance;
  /** It is set as `innerHTML`. */
  isMarkup?: boolean;
}

/** What repeats or places a group, to be named beside a finding. */
export interface Cause extends Note {
  owner: Instance;
  kind: 'loop' | 'outlet';
}

/** Nodes that render while `test` holds. */
export interface PlanGroup extends Projectable {
  kind: 'group';
  test: Formula;
  children: PlanNode[];
  /** The branch or template in the source. */
  span?: Span;
  cause?: Cause;
  /** It is a case of a switch, whose author may know that some case always matches. */
  isCase?: boolean;
}

/** Content that cannot be seen. */
export interface PlanUnseen extends Projectable {
  kind: 'unseen';
  /** It is what an `ng-content` receives. */
  isSlot?: boolean;
  /** In a child's plan: which `ng-content` it is, for composition to fill with the content of each use. */
  filled?: { owner: Instance; index: number };
}

export type PlanNode = PlanElement | PlanText | PlanGroup | PlanUnseen;

/** The outcomes of one branch point. Each includes the conditions around it, and they exclude each other. */
export type Decision = Formula[];

/** A branch of the template, with the condition of each of its unrolled copies. */
export interface Branch {
  head: Span;
  span: Span;
  conditions: Formula[];
  /** The lengths of the loops around its first copy. */
  loops: SymbolicValue[];
}

/** A template with its loops and outlets unrolled, and a condition on every node. */
export interface Plan {
  nodes: PlanNode[];
  decisions: Decision[];
  branches: Branch[];
  /** The lengths that are looped over. */
  loops: Set<SymbolicValue>;
  /** What every state should satisfy, if it can: promised lengths, and recursion that ends in time. */
  assumptions: Formula[];
  /** Where a recursion was cut off, and when. */
  cuts: { condition: Formula; span: Span }[];
  /** Source that can never render, whatever the state. */
  dead: Note[];
  declared: Map<TemplateNode, Scope>;
  /** The templates that render in place. */
  embedded: Set<TemplateNode>;
}
