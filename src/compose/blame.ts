import type { TemplatePlace } from '../model/diagnostic';
import type { Span } from '../model/view';
import type { PlanAttribute } from '../plan/plan';
import { TRUE, type Formula, type Logic } from '../values/formula';
import { readsResetInput } from './routed-inputs';
import { describeNode, isLibrary, traceRoute } from './places';
import {
  findOutermostUse,
  findTemplateUnderTest,
  getSpan,
  isOwn,
  listAncestors,
  whenRendered,
  whenRenderedWith,
  type ComposedElement,
  type VisibleNode,
} from './tree';

/** Where a defect is reported, and what it takes to show it. */
export interface Blame {
  /** The id of the component whose template the span is in. */
  component: string;
  span: Span;
  /** When the nodes of the defect render. */
  condition: Formula;
  /** What the condition must be able to hold together with: that the slots which the nodes are in show. */
  proviso?: Formula;
  /** The places that explain it. */
  related: TemplatePlace[];
  /** The uses of child components that must be in place to show it. */
  through: ComposedElement[];
  /** Set when the defect is the child's wherever it is used, so that it is reported once. */
  origin?: string;
}

export interface Defect {
  node: VisibleNode;
  attribute?: PlanAttribute;
  /** The node that it clashes with. */
  other?: VisibleNode;
  /** It is blamed on the use even if it lies wholly inside it, because the use's inputs or content cause it. */
  dependsOnUse?: boolean;
  /** Only the page can decide it, so it is blamed on the node itself, in whichever of the project's templates that is. */
  needsPage?: boolean;
}

/** Whether the component's selector asks for this element, so that the use is not to blame for it. */
function isNamedHost({ plan, tag }: ComposedElement): boolean {
  return Boolean(plan.component?.directive.selector?.split(',').some((one) => /^[\w-]+/.exec(one.trim())?.[0] === tag));
}

/** Whether a clash between a child's node and its element is one that the child's check finds, or that a library owns. */
function isChildsOwnHost(use: ComposedElement): boolean {
  const child = use.plan.component?.directive;
  return child?.origin === 'library' || Boolean(child?.hostTag && !child.hostTag.includes('-'));
}

type Explanation = Omit<Blame, 'component' | 'span'>;

function explainAlone(node: VisibleNode, logic: Logic): Explanation {
  if (isOwn(node)) return { condition: node.ownCondition, related: [], through: [] };
  const related = traceRoute(node, `the ${describeNode(node)}`);
  return { condition: whenRendered(node, logic), proviso: node.condition, related, through: node.within };
}

function explainAncestor(
  node: VisibleNode,
  line: ComposedElement[],
  ancestor: ComposedElement,
  logic: Logic,
): Explanation {
  const use = findOutermostUse(node);
  const crosses = [node, ...line].some((one) => !isOwn(one) || one.within.length !== node.within.length);
  const anchor = findOutermostUse(ancestor) ?? ancestor;
  const isAgainstHost = ancestor === use;
  return {
    condition: crosses ? logic.and(anchor.ownCondition, whenRenderedWith(node, anchor, logic)) : node.ownCondition,
    proviso: crosses ? node.condition : TRUE,
    related: [
      ...(use ? traceRoute(node, `the ${describeNode(node)}`) : []),
      ...(ancestor.isOwnHost || isAgainstHost ? [] : traceRoute(ancestor, `the ${describeNode(ancestor)} around it`)),
      ...node.causes.slice(ancestor.causes.length).filter(({ kind }) => kind === 'outlet'),
    ],
    through: crosses ? node.within : [],
    origin:
      isAgainstHost && isNamedHost(use)
        ? `${use.plan.component?.directive.id} ${use.tag} ${getSpan(node).start}`
        : undefined,
  };
}

function explainPair(node: VisibleNode, other: VisibleNode, logic: Logic): Explanation {
  return {
    condition: logic.and(whenRendered(other, logic), whenRendered(node, logic)),
    proviso: logic.and(other.condition, node.condition),
    related: [
      ...(isOwn(node) ? [] : traceRoute(node, `the ${describeNode(node)}`)),
      ...traceRoute(other, `the other ${describeNode(other)}`),
    ],
    through: isOwn(node) && isOwn(other) ? [] : [...other.within, ...node.within],
  };
}

/** The innermost node that the project's own code writes: the node itself, or the use of the library that it is from. */
function findSourceNode(node: VisibleNode): VisibleNode {
  return isLibrary(node.placement) && node.placement.host ? findSourceNode(node.placement.host) : node;
}

/**
 * Chooses the place to blame: the node if the template under test writes it, or else the use that brings it.
 * A defect that lies wholly inside one use is not blamed here. It is reported in the child, or it is a library's.
 */
export function blame({ node, attribute, other, dependsOnUse, needsPage }: Defect, logic: Logic): Blame | undefined {
  const use = findOutermostUse(node);
  const isInsideUse = use && (!other || use.plan === findOutermostUse(other)?.plan);
  if (isInsideUse && !dependsOnUse && !needsPage) return undefined;
  const blamed = needsPage ? findSourceNode(node) : (use ?? node);
  const place = {
    component: blamed.placement.instance.directive.id,
    span: (blamed === node && attribute?.span) || getSpan(blamed),
  };
  if (!other) return { ...place, ...explainAlone(node, logic) };

  const ancestors = attribute ? [] : listAncestors(node);
  const distance = other.kind === 'element' ? ancestors.indexOf(other) : -1;
  if (other.kind !== 'element' || distance < 0) return { ...place, ...explainPair(node, other, logic) };
  if (other === use && !dependsOnUse && isChildsOwnHost(use)) return undefined;
  return { ...place, ...explainAncestor(node, ancestors.slice(0, distance + 1), other, logic) };
}

/** Whether it takes more than one of a page's components to have a defect. */
export function spansPage({ node, other, needsPage }: Defect): boolean {
  return (
    Boolean(needsPage) ||
    readsResetInput(node) ||
    (other !== undefined && findTemplateUnderTest(other) !== findTemplateUnderTest(node))
  );
}
