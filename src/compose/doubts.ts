import { replacesContent } from '../html/element-groups';
import type { Doubt } from '../model/diagnostic';
import type { PlanElement, PlanText } from '../plan/plan';
import type { Value } from '../values/value';
import { locate } from './places';
import {
  findPlacement,
  getSpan,
  type ComposedElement,
  type ComposedNode,
  type ComposedUnseen,
  type VisibleNode,
} from './tree';
import type { AppliedDirective } from '../values/site';

/**
 * Whether something that would mend a defect is there. `true` is also for what another check decides, such as the
 * content of a slot. A doubt says what hides the answer.
 */
export type Answer = boolean | Doubt;

const IN_TEMPLATE = 'write what it needs in the template';

/** Whether any of some items has it. One that surely does settles the doubts about the others. */
export function askAny<T>(items: Iterable<T>, ask: (item: T) => Answer): Answer {
  let answer: Answer = false;
  for (const item of items) {
    const next = ask(item);
    if (next === true) return true;
    answer ||= next;
  }
  return answer;
}

export function either(...answers: Answer[]): Answer {
  return askAny(answers, (answer) => answer);
}

export function doubtOf(answer: Answer): Doubt | undefined {
  return typeof answer === 'boolean' ? undefined : answer;
}

/** A doubt that stands at a node, or at the use of the library that the node is from. */
export function createDoubt(node: VisibleNode, message: string, remedy = IN_TEMPLATE): Doubt {
  return { ...locate(node.placement, getSpan(node), message), remedy };
}

/** The element that the project's own template writes: this one, or the use of the library that it is from. */
function findWritten(element: ComposedElement): ComposedElement {
  const { host, instance } = element.placement;
  return host && instance.directive.origin === 'library' ? findWritten(host) : element;
}

/** A doubt that an entry of the `elements` option settles. */
export function doubtElement(element: ComposedElement, what: string): Doubt {
  const { tag, plan } = findWritten(element);
  const draws = ({ directive: { effects, hostBindings } }: AppliedDirective): boolean =>
    Boolean(effects.content) || hostBindings.some(({ property }) => replacesContent(property));
  const { directive } = plan.directives.findLast(draws) ?? plan.directives.at(-1) ?? {};
  const selector = tag.includes('-') ? tag : (directive?.selector?.split(',')[0] ?? tag);
  const name = tag.includes('-') || plan.directives.length === 0 ? `<${tag}>` : selector.trim();
  // A description does not take the place of the project's own template.
  const isOurs = plan.component?.directive.origin === 'source' && plan.component.directive.template;
  return createDoubt(
    element,
    `${name} ${what}`,
    isOurs ? IN_TEMPLATE : `describe "${selector.trim()}" in the "elements" option`,
  );
}

function isUnread({ directives }: PlanElement): boolean {
  return directives.some(({ directive }) => directive.unread);
}

/** Whether an element has attributes that the plan does not show. */
export function askAttributes(element: ComposedElement): Answer {
  if (!element.plan.hasUnseenAttributes) return false;
  // Each use writes the attributes of a component's own element.
  if (element.isOwnHost) return true;
  return doubtElement(element, isUnread(element.plan) ? 'has code that cannot be read' : 'may set any attribute');
}

/** Whether an element holds more than its children in the tree. */
export function askContent(element: ComposedElement): Answer {
  const { plan, inner, tag } = element;
  const { directives, component, writesContent, projects } = plan;
  // A child with a template is left out only where its own check, or another copy, has the answer.
  if (!writesContent && (!projects || inner || component?.directive.template)) return projects && !inner;
  if (isUnread(plan) || (component && !writesContent)) return doubtElement(element, 'has code that cannot be read');
  if (directives.length > 0) return doubtElement(element, 'draws content from code');
  return tag.includes('-')
    ? doubtElement(element, 'is no Angular component, so its content cannot be seen')
    : createDoubt(element, 'Code may fill an empty element that it has a reference to');
}

/** Whether a directive binds the text of its element. */
export function bindsContent({ directives }: PlanElement): boolean {
  return directives.some(({ directive }) => directive.hostBindings.some(({ property }) => replacesContent(property)));
}

/** What hides the content that a node stands for, even where another check may see it. */
export function doubtUnseen(node: ComposedUnseen): Doubt {
  const { source, isSlot } = node.plan;
  const placement = source ? findPlacement(node.placement, source.owner) : node.placement;
  if (placement.host && placement.instance.directive.origin === 'library')
    return doubtElement(placement.host, 'draws content from code');
  const message = isSlot ? 'An <ng-content> may get any markup' : 'An outlet or code inserts content that is not known';
  if (!source && node.parent) return createDoubt(node.parent, message);
  return { ...locate(placement, source?.span ?? { start: 0, end: 0 }, message), remedy: IN_TEMPLATE };
}

/** Whether a node stands for content. What a use or a route puts there is judged with that use or on that page. */
export function askUnseen(node: ComposedUnseen): Answer {
  return node.plan.source && !node.plan.source.isGiven ? doubtUnseen(node) : true;
}

function isPlainText(value: Value): boolean {
  if (value.kind === 'choice') return isPlainText(value.yes) && isPlainText(value.no);
  if (value.kind !== 'symbol') return true;
  return value.translations !== undefined || (value.shape !== undefined && !value.shape.open.includes('object'));
}

/**
 * Whether a text is markup that code may have marked as trusted. From any other, Angular removes ids, `for` and form
 * controls: https://angular.dev/best-practices/security#sanitization-and-security-contexts
 */
export function mayBeTrusted({ isMarkup, value }: PlanText): boolean {
  return Boolean(isMarkup) && !isPlainText(value);
}

export function doubtMarkup(node: VisibleNode): Doubt {
  return createDoubt(node, '[innerHTML] may hold any markup');
}

/** Whether a node stands for elements that cannot be seen. Those in an element are for `askContent`. */
export function askHidden(node: ComposedNode): Answer {
  if (node.kind === 'unseen') return askUnseen(node);
  return node.kind === 'text' && Boolean(node.plan.isMarkup) && doubtMarkup(node);
}

/** What keeps the markup of a node from being seen, given that something does. */
export function doubtNode(node: ComposedNode): Doubt {
  if (node.kind !== 'element') return node.kind === 'text' ? doubtMarkup(node) : doubtUnseen(node);
  return (
    doubtOf(askContent(node)) ??
    doubtOf(askAttributes(node)) ??
    createDoubt(node, `<${node.tag}> has content that an outlet, [innerHTML] or code inserts`)
  );
}
