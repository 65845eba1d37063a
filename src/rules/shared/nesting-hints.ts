import { isLibrary } from '../../compose/places';
import { readTag } from '../../compose/signatures';
import { findOutermostUse, isOwn, listAncestors, type ComposedElement } from '../../compose/tree';
import { renameElement, suggestTag } from '../../edits/elements';
import { createSuggestion } from '../../edits/patches';
import { writeImpliedTags } from '../../edits/table';
import { listArms, visitNodes, type ElementNode, type ViewNode } from '../../model/view';
import { getOwn } from '../../support/records';
import type { RuleContext, RuleReport } from '../rule';
import type { Misplacement } from '../../nesting/misplacements';
import { ITEMS, nameMisplaced } from '../../nesting/causes';
import { createNestingModel, createSignatureReader } from '../../nesting/model';

type Advice = Pick<RuleReport, 'hint' | 'fix'>;

/** For an element that needs a certain parent, the one that can hold several of it. */
const CONTAINERS: Record<string, string> = {
  dd: 'div',
  dt: 'div',
  li: 'ul',
  option: 'optgroup',
  td: 'tr',
  th: 'tr',
  tr: 'tbody',
};
/** Blocks that a `<span>` replaces with no loss but their default style. */
const PLAIN_BLOCK = /^(div|p)$/;

/** The elements that some nodes put straight into their parent. One in a loop is listed twice. */
function listRoots(nodes: ViewNode[]): ElementNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'element' && node.tag !== 'ng-container') return [node];
    const inner = listArms(node).flatMap(({ children }) => listRoots(children));
    const isLoop =
      node.kind === 'for' || (node.kind === 'template' && node.bindings.some(({ name }) => /Of$/.test(name)));
    return isLoop ? [...inner, ...inner] : inner;
  });
}

/**
 * For a component of the project's whose template starts with `tag`, an element that its own host cannot hold. That is
 * wrong at every use, so a new selector harms none. Nothing, for any other component.
 */
function adviseSelector(
  { tag: hostTag, plan }: ComposedElement,
  isWanted: (tag: string) => boolean,
): Advice | undefined {
  const { name, origin, template } = plan.component?.directive ?? {};
  const roots = listRoots(template?.view.nodes ?? []);
  const tag = roots.find((root) => isWanted(root.tag))?.tag;
  if (!tag || origin !== 'source' || !hostTag.includes('-')) return undefined;
  const host = (roots.length > 1 && getOwn(CONTAINERS, tag)) || tag;
  const selector = `${host}[${hostTag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())}]`;
  const place = host === tag ? ', in place of the one in its template' : ` around its <${tag}> elements`;
  return { hint: `Give ${name} the selector \`${selector}\`, so that its host is the <${host}>${place}.` };
}

/** An element as the template under test knows it: by its use, if a child renders it. */
function nameWritten(element: ComposedElement): string {
  return `<${(findOutermostUse(element) ?? element).tag}>`;
}

/** For a node that stands in a list, a table or a `<select>` without being one of its items. */
function adviseStray(misplacement: Misplacement, holder: ComposedElement, item: string, source: string): Advice {
  const { node } = misplacement;
  const name = nameMisplaced(misplacement);
  const bySelector = node.kind === 'element' && adviseSelector(node, (tag) => Object.hasOwn(CONTAINERS, tag));
  if (bySelector) return bySelector;
  if (name === '<br>' || name === '<hr>') return { hint: `Remove the ${name}, and set the items apart with CSS.` };
  const children = node.kind === 'element' && !node.plan.component && node.tag !== holder.tag ? node.children : [];
  const holdsItems = children.length > 0 && children.every((one) => one.kind === 'element' && one.tag === item);
  if (node.kind === 'element' && holdsItems && !/^(ul|ol|menu)$/.test(node.tag)) {
    const hint = `Replace the ${name} with <ng-container>, which adds no element.`;
    return { hint, fix: node.plan.attributes.length === 0 ? suggestTag(source, node, 'ng-container') : undefined };
  }
  const wrapper = /^(tbody|tr)$/.test(item) ? 'a table cell' : item === 'div' ? 'a <dd>' : `<${item}>`;
  return { hint: `Put the ${name} in ${wrapper}, or move it out of the ${nameWritten(holder)}.` };
}

