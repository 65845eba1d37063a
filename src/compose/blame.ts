import type { TemplatePlace } from '../model/diagnostic';
import type { Span } from '../model/view';
import type { PlanAttribute } from '../plan/plan';
import type { Formula, Logic } from '../values/formula';
import { describeNode, traceRoute } from './places';
import { findOutermostUse, getSpan, isOwn, listAncestors, type ComposedElement, type VisibleNode } from './tree';

/** Where a defect is reported, and what it takes to show it. */
export interface Blame {
  /** In the template under test. */
  span: Span;
  /** When the nodes of the defect render. */
  condition: Formula;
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
}

/** Whether the component's selector asks for this element, so that the use is not to blame for it. */
function isNamedHost({ plan, tag }: ComposedElement): boolean {
  return Boolean(plan.component?.directive.selector?.split(',').some((one) => /^[\w-]+/.exec(one.trim())?.[0] === tag));
}

/** Whether a child's node clashes with its own element in a way that the child's check finds, or that a library owns. */
function isChildsOwnHost(use: ComposedElement): boolean {
  const child = use.plan.component?.directive;
  return child?.origin === 'library' || Boolean(child?.hostTag && !child.hostTag.includes('-'));
}

/** A node of the template under test is judged by that template's tests alone. */
function whenRendered(node: VisibleNode): Formula {
  return isOwn(node) ? node.ownCondition : node.condition;
}

function blameAgainstAncestor(
  node: VisibleNode,
  ancestor: ComposedElement,
  between: ComposedElement[],
): Omit<Blame, 'span'> {
  const use = findOutermostUse(node);
  const crosses = [node, ...between, ancestor].some((one) => !isOwn(one) || one.within.length !== node.within.length);
  const isAgainstHost = ancestor === use;
  return {
    condition: crosses ? node.condition : node.ownCondition,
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

/**
 * Chooses the place to blame: the node if the template under test writes it, or else the use that brings it.
 * A defect that lies wholly inside one use is not blamed here. It is reported in the child, or it is a library's.
 */
export function blame({ node, attribute, other }: Defect, logic: Logic): Blame | undefined {
  const use = findOutermostUse(node);
  if (use && (!other || use.plan === findOutermostUse(other)?.plan)) return undefined;
  const span = use ? getSpan(use) : (attribute?.span ?? getSpan(node));
  if (!other) return { span, condition: node.ownCondition, related: [], through: [] };

  const ancestors = listAncestors(node);
  const distance = other.kind === 'element' && !attribute ? ancestors.indexOf(other) : -1;
  if (other.kind === 'element' && distance >= 0) {
    if (other === use && isChildsOwnHost(use)) return undefined;
    return { span, ...blameAgainstAncestor(node, other, ancestors.slice(0, distance)) };
  }
  return {
    span,
    condition: logic.and(whenRendered(other), whenRendered(node)),
    related: [
      ...(use ? traceRoute(node, `the ${describeNode(node)}`) : []),
      ...traceRoute(other, `the other ${describeNode(other)}`),
    ],
    through: isOwn(node) && isOwn(other) ? [] : [...other.within, ...node.within],
  };
}
