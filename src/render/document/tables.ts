import { MAX_COLUMN_SPAN, TABLE_SECTION } from '../../html/element-groups';
import { createElement, filterElements, isUnreliable, type DocumentElement } from './nodes';

function readSpan({ attributes }: DocumentElement, name: string): number {
  return Math.min(MAX_COLUMN_SPAN, Math.max(1, parseInt(attributes.get(name) ?? '') || 1));
}

function sumSpans(elements: DocumentElement[], name: string): number {
  return elements.reduce((sum, element) => sum + readSpan(element, name), 0);
}

function measureRow(row: DocumentElement): number {
  return sumSpans(filterElements(row.children), 'colspan');
}

function createCells(count: number): DocumentElement[] {
  return Array.from({ length: count }, () => createElement('td'));
}

function listRows(element: DocumentElement): DocumentElement[] {
  return filterElements(element.children).flatMap((child) =>
    child.tag === 'tr' ? [child] : TABLE_SECTION.test(child.tag) ? listRows(child) : [],
  );
}

/** Adds the rows that a cell spans past the end of its section. */
function extendSection(section: DocumentElement): void {
  const rows = listRows(section);
  const ends = rows.flatMap((row, at) => filterElements(row.children).map((cell) => at + readSpan(cell, 'rowspan')));
  const needed = ends.reduce((most, end) => Math.max(most, end), 0);
  for (let count = rows.length; count < needed; count++)
    section.children.push(createElement('tr', {}, [createElement('td')]));
}

/**
 * If a table is only partly known, adds a row with a cell in every column, so that no column is empty.
 * That row also has the header cells that `headers` names and that lie outside the variant.
 */
export function completeTable(table: DocumentElement, ids: Set<string>): void {
  const parts = filterElements(table.children);
  for (const section of parts) if (section.isOpen && TABLE_SECTION.test(section.tag)) extendSection(section);
  const rows = listRows(table);
  const cells = rows.flatMap((row) => filterElements(row.children));
  const isOpen =
    [table, ...parts, ...rows].some((element) => element.isOpen) || cells.some((cell) => isUnreliable(cell, 'colspan'));

  const headers = cells.flatMap((cell) =>
    isOpen || isUnreliable(cell, 'headers') ? (cell.attributes.get('headers')?.split(/\s+/) ?? []) : [],
  );
  const row = headers.filter((id) => id && !ids.has(id) && ids.add(id)).map((id) => createElement('th', { id }));
  const groups = parts.filter(({ tag }) => tag === 'colgroup');
  const columns = groups.flatMap((group) =>
    filterElements(group.children).length > 0 ? filterElements(group.children) : [group],
  );
  const hasSpans = columns.length > 0 || cells.some((cell) => readSpan(cell, 'colspan') > 1);
  if (row.length === 0 && !(isOpen && hasSpans)) return;

  const width = rows.reduce((most, one) => Math.max(most, measureRow(one)), sumSpans(columns, 'span'));
  for (const open of rows.filter((one) => one.isOpen && columns.length > 0))
    open.children.push(...createCells(width - measureRow(open)));
  row.push(...createCells(width - row.length));
  const foot = table.children.findIndex((child) => child.kind === 'element' && child.tag === 'tfoot');
  table.children.splice(
    foot < 0 ? table.children.length : foot,
    0,
    createElement('tbody', {}, [createElement('tr', {}, row)]),
  );
}
