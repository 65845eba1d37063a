import { isKnown } from '../../compose/possible-values';
import type { ComposedElement } from '../../compose/tree';
import { MAX_COLUMN_SPAN, TABLE_SECTION } from '../../html/element-groups';
import { findGridFaults, type GridFault, type GridRow } from '../../html/table-grid';
import type { RuleContext, RuleReport } from '../rule';
import { isOpen, listElements, shareCause, type StructureCheck } from './children';

/** Thrown where the table's shape depends on the state, or on something unknown. */
class UnknownShape extends Error {}

function readSpan(element: ComposedElement, name: string, { values }: RuleContext): number {
  const [value, ...others] = values.ofAttribute(element.plan, name);
  if (!value) return 1;
  if (others.length > 0 || !isKnown(value) || value.initialOf) throw new UnknownShape();
  const span = parseInt(value.text, 10);
  return span === 0 && name === 'rowspan' ? 0 : Math.max(1, span || 1);
}

/** The children that match `tag`, which must be all of them, and all there whenever their parent is. */
function listFixed(parent: ComposedElement, tag: RegExp): ComposedElement[] {
  const children = listElements(parent);
  if (isOpen(parent) || children.some((one) => !tag.test(one.tag) || one.ownCondition !== parent.ownCondition))
    throw new UnknownShape();
  return children;
}

function readRows(parent: ComposedElement, context: RuleContext): GridRow<ComposedElement>[] {
  if (isOpen(parent)) throw new UnknownShape();
  const rows = listElements(parent, /^tr$/).map((node) => ({
    node,
    cells: listFixed(node, /^t[dh]$/).map((cell) => ({
      node: cell,
      colspan: Math.min(MAX_COLUMN_SPAN, readSpan(cell, 'colspan', context)),
      rowspan: readSpan(cell, 'rowspan', context),
    })),
  }));
  // Rows that come and go are laid out together, which is right unless a cell reaches into the next row.
  const varies = rows.some(({ node }) => node.ownCondition !== parent.ownCondition);
  if (varies && rows.some(({ cells }) => cells.some(({ rowspan }) => rowspan !== 1))) throw new UnknownShape();
  return rows;
}

function countColumns(table: ComposedElement, context: RuleContext): number | undefined {
  // The parser puts a bare <col> in a group.
  const groups = listElements(table, /^col(group)?$/);
  if (groups.some(({ ownCondition }) => ownCondition !== table.ownCondition)) throw new UnknownShape();
  const columns = groups.flatMap((group) =>
    group.children.length > 0 || isOpen(group) ? listFixed(group, /^col$/) : group,
  );
  return groups.length > 0 ? columns.reduce((sum, one) => sum + readSpan(one, 'span', context), 0) : undefined;
}

function describeFault(fault: GridFault<ComposedElement>, columns: number | undefined): RuleReport {
  const cell = `<${fault.node.tag}>`;
  switch (fault.kind) {
    case 'empty row':
      return { message: '<tr> has no cell', hint: 'Remove the row, and make room with CSS.' };
    case 'overlap':
      return {
        message: `${cell} overlaps a cell that spans down from a row above`,
        hint: 'Correct its "colspan", or the other cell\'s "rowspan".',
        impact: 'rendering',
      };
    case 'past the group':
      return {
        message: `the "rowspan" of ${cell} goes past the last row of its <thead>, <tbody> or <tfoot>`,
        hint: 'Lower "rowspan".',
      };
    case 'empty column':
      return {
        message: `the "colspan" of ${cell} adds column ${fault.column}, in which no cell starts`,
        hint: 'Make "colspan" fit the columns that the table has.',
      };
    case 'width':
      return {
        message: `<tr> is ${fault.width} columns wide, and the table's <col> and <colgroup> elements declare ${columns}`,
        hint: 'Give the table one <col> for each column.',
      };
  }
}

/** https://html.spec.whatwg.org/multipage/tables.html#table-model-error */
export const checkTable: StructureCheck = (table, context) => {
  try {
    const columns = countColumns(table, context);
    const groups = [table, ...listElements(table, TABLE_SECTION)].map((parent) => readRows(parent, context));
    for (const fault of findGridFaults(groups, columns))
      context.report(fault.node, { ...describeFault(fault, columns), ...shareCause(table, fault.kind) });
  } catch (error) {
    if (!(error instanceof UnknownShape)) throw error;
  }
};
