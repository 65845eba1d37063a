// https://html.spec.whatwg.org/multipage/tables.html#forming-a-table

export interface GridCell<Node> {
  node: Node;
  colspan: number;
  /** 0 spans the rest of the row group. */
  rowspan: number;
}

export interface GridRow<Node> {
  node: Node;
  cells: GridCell<Node>[];
}

export type GridFault<Node> = { node: Node } & (
  | { kind: 'empty row' | 'overlap' | 'past the group' }
  | { kind: 'empty column'; column: number }
  | { kind: 'width'; width: number }
);

/** Lays out the rows of each row group, and finds the table model errors. `columns` is what `<col>` elements declare. */
export function findGridFaults<Node>(groups: GridRow<Node>[][], columns?: number): GridFault<Node>[] {
  const faults: GridFault<Node>[] = [];
  const starts = new Set<number>();
  /** For each column, the first cell that reaches it. */
  const makers: Node[] = [];
  for (const rows of groups) {
    /** For each column, the first row that no cell above covers. */
    const freeFrom: number[] = [];
    for (const [y, row] of rows.entries()) {
      const isCovered = (x: number): boolean => (freeFrom[x] ?? 0) > y;
      if (row.cells.length === 0) faults.push({ kind: 'empty row', node: row.node });
      let x = 0;
      for (const { node, colspan, rowspan } of row.cells) {
        while (isCovered(x)) x++;
        starts.add(x);
        const slots = Array.from({ length: colspan }, () => x++);
        if (slots.some(isCovered)) faults.push({ kind: 'overlap', node });
        if (y + rowspan > rows.length) faults.push({ kind: 'past the group', node });
        for (const slot of slots) {
          freeFrom[slot] = rowspan === 0 ? rows.length : y + rowspan;
          makers[slot] ??= node;
        }
      }
      const width = freeFrom.findLastIndex((_, slot) => isCovered(slot)) + 1;
      if (columns !== undefined && row.cells.length > 0 && width !== columns)
        faults.push({ kind: 'width', node: row.node, width });
    }
  }
  const column = makers.findIndex((_, x) => !starts.has(x));
  const node = makers[column];
  return node === undefined ? faults : [...faults, { kind: 'empty column', node, column: column + 1 }];
}
