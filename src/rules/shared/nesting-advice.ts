import { isLibrary, locate, nameNode } from '../../compose/places';
import { findAttribute } from '../../compose/possible-values';
import { readTag } from '../../compose/signatures';
import { findOutermostUse, getSpan, isOwn, type ComposedElement, type VisibleNode } from '../../compose/tree';
import { suggestTag } from '../../edits/elements';
import { writeImpliedTags } from '../../edits/table';
import type { SharedCause } from '../../model/diagnostic';
import type { Impact } from '../../model/report';
import { getOwn } from '../../support/records';
import type { RuleReport } from '../rule';
import { TEXT } from './browser-parser';
import type { Misplacement } from './misplacements';

type Advice = Pick<RuleReport, 'hint' | 'fix'>;

/** For an element that holds only certain children, the one that can hold anything else. */
const ITEMS: Record<string, string> = {
  dl: 'div',
  menu: 'li',
  ol: 'li',
  optgroup: 'option',
  select: 'option',
  table: 'tbody',
  tbody: 'tr',
  tfoot: 'tr',
  thead: 'tr',
  tr: 'td',
  ul: 'li',
};
const LIST = /^(ul|ol|menu|dl)$/;
const LIST_ITEM = /^(li|dt|dd)$/;
/** Elements that a `<div>` replaces with no loss but their default style. */
const PLAIN_WRAPPER = /^(p|span)$/;

export function nameMisplaced({ node, signature }: Misplacement): string {
  if (node.kind === 'element' || signature === TEXT) return nameNode(node);
  return `<${readTag(signature)}>`;
}

function hasRole(element: ComposedElement): boolean {
  return findAttribute(element.plan, 'role') !== undefined;
}

/** The harm that a misplaced node does where no parser repairs it. */
export function judgeViolation({ node, signature, violation, textHolder }: Misplacement): Impact {
  const ancestor = violation?.ancestor ?? textHolder;
  const tag = readTag(signature);
  if (!ancestor || hasRole(ancestor) || (node.kind === 'element' && hasRole(node))) return 'conformance';
  if (tag === 'br' || tag === 'hr') return 'conformance';
  // A screen reader no longer announces the list or counts its items: https://dequeuniversity.com/rules/axe/4.10/list
  if (LIST.test(ancestor.tag) || LIST_ITEM.test(tag)) return 'accessibility';
  const isControlInControl = /^(a|button)$/.test(ancestor.tag) && /^(a|button|input|select|textarea)$/.test(tag);
  return isControlInControl ? 'accessibility' : 'conformance';
}

/** Names a node by its place in the source, which is the same at every use of each component that has that template. */
export function identifyNode(node: VisibleNode): string {
  const { id, component } = node.placement.instance.directive;
  return `${component?.template?.inline === false ? component.template.file : id} ${getSpan(node).start}`;
}

/** The rows or cells that lack their parent in one table or section. */
export function findImpliedTagCause(parent: ComposedElement): SharedCause {
  return { key: `implied tags in ${identifyNode(findOutermostUse(parent) ?? parent)}` };
}

/** One edit to a child mends all its uses. Other nodes go together if they are strays in one list, or do the same harm. */
export function findCause({ node, other, repair }: Misplacement, impact: Impact): SharedCause {
  const { placement } = node;
  if (repair?.action === 'wraps' && isOwn(node)) return findImpliedTagCause(other);
  if (isOwn(node) || isLibrary(placement)) {
    const kind = Object.hasOwn(ITEMS, other.tag) ? 'strays' : impact;
    return { key: `nesting ${kind} in ${identifyNode(findOutermostUse(other) ?? other)}` };
  }
  return {
    key: `nesting of ${identifyNode(node)}`,
    place: locate(placement, getSpan(node), `this ${nameNode(node)} is out of place at these uses`),
  };
}

function suggestSelector(host: ComposedElement, tag: string): string {
  const attribute = host.tag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return `Give ${host.plan.component?.directive.name} the selector \`${tag}[${attribute}]\`, so that its host is the <${tag}>.`;
}

