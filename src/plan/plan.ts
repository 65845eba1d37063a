import type { Binding, ElementNode, Note, ServerRendering, Span, TemplateNode, ViewNode } from '../model/view';
import type { Formula } from '../values/formula';
import type { Instance } from '../values/instance';
import type { Scope } from '../values/scope';
import type { AppliedDirective } from '../values/site';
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
  /** It may be present or not. It can satisfy a rule, and never breaks one. */
  maybe?: boolean;
  /** It is left out of the variant. */
  unwritten?: boolean;
  /** What the variant shows, where `value` has a directive's own state in it. */
  shown?: Value;
  /** A directive or an `ng-content` gives it a meaning. */
  claimed?: boolean;
  /** It selects a directive, so its value is that directive's, as in `translate="home.title"`. */
  selects?: boolean;
  modifiers?: Modifier[];
}

/** The elements that an ARIA property refers to without ids. https://w3c.github.io/aria/#ARIAMixin */
export interface ElementReferences {
  /** The attribute that it takes the place of, such as `aria-labelledby`. */
  attribute: string;
  span: Span;
  targets: PlanElement[];
  /** It may refer to elements that cannot be told. */
  isOpen: boolean;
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
  component?: Pick<AppliedDirective, 'directive' | 'instance'>;
  directives: AppliedDirective[];
  /** From `[ariaLabelledByElements]` and its kin. */
  elementReferences?: ElementReferences[];
  /** Bindings that Angular does not render, because of their `i18n-` marker. */
  lostBindings?: Binding[];
  /** It gives templates to its component, by an input or as content, which that may render. */
  handsTemplates?: boolean;

  /** It is or may be a component, so its children may end up anywhere. */
  projects: boolean;
  /** It may hold more than its children, and that may have text. */
  hasUnseenContent: boolean;
  /** Code or a web component may put content into it, beside its component's template. */
  writesContent: boolean;
  /** It may have any attribute. */
  hasUnseenAttributes: boolean;
  /** A directive may move it out of its parent. */
  isRelocated: boolean;
  /** It has `ngSkipHydration`, from the template or from a directive. */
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
export interface PlanGroup extends Projectable, ServerRendering {
  kind: 'group';
  test: Formula;
  /** The component whose template has the test. */
  owner?: Instance;
  children: PlanNode[];
  /** The branch or template in the source. */
  span?: Span;
  cause?: Cause;
  /** It shows in an overlay, and not inside the elements around it. */
  isRelocated?: boolean;
  /** It is a case of a switch, whose author may know that some case always matches. */
  isCase?: boolean;
}

/** Among the slots that a use fills: some of its content renders only under a condition. */
export const MAY_BE_EMPTY = -3;

/** Content that cannot be seen. */
export interface PlanUnseen extends Projectable {
  kind: 'unseen';
  /** The outlet or anchor at which it is inserted. With `isGiven`, a use of the component or a route gives it. */
  source?: { owner: Instance; span: Span; isGiven?: boolean };
  /** It stands where a wrapper, such as a translation directive, does not show its content yet. It has no ids or headings. */
  isBeforeContent?: boolean;
  /** It is what an `ng-content` receives. */
  isSlot?: boolean;
  /** In a child's plan: which `ng-content` it is, for composition to fill with the content of each use. */
  filled?: { owner: Instance; index: number; isNative?: boolean };
}

export type PlanNode = PlanElement | PlanText | PlanGroup | PlanUnseen;

/** The outcomes of one branch point. Each includes the conditions around it, and they exclude each other. */
export type Decision = Formula[];

/** A branch of the template, with the condition of each of its unrolled copies. */
export interface Branch {
  head: Span;
  span: Span;
  conditions: Formula[];
  /** The lengths of the loops around its first copy, of those whose items differ by position. */
  loops: SymbolicValue[];
}

/** A template with its loops and outlets unrolled, and a condition on every node. */
export interface Plan {
  nodes: PlanNode[];
  decisions: Decision[];
  /**
   * The decisions in the later copies of a large loop body or template, which are not paired. `each` outcome is shown once, or
   * `any` one will do, as the first copy has the same.
   */
  unpaired: Map<Decision, 'each' | 'any'>;
  /** The condition under which each decision is made. */
  enclosing: Map<Decision, Formula>;
  branches: Branch[];
  /** The lengths that are looped over. */
  loops: Set<SymbolicValue>;
  /** What every state should satisfy, if it can: promised lengths, and recursion that ends in time. */
  assumptions: Formula[];
  /** Where a recursion was cut off, and when. */
  cuts: { condition: Formula; span: Span }[];
  /** Source that can never render, whatever the state. */
  dead: Note[];
  /** Values that a limit kept from being tried. */
  gaps: Note[];
  /** The nodes that were unrolled for it. */
  size: number;
  declared: Map<TemplateNode, Scope>;
  /** The templates that render in place. */
  embedded: Set<TemplateNode>;
  /** When an `i18n` block or an ICU of the template renders. */
  i18n: Formula;
  /** Where the project has catalogues: each copy of each node of the template under test. */
  copies: { node: ViewNode; scope: Scope; condition: Formula }[];
  /** For a fragment that a library renders once for each of its items: why. */
  repeatedBy?: Note;
  /** For a fragment: the element that a library puts it in, where that is known. */
  parentTag?: string;
}

/** Content that is inserted at a node of `owner`'s template. */
export function createUnseen({ head }: { head: Span }, owner: Instance, isGiven?: boolean): PlanUnseen {
  return { kind: 'unseen', source: { owner, span: head, isGiven } };
}

/** An element with no attributes, directives or children yet. */
export function createPlanElement(view: ElementNode, owner: Instance): PlanElement {
  return {
    kind: 'element',
    view,
    owner,
    attributes: [],
    children: [],
    component: undefined,
    directives: [],
    handsTemplates: undefined,

    projects: false,
    hasUnseenContent: false,
    writesContent: false,
    hasUnseenAttributes: false,
    isRelocated: false,
    skipsHydration: false,
    slot: undefined,
  };
}
