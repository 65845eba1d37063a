import { printable } from './terminal';

/** Columns two spaces apart. A column of numbers is aligned to the right. */
export function formatTable(rows: (string | number)[][]): string[] {
  const columns = (rows[0] ?? []).map((_, at) => ({
    width: rows.reduce((widest, row) => Math.max(widest, String(row[at] ?? '').length), 0),
    isNumeric: rows.some((row) => typeof row[at] === 'number'),
  }));
  return rows.map((row) =>
    columns
      .map(({ width, isNumeric }, at) => printable(String(row[at] ?? ''))[isNumeric ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd(),
  );
}