function isOwnComponent({ tag, plan }: ComposedElement): boolean {
  return tag.includes('-') && plan.component?.directive.origin === 'source';
}

/** For a node that stands in a list, a table or a `<select>` without being one of its items. */
function adviseStray(misplacement: Misplacement, holder: ComposedElement, item: string, source: string): Advice {
  const { node } = misplacement;
  const name = nameMisplaced(misplacement);
  if (node.kind === 'element' && isOwnComponent(node)) return { hint: suggestSelector(node, item) };
  if (name === '<br>' || name === '<hr>') return { hint: `Remove the ${name}, and set the items apart with CSS.` };
  const children = node.kind === 'element' ? node.children : [];
  const holdsItems = children.length > 0 && children.every((one) => one.kind === 'element' && one.tag === item);
  if (node.kind === 'element' && holdsItems) {
    const hint = `Replace the ${name} with <ng-container>, which adds no element.`;
    return { hint, fix: node.plan.attributes.length === 0 ? suggestTag(source, node, 'ng-container') : undefined };
  }
  const wrapper = item === 'tbody' || item === 'tr' ? 'a table cell' : item === 'div' ? 'a <dd>' : `<${item}>`;
  return { hint: `Put the ${name} in ${wrapper}, or move it out of the <${holder.tag}>.` };
}

/** For flow content in an element that holds only phrasing content. */
function adviseBlock(misplacement: Misplacement, holder: ComposedElement, source: string): Advice {
  const { node } = misplacement;
  const name = nameMisplaced(misplacement);
  const canWiden = PLAIN_WRAPPER.test(holder.tag) && isOwn(holder) && !holder.isOwnHost;
  const use = findOutermostUse(node);
  const moved = use ? `the <${use.tag}>` : 'it';
  const widen = canWiden ? `change the <${holder.tag}> to a <div>` : `move ${moved} out of the <${holder.tag}>`;
  const fix = canWiden ? suggestTag(source, holder, 'div') : undefined;
  if (node.kind === 'text' || isLibrary(node.placement) || !/^(div|p)$/.test(node.tag))
    return { hint: `The ${name} is a block: ${widen}.`, fix };
  const where = isOwn(node) ? '' : ` in ${node.placement.instance.directive.name}`;
  return {
    hint: `Make the ${name}${where} a <span>, with \`display: block\` if it needs that, or ${widen}.`,
    fix: fix ?? suggestTag(source, node, 'span'),
  };
}

/** What to change. `source` is the text of the template under test. */
export function advise(misplacement: Misplacement, source: string): Advice {
  const { node, signature, other, repair, violation, textHolder } = misplacement;
  const [name, tag] = [nameMisplaced(misplacement), readTag(signature)];
  if (repair?.action === 'wraps') {
    const tags = repair.inserted.map((one) => `<${one}>`).join(' and ');
    return { hint: `Write the ${tags} around it, outside any loop or block.`, fix: writeImpliedTags(source, other) };
  }
  const use = findOutermostUse(node);
  if (other === node.placement.host && isOwnComponent(other)) return { hint: suggestSelector(other, tag) };
  const holder = repair?.action === 'closes' ? other : (violation?.ancestor ?? textHolder ?? other);
  const item = getOwn(ITEMS, holder.tag);
  if (item && violation?.relation !== 'descendant') return adviseStray(misplacement, holder, item, source);
  if (tag === 'li') return { hint: 'Put the <li> straight in a <ul>, <ol> or <menu>, or make it a <div>.' };
  if (/^(t[dhr]|t(head|body|foot)|col|colgroup|caption)$/.test(tag))
    return { hint: `Put the ${name} in its place in a <table>, with no element between, or make it a <div>.` };
  if (
    violation?.relation !== 'descendant' &&
    holder.tag !== tag &&
    /^(div|p|h\d|ul|ol|dl|table|section|form|hr|pre|nav|figure)$/.test(tag)
  )
    return adviseBlock(misplacement, holder, source);
  const moved = use ? `<${use.tag}>` : name;
  return { hint: `Move the ${moved} out of the <${holder.tag}>, or use another element for one of them.` };
}
