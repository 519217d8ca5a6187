import { InputError } from '../../input-error';
import type { MatrixCosts } from '../../types';
import { rowNumbers } from '../ids';
import type { Reading } from '../reading';
import type { ProblemFile } from '../types';
import { counted, listed, mirroredRemark, openChoice, unusableRemark } from '../wording';
import { pointsWithPairs } from './condensed';
import { sharedIds } from './pairs';

/** Costs as a file lays them out, row after row. */
export interface Grid {
  data: Float64Array | Float32Array;
  height: number;
  width: number;
  rowIds?: string[];
  columnIds?: string[];
}

type Test = (value: number, mirror: number) => boolean;

/** Whether a test holds for every cell of a square grid above the diagonal, and its mirror image. */
export function everyPair({ data, width }: Grid, test: Test): boolean {
  for (let row = 0; row < width; row++) {
    for (let column = row + 1; column < width; column++) {
      if (!test(data[row * width + column], data[column * width + row])) return false;
    }
  }
  return true;
}

function askRows({ height, width, columnIds }: Grid): Error {
  const size = `${counted(height, 'row')} and ${counted(width, 'column')}${columnIds ? `, ${listed(columnIds)}` : ''}`;
  const vector = Math.min(height, width) === 1 && Number.isInteger(pointsWithPairs(height * width));
  const others = vector
    ? 'If it is a vector of the distances above the diagonal, pass --format condensed.'
    : 'If its rows are points, name the coordinates with --x-column and --y-column, or with --features; if pairs, pass --format long or edges.';
  return openChoice(
    `The file reads as a matrix of ${size}. ${others} Else, are its rows the sites or the clients?`,
    'rows',
    ['sites', 'clients'],
  );
}

const FILLERS = [0, Number.POSITIVE_INFINITY];

/** Gives each pair that has a cost one way only the same cost the other way. */
function makeSymmetric(grid: Grid, reading: Reading): void {
  const { data, height, width, rowIds, columnIds } = grid;
  if (height !== width || (rowIds && columnIds && rowIds.some((id, k) => id !== columnIds[k])))
    throw new InputError('--symmetric needs a square matrix whose rows and columns are the same places.');
  const noUpper = everyPair(grid, (value) => FILLERS.includes(value));
  const noLower = everyPair(grid, (_, mirror) => FILLERS.includes(mirror));
  let mirrored = 0;
  for (let row = 0; row < width; row++) {
    for (let column = row + 1; column < width; column++) {
      const [upper, lower] = [row * width + column, column * width + row];
      const upwards = noUpper === noLower ? data[upper] === Infinity : noUpper;
      if (data[upper] === data[lower] || !(upwards || noLower || data[lower] === Infinity)) continue;
      data[upwards ? upper : lower] = data[upwards ? lower : upper];
      mirrored++;
    }
  }
  reading.remarks.push(mirroredRemark(mirrored));
}

function remarkOnTriangles(grid: Grid, reading: Reading): void {
  for (const [filler, meaning] of [
    [0, 'all 0, and was read as costs of 0'],
    [Number.POSITIVE_INFINITY, 'all unusable'],
  ] as const) {
    if (everyPair(grid, (value) => value === filler) || everyPair(grid, (_, mirror) => mirror === filler)) {
      reading.remarks.push(`One triangle is ${meaning}. If it should mirror the other, pass --symmetric.`);
    }
  }
}

interface Origin {
  /** What the note calls it. */
  kind?: string;
  /** For formats that fix what the rows are. */
  rows?: 'sites';
  /** Whether the rows are the outer keys of an object. */
  keyed?: boolean;
}

export function matrixProblem(
  grid: Grid,
  reading: Reading,
  { kind = 'a matrix', rows, keyed }: Origin = {},
): ProblemFile {
  const { data, height, width } = grid;
  const square = height === width;
  const chosen = reading.use('rows') ?? rows;
  if (!square && !chosen) throw askRows(grid);
  const rowIds = grid.rowIds ?? (square ? grid.columnIds : undefined) ?? rowNumbers(height);
  const columnIds = grid.columnIds ?? (square ? rowIds : rowNumbers(width));
  reading.numbered = !grid.rowIds && !grid.columnIds;
  const opposite = chosen === 'clients' ? 'sites' : 'clients';
  reading.turnAdvice = `If the rows are the ${opposite}, pass --rows ${opposite}.`;
  if (reading.use('symmetric')) makeSymmetric(grid, reading);
  // The numbers of a rectangle's rows and of its columns are not those of the same places.
  const selfCost = square || (grid.rowIds && grid.columnIds) ? reading.use('selfCost') : undefined;
  if (selfCost !== undefined) {
    for (const [row, column] of sharedIds(rowIds, columnIds, selfCost, reading))
      data[row * width + column] = selfCost;
  }
  const [siteIds, clientIds] = chosen === 'clients' ? [columnIds, rowIds] : [rowIds, columnIds];
  const costs: MatrixCosts = { type: 'matrix', data, sites: siteIds.length, clients: clientIds.length };
  if (chosen === 'clients') costs.layout = 'client-major';

  const symmetric = square && everyPair(grid, (value, mirror) => value === mirror);
  const ids = grid.rowIds || grid.columnIds ? '' : ', numbered from 1';
  const pandas = keyed ? 'pandas writes its columns there; ' : '';
  const other = reading.options.rows || symmetric ? '' : ` (${pandas}--rows clients turns it round)`;
  reading.notes.push(
    `Read ${kind} of ${counted(siteIds.length, 'site')} and ${counted(clientIds.length, 'client')}${ids}; ` +
      `${square ? `it is ${symmetric ? 'symmetric' : 'asymmetric'}, and ` : ''}${keyed ? 'the outer keys' : 'rows'} are the ${chosen ?? 'sites'}${other}.`,
  );
  let unusable = 0;
  for (let k = 0; k < data.length; k++) if (data[k] === Number.POSITIVE_INFINITY) unusable++;
  if (unusable > 0) reading.remarks.push(unusableRemark(unusable));
  if (
    square &&
    rowIds.every((id, k) => id === columnIds[k] && data[k * width + k] === Number.POSITIVE_INFINITY)
  )
    reading.remarks.push(
      'The whole diagonal is unusable, so no site serves its own place. If it should, pass --self-cost 0.',
    );
  if (square && !symmetric && width > 2 && !reading.options.symmetric) remarkOnTriangles(grid, reading);
  return { problem: { costs }, siteIds, clientIds, notes: [] };
}
