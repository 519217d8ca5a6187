import { InputError, quote } from '../../input-error';
import { idOf, isCounting, positionsOf, refuseTotals } from '../ids';
import type { Reading } from '../reading';
import { NumberReader } from '../tables/numbers';
import { type Cell, placeOf, type Row, skipAdvice, type Table } from '../tables/table';
import { counted, listed } from '../wording';
import { everyPair, type Grid } from './matrix';
import { type Frame, findFrame } from './matrix-frame';
import { areSameIds, type Labels } from './matrix-labels';

/** Cells of a matrix read from a table: 2 GiB of costs. */
const CELL_LIMIT = 2 ** 28;
/** Marks a blank cell until it is known whether its triangle is mirrored. */
const BLANK = Number.NaN;

/** What a printed table has on its diagonal. */
const STRUCK_OUT = /^(?:[-–—]+|[x×*\\/]|nan)$/i;

function idsOf(labels: Cell[] | undefined, placeAt: (index: number) => string): string[] | undefined {
  if (!labels) return undefined;
  const ids = labels.map(idOf);
  const positions = positionsOf(ids);
  for (const [k, id] of ids.entries()) {
    if (id === '') throw new InputError(`${placeAt(k)} of the matrix has no id.`);
    const last = positions.get(id) as number;
    if (last !== k) {
      throw new InputError(
        `${placeAt(last)} repeats the id ${quote(id)} of ${placeAt(k).toLowerCase()}. If the file is no matrix, pass --format.`,
      );
    }
  }
  refuseTotals(ids);
  return ids;
}

/** Whether the rows' values grow or shrink by one from each row to the next. */
function staircaseOf({ body, left }: Frame): 'lower' | 'upper' | undefined {
  const counts = body.map(({ end }) => Math.max(0, end - left));
  if (counts.length < 2) return undefined;
  if (counts.every((count, k) => count === counts[0] + k) && counts[0] <= 1) return 'lower';
  return counts.every((count, k) => count === counts[0] - k) && counts[counts.length - 1] <= 1
    ? 'upper'
    : undefined;
}

function readCells(table: Table, frame: Frame, reading: Reading): Grid {
  const { body, left, skipped } = frame;
  const height = body.length;
  const widest = body.reduce((most, { end }) => Math.max(most, end - left), 0);
  const staircase = staircaseOf(frame);
  const width = frame.columnLabels?.length ?? (staircase ? Math.max(widest, height) : widest);
  if (width === 0 || (widest === 0 && !frame.columnLabels))
    throw new InputError(`The file holds no table of numbers. It begins ${quote(body[0].lead[0])}.`);
  for (const { line, end, length } of body) {
    if (end - left > width || (length - left < width && !staircase && !table.sparse)) {
      const cells = counted(Math.max(0, Math.min(length, Math.max(end, left + width)) - left), 'cost');
      throw new InputError(
        `${placeOf(table, line)} has ${cells}, but the matrix has ${counted(width, 'column')}.${skipAdvice(table)}`,
      );
    }
  }
  if (height * width > CELL_LIMIT) {
    throw new InputError(`A matrix of ${height} × ${width} is past the limit of ${CELL_LIMIT} cells.`);
  }

  function* rows(): Generator<Row> {
    let seen = 0;
    for (const row of table.rows()) if (seen++ >= skipped) yield row;
  }
  const numberOf = (column: number): number => (table.positions?.[column] ?? column) + 1;
  const nameOf = (column: number): string =>
    `${numberOf(column)}${frame.columnLabels ? ` (${quote(frame.columnLabels[column - left])})` : ''}`;
  const numbers = new NumberReader(
    table,
    { rows, nameOf, kindOf: (column) => (column < left ? 'id' : 'number') },
    reading,
  );
  const data = new Float64Array(height * width).fill(BLANK);
  let at = 0;
  const ownColumns = frame.rowLabels && frame.columnLabels && positionsOf(frame.columnLabels.map(idOf));
  for (const row of rows()) {
    const end = Math.min(row.cells.length, left + width);
    const own = left + (ownColumns?.get(idOf(frame.rowLabels?.[at / width] ?? '')) ?? Number.NaN);
    const struck = STRUCK_OUT.test(String(row.cells[own]));
    if (struck && reading.options.selfCost === undefined)
      throw numbers.bad(
        row,
        own,
        'is not a number. If each place serves itself for nothing, pass --self-cost 0',
      );
    for (let column = left; column < end; column++) {
      if (row.cells[column] !== '' && !(struck && column === own))
        data[at + column - left] = numbers.cost(row, column);
    }
    at += width;
  }
  const rowIds = idsOf(frame.rowLabels, (k) => placeOf(table, body[k].line));
  const columnIds = idsOf(frame.columnLabels, (k) => `Column ${numberOf(left + k)}`);
  return { data, height, width, rowIds, columnIds };
}

