import type { Defect } from '../compose/blame';
import type { ComposeContext, ComposedScope } from '../compose/scope';
import type { ComposedElement, ComposedText, ComposedTree, VisibleNode } from '../compose/tree';
import type { Render } from '../expand/component';
import type { LinkedDirective } from '../model/directive';
import type { Diagnostic, Doubt, SharedCause, TemplatePlace } from '../model/diagnostic';
import type { Hydration, Page } from '../model/page';
import type { RepairTrees } from '../model/viewer-data';
import type { Impact, Severity } from '../model/report';
import type { Span } from '../model/view';
import type { PlanAttribute, PlanElement } from '../plan/plan';
import type { Formula, Logic } from '../values/formula';
import type { CheckSettings } from '../workspace/settings';

/** A known value that an attribute has in some of the component's variants. */
export interface AttributeValue {
  attribute: PlanAttribute;
  text: string;
  /** The renders that have it. */
  listRenders(): Render[];
}

/** An `html-bridge-disable-…` comment, once the findings that it covers are gone. */
export interface SuppressionComment {
  span: Span;
  /** The rules that it names; none for every rule. */
  rules: string[];
  /** Those among them that ran and had no finding there. */
  unusedRules: string[];
  isUsed: boolean;
}

/** What a rule says of a node. All but `message` is optional. */
export interface RuleReport
  extends
    Pick<Diagnostic, 'message' | 'impact' | 'wcag' | 'hint' | 'fix' | 'series'>,
    Pick<Defect, 'dependsOnUse' | 'needsPage'> {
  /** What must hold besides the nodes being rendered. */
  condition?: Formula;
  /** What the condition must be able to hold together with. It is no part of the finding's `when`. */
  proviso?: Formula;
  /** What may mend the defect unseen. With one, the place is undecided and no finding. */
  doubt?: Doubt;
  /** The node that it clashes with. With one, a node in a child is reported at the use. */
  other?: VisibleNode;
  /** The attribute at fault. */
  attribute?: PlanAttribute;
  /** The value at fault, which says in which states the defect occurs. */
  value?: AttributeValue;
  /** Replaces the route through children and to `other`. */
  related?: TemplatePlace[];
  /** Reports with the same defect at the same place are one finding, whatever their rule. The rule's id by default. */
  defect?: string;
  /** Another rule at the same level names the finding, if one reports the defect. */
  isSecondary?: boolean;
  /** Reports in one template with the same group are one finding, and only one of their places is kept. */
  group?: string;
  /** Findings with the same cause are listed as one, with the other places as its instances. */
  cause?: SharedCause;
  trees?: RepairTrees;
  /** The finding is void if a component that can be on the same page has this id. */
  unlessId?: string;
  /** It is a warning even where its rule is an error. */
  isWarning?: boolean;
}

export type PlaceReport = Pick<
  RuleReport,
  'message' | 'impact' | 'hint' | 'fix' | 'series' | 'isWarning' | 'defect' | 'cause'
>;

export interface RuleContext extends ComposeContext {
  /** The component under test; on a page, the one that stands for index.html. */
  component: LinkedDirective;
  tree: ComposedTree;
  /** The trees of the component's template and of its fragments, this one among them. */
  trees: ComposedTree[];
  logic: Logic;
  hydration: Hydration;
  /** The page, if the tree is one. */
  page?: Page;
  settings: Pick<CheckSettings, 'allowedAttributes' | 'ssr'>;
  /** What `create` gives, made once for this tree, so that rules can share an analysis. */
  share<T>(create: (context: RuleContext) => T): T;
  /** Fills in the level, the place to blame and the route through children. It says whether the report was taken. */
  report(node: VisibleNode, report: RuleReport): boolean;
  /** Reports a defect that holds in every state and that no HTML shows, at any place of the project's templates. */
  reportAt(place: Pick<TemplatePlace, 'component' | 'span'>, report: PlaceReport): void;
  /** Says that a limit made the rule skip something at a node. */
  reportGap(node: VisibleNode, message: string): void;
}

/** `element` and `text` are called in document order, and `end` after them. */
export interface RuleVisitor {
  element?(node: ComposedElement): void;
  text?(node: ComposedText): void;
  /** Called for each known value of each attribute that the template under test is answerable for. */
  attribute?(node: ComposedElement, value: AttributeValue): void;
  end?(): void;
}

export interface Rule {
  id: string;
  severity: Severity | 'off';
  /** Its default where the project hydrates, if that differs. */
  severityWithHydration?: Severity;
  /** The impact of a report that names none. */
  impact?: Impact;
  /** Its page, for a rule that keeps the id of one of html-validate's. Otherwise it is docs/rules/<id>.md. */
  docs?: string;
  /** It adds to html-validate's rule of the same id, which runs as well. */
  extendsValidator?: boolean;
  /**
   * `template` sees the component's own nodes. A composed rule says what it needs of children, so none is pruned wrongly,
   * and runs on pages too.
   */
  scope: 'template' | ComposedScope | ComposedScope[];
  /** Whether it reads the template of the child on an element as it is written, so that an edit there must run it again. */
  readsChildTemplate?(host: PlanElement): boolean;
  /** It runs on pages only. */
  isForPages?: boolean;
  /** Its findings are about a route, so the report leads from each to the routes' declarations. */
  standsForRoute?: boolean;
  create?(context: RuleContext): RuleVisitor;
  /** What is wrong with a suppression comment, if anything. */
  checkComment?(comment: SuppressionComment): Pick<RuleReport, 'message' | 'impact' | 'hint' | 'fix'> | undefined;
}
