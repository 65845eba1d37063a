import { HOLDS_NO_TEXT } from '../../html/contexts';
import { getOwn } from '../../support/records';
import { added, addedText, boxesIn, isDoubtful, isUnknownMarkup, type Box, type Piece } from './box';

const HEADING = /^h[1-6]$/;
/** Where unknown markup cannot be shown as text. In `<details>` it may be the summary. */
const TAKES_NO_PLACEHOLDER = new Set([...HOLDS_NO_TEXT, 'details', 'math']);

function has({ children }: Box, tag: RegExp): boolean {
  return boxesIn(children).some((child) => tag.test(child.tag));
}

function hasText({ children }: Box): boolean {
  return children.some((child) => child.kind === 'text' && child.text.trim());
}

/** Terms and descriptions come in pairs. A `<div>` in a list holds at least one. */
function completeTerms(box: Box): void {
  const tags = boxesIn(box.children).map(({ tag }) => tag);
  const isEmptyGroup = box.tag === 'div' && tags.length === 0;
  if (isEmptyGroup || tags[0] === 'dd') box.children.unshift(added('dt'));
  if (isEmptyGroup || tags.at(-1) === 'dt') box.children.push(added('dd'));
}

/** Adds what an element must hold, and may well hold where we cannot see. */
const COMPLETERS: Record<string, (box: Box) => unknown> = {
  details: (box) => has(box, /^summary$/) || box.children.unshift(added('summary')),
  dl: completeTerms,
  hgroup: (box) => has(box, HEADING) || box.children.unshift(added('h1', {}, [addedText('Heading')])),
  option: (box) => hasText(box) || box.attributes.has('label') || box.children.push(addedText('Option')),
  picture: (box) => has(box, /^img$/) || box.children.push(added('img', { src: 'image', alt: '' })),
  ruby: (box) => has(box, /^rt$/) || box.children.push(added('rt'), ...(has(box, /^rp$/) ? [added('rp')] : [])),
  tr: (box) => has(box, /./) || box.children.push(added('td')),
};

/** A required `<select>` starts with an option whose value is empty, and an unknown value may be that. */
function addPlaceholder(select: Box): void {
  const [first] = boxesIn(select.children);
  if (first?.attributes.get('value') === '' || !(select.isOpen || (first && isDoubtful(first, 'value')))) return;
  select.children.unshift(added('option', { value: '' }, [addedText('Choose')]));
}

/** Fills in for unseen content, and for unknown text where the placeholder is not valid. */
export function completeContent(box: Box, parent?: Box): void {
  const { tag, attributes, isOpen } = box;
  if (TAKES_NO_PLACEHOLDER.has(tag)) box.children = box.children.filter((child) => !isUnknownMarkup(child));
  if (isOpen) (tag === 'div' && parent?.tag === 'dl' ? completeTerms : getOwn(COMPLETERS, tag))?.(box);
  if (tag === 'select' && attributes.has('required')) addPlaceholder(box);
  const isVague = isOpen || box.children.some((child) => child.kind === 'text' && child.unknown);
  if (tag === 'time' && isVague && !attributes.has('datetime') && !has(box, /./))
    box.children = [addedText('2000-01-01')];
  for (const child of boxesIn(box.children)) completeContent(child, box);
}

/** Puts in the levels that headings skip, where content that we cannot see lies between them. */
export function bridgeHeadings(body: Box): void {
  let level = 6;
  let isApart = false;
  const visit = (box: Box): void => {
    isApart ||= Boolean(box.element?.plan.hasUnseenContent);
    box.children = box.children.flatMap((child): Piece[] => {
      isApart ||= (child.kind === 'unseen' && !child.filler) || isUnknownMarkup(child);
      if (child.kind !== 'box') return [child];
      const skipped: Piece[] = [];
      if (HEADING.test(child.tag)) {
        const next = Number(child.tag[1]);
        while (isApart && box.tag !== 'hgroup' && ++level < next)
          skipped.push(added(`h${level}`, {}, [addedText('Heading')]));
        [level, isApart] = [next, false];
      } else visit(child);
      return [...skipped, child];
    });
  };
  visit(body);
}
