import type { Layer } from '../geo/layer';

/** A number is one that the file stores as such. Text is trimmed, and a blank is ''. */
export type Cell = string | number;

export interface Row {
  cells: Cell[];
  /** Counted from 1, as the user's editor does. */
  line: number;
}

/** Rows of cells, from any format that has them. */
export interface Table {
  /** What a message calls a row. */
  unit: 'line' | 'row' | 'record' | 'feature';
  /** How likely "1.234" is to have a thousands separator here, where no other cell tells. */
  dottedThousands: 'never' | 'perhaps' | 'often';
  /** Whether the first row is known to hold the columns' names. */
  named?: boolean;
  /** Whether a row simply ends at its last value, so that a short row has lost nothing. */
  sparse?: boolean;
  /** Whether its rows begin with a quote, as R's row names do. */
  quoted?: boolean;
  /** What is wrong with a cell that is NaN. Only an error to one who reads that cell. */
  nanMeans?: string;
  /** Where each column stands in the file, if some were moved or left out. */
  positions?: number[];
  layer?: Layer;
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

/** A whole number as a cell. One too long to be exact stays text, since it is likely an id. */
export function wholeCell(value: bigint): Cell {
  const number = Number(value);
  return Number.isSafeInteger(number) ? number : String(value);
}

export function filtered(table: Table, keeps: (row: Row, index: number) => boolean): Table {
  function* rows(): Generator<Row> {
    let index = 0;
    for (const row of table.rows()) if (keeps(row, index++)) yield row;
  }
  return { ...table, rows };
}

/** The table with just these of its first `width` columns, in this order. */
export function withColumns(table: Table, columns: number[], width: number): Table {
  function* rows(): Generator<Row> {
    for (const { cells, line } of table.rows()) {
      // A row that is too short or too long stays so.
      const kept = columns.map((column) => cells[column]);
      while (kept.length > 0 && kept.at(-1) === undefined) kept.pop();
      yield { cells: kept.map((cell) => cell ?? '').concat(cells.slice(width)), line };
    }
  }
  return { ...table, rows, positions: columns.map((column) => table.positions?.[column] ?? column) };
}

/** Advice for a table whose first rows are not as wide as all that follow, as a line of counts is. */
export function skipAdvice(table: Table): string {
  const head = headOf(table);
  const widths = head.map(({ cells }) => extentOf(cells));
  const odd = widths.length - [...widths].reverse().findIndex((width) => width !== widths.at(-1));
  if (table.named || odd > 5 || widths.length - odd < 2 || widths.slice(0, odd).includes(widths[odd]))
    return '';
  return ` If the table begins at ${table.unit} ${head[odd].line}, pass --skip ${head[odd - 1].line}.`;
}
