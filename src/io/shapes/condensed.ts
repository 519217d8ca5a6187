import { InputError } from '../../input-error';
import { Growing } from '../growing';
import { isCounting, rowNumbers } from '../ids';
import type { Reading } from '../reading';
import { isWord, NumberReader } from '../tables/numbers';
import { extentOf, filtered, headOf, type Table } from '../tables/table';
import type { ProblemFile } from '../types';
import { unusableRemark } from '../wording';

/** The number of points that have so many pairs. It is whole only if some number has. */
export const pointsWithPairs = (pairs: number): number => (1 + Math.sqrt(1 + 8 * pairs)) / 2;

export function condensedProblem(
  data: Float64Array | Float32Array,
  what: string,
  reading: Reading,
): ProblemFile {
  const size = pointsWithPairs(data.length);
  if (!Number.isInteger(size) || size < 2)
    throw new InputError(
      `The file is ${what}, but its ${data.length} values are not the triangle of any matrix.`,
    );
  reading.use('rows');
  reading.use('symmetric');
  reading.numbered = true;
  reading.notes.push(`Read ${what} as the condensed matrix of ${size} points, as SciPy's pdist gives it.`);
  let unusable = 0;
  for (let k = 0; k < data.length; k++) if (data[k] === Infinity) unusable++;
  if (unusable > 0) reading.remarks.push(unusableRemark(unusable));
  const ids = rowNumbers(size);
  return { problem: { costs: { type: 'condensed', data } }, siteIds: ids, clientIds: ids, notes: [] };
}

/** The numbers in the order in which they stand, without the header and the index that a data frame adds. */
export function readCondensed(whole: Table, reading: Reading): ProblemFile {
  const [first, ...rest] = headOf(whole).map(({ cells }) => cells);
  if (!first) throw new InputError('The file is empty.');
  const indexed = first.length === 2 && first[0] === '' && isCounting(rest.map((cells) => cells[0]));
  const table =
    indexed || whole.named || first.some(isWord) ? filtered(whole, (_, index) => index > 0) : whole;
  const left = Number(indexed);
  const numbers = new NumberReader(
    table,
    {
      rows: table.rows,
      kindOf: (column) => (column < left ? 'id' : 'number'),
      nameOf: (column) => String(column + 1),
    },
    reading,
  );
  const values = new Growing(Float64Array);
  for (const row of table.rows()) {
    const start = Math.max(
      left,
      row.cells.findIndex((cell) => cell !== ''),
    );
    for (let column = start, end = extentOf(row.cells); column < end; column++)
      values.push(numbers.cost(row, column));
  }
  return condensedProblem(values.finish(), 'a vector', reading);
}
