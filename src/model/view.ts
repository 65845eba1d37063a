import { collectNames, type Expr } from './expression';
import type { Place } from './report';

/** Offsets in the template's text. */
export interface Span {
  start: number;
  end: number;
}

export type Namespace = 'html' | 'svg' | 'math';

export interface Attribute {
  name: string;
  value: string;
  span: Span;
  /** A library in scope looks for it, in code or in styles. */
  isQueried?: boolean;
  /** The value of its `i18n-` marker, if it has one. */
  i18n?: string;
}

export interface Binding {
  kind: 'property' | 'attribute' | 'class' | 'style';
  name: string;
  /** The DOM property that Angular sets, such as `htmlFor` for `for`. */
  property: string;
  unit?: string;
  /** The value of its `i18n-` marker, if it has one. */
  i18n?: string;
  value: Expr;
  span: Span;
}

/** An event binding, such as `(keydown.enter)="save()"`. */
export interface Handler {
  /** As written, with key filters. */
  name: string;
  /** For `(window:resize)` and the like. */
  target?: string;
  span: Span;
  /** What it runs. For a two-way binding, that is an assignment to the target. */
  statements: Expr[];
  /** It does nothing but stop the event or prevent its default, itself or through the component's methods. */
  onlyStops: boolean;
  /** The component's methods that it calls, if it does nothing else but stop the event. */
  calls?: string[];
  /** A directive on the element has an output of this name. */
  isOutput?: boolean;
}

/** A directive that applies to an element or template. */
export interface MatchedDirective {
  directive: string;
  /** From the name in the template to the name under which the directive declares the input. */
  inputs: Record<string, string>;
  /** The attribute names in its selector. */
  selectedBy: string[];
  /** A description says what it renders, in place of its code. */
  isDescribed?: boolean;
}

interface Placed {
  span: Span;
  /** For a direct child of a component's element: the index of the `ng-content` that takes it. */
  slot?: number;
}

/** One branch of a block. `head` is its opening, such as `@else {`. */
export interface Arm extends Placed {
  head: Span;
  children: ViewNode[];
}

export interface Tagged extends Arm {
  attributes: Attribute[];
  bindings: Binding[];
  handlers?: Handler[];
  /** It has an `i18n` attribute, or is inside an element that has one. */
  i18n?: boolean;
  references: string[];
  /** For `#name="exportAs"`: from the name to the directive's `exportAs`. */
  exports?: Record<string, string>;
  directives: MatchedDirective[];
  /** For an outlet whose content is known: the element of each component that it can show. */
  outletElements?: { elements: ElementNode[]; isOptional: boolean };
}

export interface ElementNode extends Tagged {
  kind: 'element';
  tag: string;
  /** On a page: Angular puts a bootstrapped or routed component on it. */
  isMounted?: boolean;
  /** The inputs of that component whose default the router replaces with `undefined`. */
  resetMembers?: string[];
  /** The tag as the template spells it, where that differs. Selectors match it with its case. */
  spelling?: string;
  namespace: Namespace;
  /** Attribute names that choose an `ng-content` for it. */
  projectedBy?: string[];
  /** Its attributes are text, because an ancestor has `ngNonBindable`. */
  inert?: boolean;
}

export interface TemplateNode extends Tagged {
  kind: 'template';
  /** From each local name to its key in the context. */
  variables: Record<string, string>;
  /** Written as `*directive` on its only child. */
  shorthand: boolean;
}

export interface IfNode extends Placed {
  kind: 'if';
  arms: (Arm & { test?: Expr; alias?: string })[];
}

export interface SwitchNode extends Placed {
  kind: 'switch';
  value: Expr;
  arms: (Arm & { cases: Expr[]; isDefault: boolean })[];
  /** `@default never`: the compiler has proved that a case matches. */
  exhaustive: boolean;
}

export interface IcuNode extends Placed {
  kind: 'icu';
  value: Expr;
  plural: boolean;
  arms: (Arm & { key: string })[];
}

export interface ForNode extends Arm {
  kind: 'for';
  list: Expr;
  variables: Record<string, string>;
  empty?: Arm;
}