/** A square grid whose cells are taken from another, or blank. */
function rearranged(size: number, cellAt: (row: number, column: number) => number | undefined): Grid {
  const data = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) data[row * size + column] = cellAt(row, column) ?? BLANK;
  }
  return { data, height: size, width: size };
}

const isBlankAbove = (grid: Grid): boolean => everyPair(grid, Number.isNaN);
const isBlankBelow = (grid: Grid): boolean => everyPair(grid, (_, mirror) => Number.isNaN(mirror));
const diagonalOf = ({ data, width }: Grid): number[] =>
  Array.from({ length: width }, (_, k) => data[k * width + k]);

/** Moves the rows of an upper triangle that was written flush left to where they belong. */
function alignUpper(grid: Grid, frame: Frame): Grid {
  const { data, width } = grid;
  const { body, left } = frame;
  const ragged = body.some(({ length }) => length - left < width);
  const zeroFirst = body.every((_, row) => data[row * width] === 0);
  if (staircaseOf(frame) !== 'upper' || !(zeroFirst || ragged)) return grid;
  const shift = width - (body[0].end - left);
  const moved = rearranged(width, (row, column) =>
    column < row + shift ? BLANK : data[row * width + column - row - shift],
  );
  return { ...grid, data: moved.data };
}

/** A triangle without its diagonal may also lack its empty row and column. This puts them back. */
function restoreDiagonal(grid: Grid, frame: Frame, firstLine: number): Grid {
  const { data, width, rowIds, columnIds } = grid;
  const lower = isBlankAbove(grid);
  if (width < 2 || lower === isBlankBelow(grid)) return grid;
  let ids: string[] | undefined;
  if (rowIds && columnIds) {
    const [early, late] = lower ? [columnIds, rowIds] : [rowIds, columnIds];
    if (late.includes(early[0]) || early.slice(1).some((id, k) => id !== late[k])) return grid;
    ids = [early[0], ...late];
  } else {
    const diagonal = diagonalOf(grid);
    if (diagonal.every((value) => value === 0) || diagonal.some(Number.isNaN)) return grid;
    const { body } = frame;
    const boxed = body.every(({ length }) => length === width) && body[0].line === firstLine;
    if (boxed || rowIds || columnIds) return grid;
  }
  const [down, right] = lower ? [1, 0] : [0, 1];
  const inside = (k: number): boolean => k >= 0 && k < width;
  const grown = rearranged(width + 1, (row, column) =>
    inside(row - down) && inside(column - right) ? data[(row - down) * width + column - right] : BLANK,
  );
  return { ...grown, rowIds: ids, columnIds: ids };
}

/** Puts the columns in the rows' order where both have the same ids. */
function alignColumns(grid: Grid): Grid {
  const { data, width, rowIds, columnIds } = grid;
  if (!rowIds || !columnIds || !areSameIds(rowIds, columnIds) || rowIds.every((id, k) => id === columnIds[k]))
    return grid;
  const positions = positionsOf(columnIds);
  const sources = rowIds.map((id) => positions.get(id) as number);
  return {
    ...rearranged(width, (row, column) => data[row * width + sources[column]]),
    rowIds,
    columnIds: rowIds,
  };
}

