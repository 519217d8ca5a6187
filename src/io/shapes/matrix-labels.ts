import { InputError } from '../../input-error';
import { idOf, isCounting } from '../ids';
import type { Reading } from '../options';
import { isKnownName } from '../tables/names';
import { isWord, looksNumeric } from '../tables/numbers';
import { type Cell, extentOf, headOf, isFilled, type Row, type Table } from '../tables/table';
import type { ReadOptions } from '../types';
import { openChoice } from '../wording';

type Labels = NonNullable<ReadOptions['labels']>;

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
  rowLabels?: Cell[];
  columnLabels?: Cell[];
}

const mostlyWords = (cells: Cell[]): boolean => 2 * cells.filter(isWord).length > cells.length;
const cellAt = ({ start, lead }: Outline, column: number): Cell => lead[column - start] ?? '';
const areDistinct = (cells: Cell[]): boolean =>
  cells.every(isFilled) && new Set(cells.map(idOf)).size === cells.length;

export function areSameIds(some: readonly Cell[], others: readonly Cell[]): boolean {
  const ids = new Set(some.map(idOf));
  return some.length === others.length && others.every((cell) => ids.has(idOf(cell)));
}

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
    else if (
      filled[k].length === 1 &&
      (widest > 2 || (head[k].cells[0] !== '' && !isWord(filled[k + 1][0])))
    ) {
      if (titles === k) titles++;
    } else if (filled[k].length < widest - 1 && head[k + 1].line > head[k].line + 1) titles = k + 1;
  }
  return titles;
}

/** Whether the cell under each of the first rows' own column passes a test. */
const diagonalIs = (rows: Row[], left: number, test: (cell: Cell) => boolean): boolean =>
  rows.every(({ cells }, k) => test(cells[left + k] ?? ''));
const isZero = (cell: Cell): boolean => /^0+(?:[.,]0*)?(?:e[+-]?0+)?$/i.test(String(cell));

/** Tells ids from costs in the first row and column, which is hard only where the ids are numbers. */
function detectLabels(head: Row[], rows: Outline[], left: number, width: number): Labels {
  const [corner = '', ...top] = head[0].cells.slice(left, rows[0].end);
  const side = rows.slice(1).map((row) => cellAt(row, left));
  const below = head.slice(1);
  const square = rows.length === width;
  const ask = (...candidates: Labels[]): Error =>
    openChoice(
      'The first row and column of the matrix could be ids or costs. Which of them are ids?',
      'labels',
      candidates,
    );
  const namesCorner = String(corner).length > 1 && (isKnownName(corner) || /[/\\]/.test(String(corner)));

  if (mostlyWords(top.filter(isFilled)) || (top.length === 0 && isWord(corner))) {
    if (corner === '' || (namesCorner && !square && rows.length !== width + 1)) return 'both';
    if (mostlyWords(side) || areSameIds(top, side)) return 'both';
    if (rows.length === width + 1 && diagonalIs(below, left, (cell) => cell === '' || isZero(cell)))
      return 'columns';
    if (namesCorner || (square && diagonalIs(below, left + 1, isZero))) return 'both';
    if (side.length > 2 && isCounting(side)) throw ask('both', 'columns');
    return 'columns';
  }
  if (mostlyWords(side)) {
    if (corner === '') return 'both';
    if (rows.length === width - 1 && diagonalIs(head, left + 1, isZero)) return 'rows';
    if (namesCorner && areDistinct(top)) return 'both';
    if (top.length > 2 && isCounting(top) && top.length === width - 1) throw ask('both', 'rows');
    return 'rows';
  }
  if (isWord(corner)) return namesCorner || areSameIds(top, side) || isCounting(top) ? 'both' : 'none';
  if (corner === '') {
    if (top.length < width - 1 || side.length === 0 || !top.every(isFilled) || !side.every(isFilled))
      return 'none';
    const hollow = square && diagonalIs(head, left, (cell) => cell === '');
    const triangular =
      rows.slice(1).every(({ end }, k) => end <= left + k + 1) ||
      below.every(({ cells }, k) => extentOf(cells.slice(left + 1, left + k + 2)) === 0);
    if (!hollow || (triangular && width > 2)) return 'both';
    if (!areDistinct(top) || !areSameIds(top, side)) return 'none';
    if (top.length > 2 && isCounting(top)) return 'both';
    throw ask('both', 'none');
  }
  // Data frames saved without one of their two indices.
  if (
    width > 1 &&
    rows.length === width + 1 &&
    isCounting([corner, ...top]) &&
    diagonalIs(below, left, isZero)
  )
    return 'columns';
  if (
    width > 2 &&
    rows.length === width - 1 &&
    isCounting([corner, ...side]) &&
    diagonalIs(head, left + 1, isZero)
  )
    return 'rows';
  return 'none';
}

function outlineOf({ cells, line }: Row): Outline {
  const start = cells.findIndex(isFilled);
  const lead = cells
    .slice(start, start + 2)
    .map((cell) => (typeof cell === 'string' ? ` ${cell}`.slice(1) : cell));
  return { line, start, end: extentOf(cells), length: cells.length, lead };
}

export function findFrame(table: Table, reading: Reading, known?: Labels): Frame {
  const titles = known ? 0 : countTitles(headOf(table));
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
    (areSameIds(top(left), column(left)) || (mostlyWords(top(left)) && mostlyWords(column(left))));
  // A data frame's row counter may stand before the ids.
  const counted =
    !known &&
    cellAt(rows[0], left) === '' &&
    isWord(cellAt(rows[0], left + 1)) &&
    isCounting(column(left)) &&
    (mostlyWords(column(left + 1)) || areSameIds(top(left + 2), column(left + 1)));
  if (counted) left++;

  const labels =
    reading.use('labels') ??
    known ??
    (cornerless || counted ? 'both' : detectLabels(head, rows, left, right - left));
  const hasHeader = labels === 'both' || labels === 'columns';
  const hasSide = labels === 'both' || labels === 'rows';
  const body = rows.slice(Number(hasHeader));
  if (body.length === 0) throw new InputError('The table has a header, but no rows below it.');
  return {
    titles,
    skipped: titles + Number(hasHeader),
    left: left + Number(hasSide),
    body,
    rowLabels: hasSide ? body.map((row) => cellAt(row, left)) : undefined,
    columnLabels: hasHeader ? top(left + Number(hasSide && !cornerless)) : undefined,
  };
}