/** Whether an element could be a `<div>` where it stands. */
function canBecomeDiv(element: ComposedElement, context: RuleContext): boolean {
  const readSignature = context.perTree(createSignatureReader);
  const chain = listAncestors(element)
    .map(({ plan }) => readSignature(plan))
    .reverse();
  const isPlain = /^(p|span)$/.test(element.tag) && isOwn(element) && !element.isOwnHost;
  return isPlain && !context.perProject(createNestingModel).rejects([...chain, 'div']);
}

/** The blocks and the components that are written in an element, which a `<span>` in its place could not hold, or may not. */
function listInnerBlocks({ plan }: ComposedElement, context: RuleContext): ElementNode[] {
  const model = context.perProject(createNestingModel);
  const blocks: ElementNode[] = [];
  visitNodes(plan.view.children, (node) => {
    if (node.kind !== 'element' || node.namespace !== 'html' || node.tag === 'ng-container') return;
    const isComponent = node.directives.some(({ directive }) => context.linked.directives[directive]?.component);
    if (isComponent || (!node.tag.includes('-') && model.rejects(['span', node.tag]))) blocks.push(node);
  });
  return blocks;
}

/** For flow content in an element that holds only phrasing content. */
function adviseBlock(misplacement: Misplacement, holder: ComposedElement, context: RuleContext): Advice {
  const { node } = misplacement;
  const source = context.component.template?.text ?? '';
  const name = nameMisplaced(misplacement);
  const canWiden = canBecomeDiv(holder, context);
  const use = findOutermostUse(node);
  const widen = canWiden
    ? `change the <${holder.tag}> to a <div>`
    : `move ${use ? `the <${use.tag}>` : 'it'} out of the ${nameWritten(holder)}`;
  const fix = canWiden ? suggestTag(source, holder, 'div') : undefined;
  const inner = node.kind === 'element' ? listInnerBlocks(node, context) : [];
  const isPlain = ({ tag, directives }: ElementNode): boolean => PLAIN_BLOCK.test(tag) || directives.length > 0;
  if (node.kind === 'text' || isLibrary(node.placement) || !PLAIN_BLOCK.test(node.tag) || !inner.every(isPlain))
    return { hint: `The ${name} is a block: ${widen}.`, fix };
  const where = isOwn(node) ? '' : ` in ${node.placement.instance.directive.name}`;
  const blocks = inner.map((view) => context.tree.elements.find(({ plan }) => plan.view === view));
  const patches = [node, ...blocks].map((block) => block && renameElement(source, block, 'span'));
  return {
    hint: `Make the ${name}${where}${inner.length > 0 ? ' and each block in it' : ''} a <span>, with \`display: block\` if it needs that, or ${widen}.`,
    fix: fix ?? createSuggestion(`Change ${name} to <span>`, ...patches),
  };
}

/** What to change about a node that is out of place. */
export function advise(misplacement: Misplacement, context: RuleContext): Advice {
  const { node, signature, other, repair, violation, textHolder } = misplacement;
  const source = context.component.template?.text ?? '';
  const [name, tag] = [nameMisplaced(misplacement), readTag(signature)];
  if (repair?.action === 'wraps') {
    const tags = repair.inserted.map((one) => `<${one}>`).join(' and ');
    return { hint: `Write the ${tags} around it, outside any loop or block.`, fix: writeImpliedTags(source, other) };
  }
  const bySelector = other === node.placement.host && adviseSelector(other, (root) => root === tag);
  if (bySelector) return bySelector;
  const holder = repair?.action === 'closes' ? other : (violation?.ancestor ?? textHolder ?? other);
  const item = getOwn(ITEMS, holder.tag);
  if (item && violation?.relation !== 'descendant') return adviseStray(misplacement, holder, item, source);
  const plain = context.perProject(createNestingModel).rejects([holder.tag, 'div']) ? '<span>' : '<div>';
  if (tag === 'li') return { hint: `Put the <li> straight in a <ul>, <ol> or <menu>, or make it a ${plain}.` };
  if (/^(t[dhr]|t(head|body|foot)|col|colgroup|caption)$/.test(tag))
    return { hint: `Put the ${name} in its place in a <table>, with no element between, or make it a ${plain}.` };
  const isBlock = /^(div|p|h\d|ul|ol|dl|table|section|form|hr|pre|nav|figure)$/.test(tag);
  if (isBlock && violation?.relation !== 'descendant' && holder.tag !== tag)
    return adviseBlock(misplacement, holder, context);
  const use = findOutermostUse(node);
  return {
    hint: `Move the ${use ? `<${use.tag}>` : name} out of the ${nameWritten(holder)}, or use another element for one of them.`,
  };
}
