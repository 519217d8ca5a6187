/** A number is one that the file stores as such. Text is trimmed, and a blank is ''. */
export type Cell = string | number;

export interface Row {
  cells: Cell[];
  /** Counted from 1, as the user's editor does. */
  line: number;
}

/** Rows of cells, from a CSV file, a sheet or JSON. */
export interface Table {
  /** What a message calls a row. */
  unit: 'line' | 'row' | 'record' | 'feature';
  /** How likely "1.234" is to have a thousands separator here, where no other cell tells. */
  dottedThousands: 'never' | 'perhaps' | 'often';
  /** Whether the first row is known to hold the columns' names. */
  named?: boolean;
  /** Whether a row simply ends at its last value, so that a short row has lost nothing. */
  sparse?: boolean;
  /** The rows that are not blank. It can be run again. */
  rows(): Iterable<Row>;
}

/** Rows looked at to find the header and to tell the columns' kinds. */
const HEAD_ROWS = 100;
/** Cells looked at, so that the head of a wide matrix is quick too. */
const HEAD_CELLS = 200_000;

export function headOf(table: Table): Row[] {
  const head: Row[] = [];
  let cells = 0;
  for (const row of table.rows()) {
    cells += row.cells.length;
    if (head.push(row) === HEAD_ROWS || (cells > HEAD_CELLS && head.length > 8)) break;
  }
  return head;
}

export const isFilled = (cell: Cell | undefined): boolean => cell !== undefined && cell !== '';

/** The index after the last cell that is not blank. */
export function extentOf(cells: readonly Cell[]): number {
  let end = cells.length;
  while (end > 0 && cells[end - 1] === '') end--;
  return end;
}

/** The start of a message about a row. */
export const placeOf = (table: Table, line: number): string =>
  `${table.unit[0].toUpperCase()}${table.unit.slice(1)} ${line}`;
