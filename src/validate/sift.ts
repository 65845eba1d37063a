import type { PlanElement, PlanNode } from '../plan/plan';
import type { RenderedElement, RenderedNode } from '../render/tree';
import { isOwnRule } from './catalogue';
import type { Occurrence } from './occurrences';
import type { Message } from './validators/validator';

/** What a message is about. Messages of one kind at one place are one defect, whichever rule or validator they come from. */
type Kind = 'attribute' | 'nesting' | 'order' | 'missing attribute' | 'missing content' | 'name';

const KINDS_BY_RULE: Record<string, Kind> = {
  'area-alt': 'missing attribute',
  'element-permitted-occurrences': 'order',
  'element-permitted-order': 'order',
  'element-required-attributes': 'missing attribute',
  'element-required-content': 'missing content',
  'empty-heading': 'name',
  'input-missing-label': 'name',
  'text-content': 'name',
  'wcag/h30': 'name',
  'wcag/h32': 'missing content',
  'wcag/h36': 'missing attribute',
  'wcag/h37': 'missing attribute',
  'wcag/h63': 'missing attribute',
  'wcag/h71': 'missing content',
  'markuplint/label-has-control': 'missing content',
  'markuplint/no-empty-palpable-content': 'missing content',
  'markuplint/require-accessible-name': 'name',
  'markuplint/required-attr': 'missing attribute',
  'markuplint/required-element': 'missing content',
};

/** The Nu checker has no rules, and markuplint has one for all of the content model, so their words must tell. */
const KINDS_BY_WORDS: [RegExp, Kind][] = [
  [
    /missing a required (instance|child)|must not be empty|^Require|[Ee]mpty heading|has no cells|must contain/,
    'missing content',
  ],
  [
    /not allowed as child|not allowed in|must not appear as a descendant|must be contained in|must have an? .* ancestor|transparent model|^Text not allowed/,
    'nesting',
  ],
  [/missing (one or more|required attribute)|must have an? “.*” attribute/, 'missing attribute'],
];

/** Rules that object to an attribute being there at all, whatever its value. */
const ABOUT_NAMES = new Set(['no-deprecated-attr', 'markuplint/deprecated-attr']);
/** Rules that say an attribute has no effect, which is untrue where a directive reads it. */
const ABOUT_USE = new Set(['attribute-misuse', 'input-attributes', 'no-deprecated-attr']);
const NAMING = new Set(['aria-label', 'aria-labelledby', 'title', 'alt']);

export function kindOf({ rule, message, mark }: Message): string {
  if (mark.kind === 'attribute') return 'attribute';
  const byWords =
    rule === 'vnu' || rule === 'markuplint/permitted-contents'
      ? KINDS_BY_WORDS.find(([words]) => words.test(message))?.[1]
      : undefined;
  const kind = KINDS_BY_RULE[rule] ?? byWords ?? rule;
  // One element can lack two attributes.
  return kind === 'missing attribute'
    ? `${kind} ${/["“]([\w-]+)["”] attribute|attribute “([\w-]+)/.exec(message)?.slice(1).join('') ?? 'alt'}`
    : kind;
}

/** All the attributes of a link that need its missing `href` are one defect. */
export function groupOf({ rule, message, mark }: Message): string | undefined {
  if (rule !== 'attribute-misuse' || mark.kind !== 'attribute') return undefined;
  return `${mark.element.plan.view.head.start} ${message.replace(/^"[^"]*"/, '')}`;
}

/** Whether an element's being empty may be ruled out by what its author knows: a list has items, a case matches, a slot is filled. */
function mayAlwaysBeFilled(node: PlanNode): boolean {
  if (node.kind === 'group' && (node.isCase || node.cause?.kind === 'loop')) return true;
  return node.kind === 'unseen' || (node.kind !== 'text' && node.children.some(mayAlwaysBeFilled));
}

/** Whether something in a node may name it, in a way that validators overlook or cannot see. */
function mayBeNamed(node: RenderedNode): boolean {
  if (node.kind !== 'element') return node.kind === 'unseen' || Boolean(node.isUnreliable) || node.text.trim() !== '';
  const { plan, attributes, children } = node;
  const hidden = attributes.some(
    ({ plan: { name }, text, isUnreliable }) => name === 'aria-hidden' && text === 'true' && !isUnreliable,
  );
  if (hidden) return false;
  const hasName = attributes.some(
    ({ plan: { name }, text, isUnreliable }) => NAMING.has(name) && (isUnreliable || text.trim()),
  );
  // An image with no alt text is reported itself, and giving it one names what is around it.
  const lacksAlt = plan.view.tag === 'img' && !attributes.some((one) => one.plan.name === 'alt');
  return hasName || lacksAlt || plan.hasUnseenAttributes || plan.hasUnseenContent || children.some(mayBeNamed);
}

function hasUnseenChildren({ plan, children }: RenderedElement): boolean {
  return (
    plan.hasUnseenContent ||
    children.some(
      (child) => child.kind === 'unseen' || (child.kind === 'text' ? child.isUnreliable : child.plan.projects),
    )
  );
}

/** Whether a message rests only on what we know. `parent` is the element's parent in the DOM, if that is known. */
export function isSure(message: Message, parent: Occurrence<PlanElement> | undefined): boolean {
  const { mark, rule } = message;
  const kind = kindOf(message);
  // Nesting is checked with the real ancestors by a rule of our own. Another validator sees a variant's alone.
  if (kind === 'nesting') return false;
  if (mark.kind === 'text') return !mark.text.isUnreliable;
  const { element } = mark;
  // Without its `<svg>` around it, an SVG element is taken for HTML.
  const { namespace, tag } = element.plan.view;
  if (namespace !== 'html' && tag !== namespace && rule !== 'vnu' && !isOwnRule(rule)) return false;
  if (mark.kind === 'attribute') {
    const { plan, isUnreliable, omitted } = mark.attribute;
    if (plan.origin === 'library' || plan.maybe || omitted || (isUnreliable && !ABOUT_NAMES.has(rule))) return false;
    if (plan.selects || (plan.claimed && ABOUT_USE.has(rule))) return false;
    // Whether an attribute fits can depend on another one that we do not know.
    const dependsOnUnknown =
      element.plan.hasUnseenAttributes ||
      element.attributes.some((one) => one.isUnreliable && /^(type|role|href)$/.test(one.plan.name));
    return !(
      dependsOnUnknown &&
      /misuse|input-attributes|autocomplete|^vnu|^markuplint/.test(rule) &&
      !/^Bad value/.test(message.message)
    );
  }
  if (kind === 'name') return !mayBeNamed(element) && !mayAlwaysBeFilled(element.plan);
  if (kind === 'missing content') return !hasUnseenChildren(element);
  if (kind === 'order') return parent !== undefined && parent.uses.length === 0 && !parent.node.projects;
  if (!kind.startsWith('missing attribute')) return true;
  return (
    !element.plan.hasUnseenAttributes &&
    !element.attributes.some(({ omitted, plan }) => omitted && message.message.includes(plan.name))
  );
}
