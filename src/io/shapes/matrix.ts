import type { MatrixCosts } from '../../types';
import { rowNumbers } from '../ids';
import type { Reading } from '../reading';
import type { ProblemFile } from '../types';
import { counted, openChoice, unusableRemark } from '../wording';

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

const askRows = (height: number, width: number): Error =>
  openChoice(
    `The file reads as a matrix of ${counted(height, 'row')} and ${counted(width, 'column')}; if it is none, pass ` +
      '--format points, long or edges. Are its rows the sites or the clients?',
    'rows',
    ['sites', 'clients'],
  );

function remarkOnTriangles(grid: Grid, reading: Reading): void {
  for (const [filler, meaning] of [
    [0, 'all 0, and was read as costs of 0'],
    [Number.POSITIVE_INFINITY, 'all unusable'],
  ] as const) {
    if (everyPair(grid, (value) => value === filler) || everyPair(grid, (_, mirror) => mirror === filler)) {
      reading.remarks.push(
        `One triangle is ${meaning}. Only an empty triangle between the same places is mirrored.`,
      );
    }
  }
}

/** `rows` is for formats that fix what the rows are. */
export function matrixProblem(grid: Grid, reading: Reading, kind = 'a matrix', rows?: 'sites'): ProblemFile {
  const { data, height, width } = grid;
  const square = height === width;
  const chosen = reading.use('rows') ?? rows;
  if (!square && !chosen) throw askRows(height, width);
  const rowIds = grid.rowIds ?? (square ? grid.columnIds : undefined) ?? rowNumbers(height);
  const columnIds = grid.columnIds ?? (square ? rowIds : rowNumbers(width));
  const [siteIds, clientIds] = chosen === 'clients' ? [columnIds, rowIds] : [rowIds, columnIds];
  const costs: MatrixCosts = { type: 'matrix', data, sites: siteIds.length, clients: clientIds.length };
  if (chosen === 'clients') costs.layout = 'client-major';

  const symmetric = square && everyPair(grid, (value, mirror) => value === mirror);
  const ids = grid.rowIds || grid.columnIds ? '' : ', numbered from 1';
  const other = chosen || symmetric ? '' : ' (--rows clients turns it round)';
  reading.notes.push(
    `Read ${kind} of ${counted(siteIds.length, 'site')} and ${counted(clientIds.length, 'client')}${ids}; ` +
      `${square ? `it is ${symmetric ? 'symmetric' : 'asymmetric'}, and ` : ''}rows are the ${chosen ?? 'sites'}${other}.`,
  );
  let unusable = 0;
  for (let k = 0; k < data.length; k++) if (data[k] === Number.POSITIVE_INFINITY) unusable++;
  if (unusable > 0) reading.remarks.push(unusableRemark(unusable));
  if (
    square &&
    rowIds.every((id, k) => id === columnIds[k] && data[k * width + k] === Number.POSITIVE_INFINITY)
  )
    reading.remarks.push(
      'The whole diagonal is unusable, so no site serves its own place. Write 0 there if it should.',
    );
  if (square && !symmetric && width > 2) remarkOnTriangles(grid, reading);
  return { problem: { costs }, siteIds, clientIds, notes: [] };
}
