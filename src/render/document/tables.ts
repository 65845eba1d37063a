import { added, boxesIn, isDoubtful, type Box } from './box';

const SECTION = /^t(head|body|foot)$/;
/** HTML's own limit for `colspan`. */
const MAX_SPAN = 1000;

function spanOf({ attributes }: Box, name: string): number {
  return Math.min(MAX_SPAN, Math.max(1, parseInt(attributes.get(name) ?? '') || 1));
}

function sumOf(boxes: Box[], name: string): number {
  return boxes.reduce((sum, box) => sum + spanOf(box, name), 0);
}

function widthOf(row: Box): number {
  return sumOf(boxesIn(row.children), 'colspan');
}

function cellsFor(count: number): Box[] {
  return Array.from({ length: count }, () => added('td'));
}

function listRows(box: Box): Box[] {
  return boxesIn(box.children).flatMap((child) =>
    child.tag === 'tr' ? [child] : SECTION.test(child.tag) ? listRows(child) : [],
  );
}

/** Adds the rows that a cell spans past the end of its section. */
function extendSection(section: Box): void {
  const rows = listRows(section);
  const ends = rows.flatMap((row, at) => boxesIn(row.children).map((cell) => at + spanOf(cell, 'rowspan')));
  const needed = ends.reduce((most, end) => Math.max(most, end), 0);
  for (let count = rows.length; count < needed; count++) section.children.push(added('tr', {}, [added('td')]));
}

/**
 * Gives a table that we see only part of a row with a cell in every column.
 * That row also has the header cells that `headers` names and that lie outside the variant.
 */
export function completeTable(table: Box, ids: Set<string>): void {
  const parts = boxesIn(table.children);
  for (const section of parts) if (section.isOpen && SECTION.test(section.tag)) extendSection(section);
  const rows = listRows(table);
  const cells = rows.flatMap((row) => boxesIn(row.children));
  const isOpen =
    [table, ...parts, ...rows].some((box) => box.isOpen) || cells.some((cell) => isDoubtful(cell, 'colspan'));

  const headers = cells.flatMap((cell) =>
    isOpen || isDoubtful(cell, 'headers') ? (cell.attributes.get('headers')?.split(/\s+/) ?? []) : [],
  );
  const row = headers.filter((id) => id && !ids.has(id) && ids.add(id)).map((id) => added('th', { id }));
  const groups = parts.filter(({ tag }) => tag === 'colgroup');
  const columns = groups.flatMap((group) => (boxesIn(group.children).length > 0 ? boxesIn(group.children) : [group]));
  const hasSpans = columns.length > 0 || cells.some((cell) => spanOf(cell, 'colspan') > 1);
  if (row.length === 0 && !(isOpen && hasSpans)) return;

  const width = rows.reduce((most, one) => Math.max(most, widthOf(one)), sumOf(columns, 'span'));
  for (const open of rows.filter((one) => one.isOpen && columns.length > 0))
    open.children.push(...cellsFor(width - widthOf(open)));
  row.push(...cellsFor(width - row.length));
  const foot = table.children.findIndex((child) => child.kind === 'box' && child.tag === 'tfoot');
  table.children.splice(foot < 0 ? table.children.length : foot, 0, added('tbody', {}, [added('tr', {}, row)]));
}
