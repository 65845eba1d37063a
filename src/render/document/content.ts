import { HOLDS_NO_TEXT } from '../../html/contexts';
import { getOwn } from '../../support/records';
import {
  createElement,
  createText,
  filterElements,
  isUnreliable,
  isUnknownMarkup,
  type DocumentElement,
  type DocumentNode,
} from './nodes';

const HEADING = /^h[1-6]$/;
/** Where unknown markup cannot be shown as text. In `<details>` it may be the summary. */
const TAKES_NO_PLACEHOLDER = new Set([...HOLDS_NO_TEXT, 'details', 'math']);

function has({ children }: DocumentElement, tag: RegExp): boolean {
  return filterElements(children).some((child) => tag.test(child.tag));
}

function hasText({ children }: DocumentElement): boolean {
  return children.some((child) => child.kind === 'text' && child.text.trim());
}

/** Terms and descriptions come in pairs. A `<div>` in a list holds at least one. */
function completeTerms(element: DocumentElement): void {
  const tags = filterElements(element.children).map(({ tag }) => tag);
  const isEmptyGroup = element.tag === 'div' && tags.length === 0;
  if (isEmptyGroup || tags[0] === 'dd') element.children.unshift(createElement('dt'));
  if (isEmptyGroup || tags.at(-1) === 'dt') element.children.push(createElement('dd'));
}

/** If an element has content that we cannot see, assume that it includes the children that HTML requires. */
const COMPLETERS: Record<string, (element: DocumentElement) => unknown> = {
  details: (element) => has(element, /^summary$/) || element.children.unshift(createElement('summary')),
  dl: completeTerms,
  hgroup: (element) =>
    has(element, HEADING) || element.children.unshift(createElement('h1', {}, [createText('Heading')])),
  option: (element) =>
    hasText(element) || element.attributes.has('label') || element.children.push(createText('Option')),
  picture: (element) => has(element, /^img$/) || element.children.push(createElement('img', { src: 'image', alt: '' })),
  ruby: (element) =>
    has(element, /^rt$/) ||
    element.children.push(createElement('rt'), ...(has(element, /^rp$/) ? [createElement('rp')] : [])),
  tr: (element) => has(element, /./) || element.children.push(createElement('td')),
};

/** A required `<select>` starts with an option whose value is empty, and an unknown value may be that. */
function addPlaceholder(select: DocumentElement): void {
  const [first] = filterElements(select.children);
  if (first?.attributes.get('value') === '' || !(select.isOpen || (first && isUnreliable(first, 'value')))) return;
  select.children.unshift(createElement('option', { value: '' }, [createText('Choose')]));
}

/** Fills in for unseen content, and for unknown text where the placeholder is not valid. */
export function completeContent(element: DocumentElement, parent?: DocumentElement): void {
  const { tag, attributes, isOpen } = element;
  if (TAKES_NO_PLACEHOLDER.has(tag)) element.children = element.children.filter((child) => !isUnknownMarkup(child));
  if (isOpen) (tag === 'div' && parent?.tag === 'dl' ? completeTerms : getOwn(COMPLETERS, tag))?.(element);
  if (tag === 'select' && attributes.has('required')) addPlaceholder(element);
  const isVague = isOpen || element.children.some((child) => child.kind === 'text' && child.unknown);
  if (tag === 'time' && isVague && !attributes.has('datetime') && !has(element, /./))
    element.children = [createText('2000-01-01')];
  for (const child of filterElements(element.children)) completeContent(child, element);
}

/** Adds the heading levels that are skipped across content that we cannot see. */
export function fillHeadingLevels(body: DocumentElement): void {
  let level = 6;
  let isApart = false;
  const visit = (element: DocumentElement): void => {
    isApart ||= Boolean(element.rendered?.plan.hasUnseenContent);
    element.children = element.children.flatMap((child): DocumentNode[] => {
      isApart ||= (child.kind === 'unseen' && !child.filler) || isUnknownMarkup(child);
      if (child.kind !== 'element') return [child];
      const skipped: DocumentNode[] = [];
      if (HEADING.test(child.tag)) {
        const next = Number(child.tag[1]);
        while (isApart && element.tag !== 'hgroup' && ++level < next)
          skipped.push(createElement(`h${level}`, {}, [createText('Heading')]));
        [level, isApart] = [next, false];
      } else visit(child);
      return [...skipped, child];
    });
  };
  visit(body);
}