function mirrorBlankTriangle(grid: Grid, reading: Reading): void {
  const { data, width, rowIds, columnIds } = grid;
  const lower = isBlankAbove(grid);
  if (width < 2 || lower === isBlankBelow(grid)) return;
  // The ids may be spelt in two ways. Other ids and a diagonal that costs something mean other places.
  if (rowIds && columnIds && !areSameIds(rowIds, columnIds) && diagonalOf(grid).some((cost) => cost > 0))
    return;
  const diagonal = diagonalOf(grid).some(Number.isNaN) ? ', with the blank diagonal as 0' : '';
  for (let row = 0; row < width; row++) {
    if (Number.isNaN(data[row * width + row])) data[row * width + row] = 0;
    for (let column = 0; column < row; column++) {
      if (lower) data[column * width + row] = data[row * width + column];
      else data[row * width + column] = data[column * width + row];
    }
  }
  reading.remarks.push(
    `The ${lower ? 'upper' : 'lower'} triangle is blank, so the other was mirrored${diagonal}.`,
  );
}

/** Where most rows and columns share their ids, the rest are likely to be misspelt. */
function remarkOnIds({ rowIds = [], columnIds = [] }: Grid, reading: Reading): void {
  const without = (ids: string[], others: Set<string>): string[] => ids.filter((id) => !others.has(id));
  const [rowsOnly, columnsOnly] = [without(rowIds, new Set(columnIds)), without(columnIds, new Set(rowIds))];
  if (rowsOnly.length > 0 && columnsOnly.length > 0 && 2 * rowsOnly.length <= rowIds.length) {
    reading.remarks.push(`Only rows are named ${listed(rowsOnly)}, and only columns ${listed(columnsOnly)}.`);
  }
}

/** The matrix of a format that fixes where its ids are. */
export const readGrid = (table: Table, reading: Reading, labels: Labels): Grid =>
  gridOf(table, findFrame(table, reading, labels), reading, true);

/** Reads a matrix from a table, labelled or bare, full or triangular. */
export function gridOf(table: Table, frame: Frame, reading: Reading, fixed = false): Grid {
  let grid = readCells(table, frame, reading);
  // With ids along the top only, a triangle's empty row went missing with the file's blank lines.
  if (grid.height === grid.width - 1 && !grid.rowIds && grid.columnIds) {
    const { data, width } = grid;
    const padded = [0, 1].map((down) =>
      rearranged(width, (row, column) => data[(row - down) * width + column]),
    );
    const strict = padded.find(
      (square) => (isBlankAbove(square) || isBlankBelow(square)) && diagonalOf(square).every(Number.isNaN),
    );
    if (strict) grid = { ...strict, columnIds: grid.columnIds };
  }
  if (grid.height === grid.width) {
    grid = alignColumns(
      restoreDiagonal(
        alignUpper(grid, frame),
        frame,
        frame.titles > 0 ? frame.body[0].line : 1 + (reading.options.skip ?? 0),
      ),
    );
    mirrorBlankTriangle(grid, reading);
  }
  const { data, width } = grid;
  for (let k = 0; k < data.length; k++) if (Number.isNaN(data[k])) data[k] = Number.POSITIVE_INFINITY;
  remarkOnIds(grid, reading);
  if (frame.titles > 0) reading.remarks.push(`Skipped ${counted(frame.titles, table.unit)} above the table.`);
  if (
    !fixed &&
    !reading.options.labels &&
    !grid.columnIds &&
    width > 2 &&
    isCounting([...data.subarray(0, width)])
  ) {
    reading.remarks.push('The first row counts up, but was read as costs. If it holds ids, pass --labels.');
  }
  return grid;
}
