import { InputError } from '../../input-error';
import { isCounting, refuseTooMany } from '../ids';
import type { Reading } from '../reading';
import { COUNTING_HEADER } from '../tables/header';
import { isWord, looksNumeric } from '../tables/numbers';
import { type Cell, extentOf, headOf, isFilled, placeOf, type Row, type Table } from '../tables/table';
import {
  areDistinct,
  areSameIds,
  detectLabels,
  isZero,
  type Labels,
  mostlyWords,
  underWords,
} from './matrix-labels';

/** What is kept of a row while the layout is worked out. */
export interface Outline {
  line: number;
  /** The first cell that is not blank, and the index after the last. */
  start: number;
  end: number;
  length: number;
  /** The first few cells from `start` on. */
  lead: Cell[];
}

/** Where in a table the costs stand. */
export interface Frame {
  /** Rows above the costs, and how many of them are titles. */
  skipped: number;
  titles: number;
  /** The column of the first cost. */
  left: number;
  body: Outline[];
  labels: Labels;
  /** Whether the header lacks a cell above the rows' ids. */
  cornerless: boolean;
  rowLabels?: Cell[];
  columnLabels?: Cell[];
}

const cellAt = ({ start, lead }: Outline, column: number): Cell => lead[column - start] ?? '';

/** The number of rows that stand above the matrix and its header. */
function countTitles(head: Row[]): number {
  const filled = head.map(({ cells }) => cells.filter(isFilled));
  const widest = Math.max(...filled.map(({ length }) => length));
  const isHeader = (k: number): boolean =>
    filled[k].length >= Math.max(2, widest - 1) &&
    (mostlyWords(filled[k].slice(1)) || (k > 0 && head[k].cells[0] === '' && filled[k - 1].some(isWord)));
  let titles = 0;
  for (let k = 0; k < head.length - 1; k++) {
    const worded = isWord(filled[k][0]);
    const numeric = filled[k].some(looksNumeric);
    if (!worded || (numeric && filled[k].length > 2)) break;
    if (isHeader(k + 1) && (mostlyWords(filled[k + 1].slice(1)) || filled[k].length < widest - 1))
      titles = k + 1;
    else if (filled[k].length === 1) {
      // The first place of a mileage chart stands alone too.
      const beginsChart = filled
        .slice(k)
        .every(
          (cells, below) => cells.length === below + 1 && isWord(cells[0]) && !cells.slice(1).some(isZero),
        );
      if (titles === k && !beginsChart && (widest > 2 || head[k].cells[0] !== '')) titles++;
    } else if (filled[k].length < widest - 1 && head[k + 1].line > head[k].line + 1) titles = k + 1;
  }
  return titles;
}

function outlineOf({ cells, line }: Row, index: number): Outline {
  refuseTooMany(index);
  const start = cells.findIndex(isFilled);
  const lead = cells
    .slice(start, start + 2)
    .map((cell) => (typeof cell === 'string' ? ` ${cell}`.slice(1) : cell));
  return { line, start, end: extentOf(cells), length: cells.length, lead };
}

export function findFrame(table: Table, reading: Reading, known?: Labels): Frame {
  const titles = known || table.named ? 0 : countTitles(headOf(table));
  const head = headOf(table).slice(titles);
  const rows = Array.from(table.rows(), outlineOf).slice(titles);
  if (rows.length === 0) throw new InputError('The file is empty.');
  let left = rows.reduce((least, { start }) => Math.min(least, start), Number.POSITIVE_INFINITY);
  const right = rows.reduce((most, { end }) => Math.max(most, end), 0);
  const column = (at: number): Cell[] => rows.slice(1).map((row) => cellAt(row, at));
  const top = (at: number): Cell[] => head[0].cells.slice(at, rows[0].end);

  // R writes no corner above the row names.
  const cornerless =
    rows.length > 1 &&
    rows[0].start === left &&
    rows[0].end === right - 1 &&
    rows.slice(1).every(({ end }) => end === right) &&
    (areSameIds(top(left), column(left)) ||
      (mostlyWords(top(left)) && (mostlyWords(column(left)) || isCounting(column(left)))) ||
      (table.quoted === true && areDistinct(column(left))));
  // A data frame's row counter may stand before the ids.
  const counted =
    !known &&
    cellAt(rows[0], left) === '' &&
    isWord(cellAt(rows[0], left + 1)) &&
    isCounting(column(left)) &&
    (mostlyWords(column(left + 1)) || areSameIds(top(left + 2), column(left + 1)));
  if (counted) left++;

  const detect = (): Labels => {
    const cells = head.map((row) => row.cells.slice(left));
    const rim = {
      corner: cellAt(rows[0], left),
      top: top(left + 1),
      side: column(left),
      height: rows.length,
      width: right - left,
      head: cells,
    };
    if (table.named) return underWords(rim);
    return detectLabels(rim, `${placeOf(table, rows[0].line)}, column ${left + 1}`);
  };
  const labels = reading.use('labels') ?? known ?? (cornerless || counted ? 'both' : detect());
  const hasHeader = labels === 'both' || labels === 'columns';
  const hasSide = labels === 'both' || labels === 'rows';
  if (labels === 'columns' && !known && !table.named && !reading.options.labels && isCounting(top(left)))
    reading.remarks.push(COUNTING_HEADER);
  const body = rows.slice(Number(hasHeader));
  if (body.length === 0) throw new InputError('The table has a header, but no rows of numbers below it.');
  return {
    titles,
    labels,
    cornerless,
    skipped: titles + Number(hasHeader),
    left: left + Number(hasSide),
    body,
    rowLabels: hasSide ? body.map((row) => cellAt(row, left)) : undefined,
    columnLabels: hasHeader ? top(left + Number(hasSide && !cornerless)) : undefined,
  };
}