/** How a branch of `@defer` differs on the server. https://angular.dev/guide/incremental-hydration */
export interface ServerRendering {
  /** The server never renders it. */
  clientOnly?: boolean;
  /** It is under `hydrate never`. */
  skipsHydration?: boolean;
  /** For a block with hydrate triggers: how it is rendered where they do not act. */
  withoutTriggers?: ServerRendering;
}

/** `@defer` and `@boundary`: blocks whose branch no expression decides. */
export interface PhasesNode extends Placed {
  kind: 'phases';
  name: string;
  arms: (Arm & ServerRendering & { phase: string; variables: string[] })[];
}

/** As the index of a slot: some `<slot>` of a shadow root, which cannot be told. */
export const ANY_SLOT = -2;

export interface SlotNode extends Arm {
  kind: 'slot';
  select: string;
  /** Into the view's `slots`, and past their end into its `nativeSlots`. */
  index: number;
  /** It is the content of a `<slot>` element, and no `ng-content`. */
  isNative?: boolean;
  attributes: Attribute[];
}

export type ViewNode =
  | ElementNode
  | TemplateNode
  | IfNode
  | SwitchNode
  | IcuNode
  | ForNode
  | PhasesNode
  | SlotNode
  | (Placed & { kind: 'text'; value: Expr })
  | (Placed & { kind: 'let'; name: string; value: Expr })
  | (Placed & { kind: 'unseen' });

export interface Note {
  span: Span;
  message: string;
  /** Where it stands, if that is outside the template. */
  place?: Place;
}

/** A parsed template. */
export interface View {
  nodes: ViewNode[];
  /** The selector of each `ng-content`. */
  slots: string[];
  /** In a shadow root: the name of each `<slot>`, with `null` for any that cannot be told. */
  nativeSlots?: (string | null)[];
  comments: Note[];
  /** It has an `i18n` block or an ICU. Translated attributes do not count. */
  hasI18n?: boolean;
  /** Constructs that were not understood. */
  gaps: Note[];
  /** Source that Angular leaves out. */
  dropped?: Note[];
  /** With any, `nodes` is empty. */
  errors: Note[];
}

/** The lists of nodes directly below `node`. */
export function listArms(node: ViewNode): Arm[] {
  if (node.kind === 'for') return node.empty ? [node, node.empty] : [node];
  if ('arms' in node) return node.arms;
  return 'children' in node ? [node] : [];
}

/** Whether a node at any depth passes a test. They are tried in source order. */
export function someNode(nodes: ViewNode[], test: (node: ViewNode) => boolean): boolean {
  for (const node of nodes) {
    if (test(node)) return true;
    if (node.kind === 'element' ? someNode(node.children, test) : someInArms(node, test)) return true;
  }
  return false;
}

function someInArms(node: ViewNode, test: (node: ViewNode) => boolean): boolean {
  return node.kind !== 'text' && listArms(node).some(({ children }) => someNode(children, test));
}

/** Visits every node in source order. */
export function visitNodes(nodes: ViewNode[], visit: (node: ViewNode) => void): void {
  someNode(nodes, (node) => {
    visit(node);
    return false;
  });
}

export function listExpressions(node: ViewNode): Expr[] {
  if (node.kind === 'if') return node.arms.flatMap(({ test }) => test ?? []);
  if (node.kind === 'switch') return [node.value, ...node.arms.flatMap(({ cases }) => cases)];
  if (node.kind === 'for') return [node.list];
  return 'bindings' in node ? node.bindings.map(({ value }) => value) : 'value' in node ? [node.value] : [];
}

/** Every variable, member and property that some nodes read. */
export function listReadNames(nodes: ViewNode[]): Set<string> {
  const names = new Set<string>();
  visitNodes(nodes, (node) => listExpressions(node).forEach((expr) => collectNames(expr, names)));
  return names;
}

/** Whether a view can show any content of its host. */
export function hasSlots({ slots, nativeSlots = [] }: View): boolean {
  return slots.length + nativeSlots.length > 0;
}
