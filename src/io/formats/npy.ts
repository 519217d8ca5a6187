import { InputError, quote } from '../../input-error';
import { decode } from '../bytes/encoding';
import { rowNumbers } from '../ids';
import type { PointSet } from '../points/point-set';
import type { Reading } from '../reading';
import { condensedProblem } from '../shapes/condensed';
import { type Grid, matrixProblem } from '../shapes/matrix';
import { ROUNDING, ROUNDING_REMARK } from '../tables/numbers';
import type { Row, Table } from '../tables/table';
import type { ProblemFile } from '../types';

type Getter = (view: DataView, at: number, little: boolean) => number;

const GETTERS: Record<string, Getter> = {
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
};

export const isNpy = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x93 && String.fromCharCode(...bytes.subarray(1, 6)) === 'NUMPY';

export interface NpyArray extends Grid {
  /** Whether it has one dimension. It is then one column. */
  vector: boolean;
}

export function parseNpy(bytes: Uint8Array): NpyArray {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 12) throw new InputError('The NumPy file is cut short.');
  const start = bytes[6] === 1 ? 10 + view.getUint16(8, true) : 12 + view.getUint32(8, true);
  const header = decode(bytes.subarray(10, Math.min(start, 4096)), 'utf-8');
  const type = /['"]descr['"]:\s*['"]([<>|=]?)(\w+)['"]/.exec(header);
  const order = /['"]fortran_order['"]:\s*(True|False)/.exec(header);
  const shape = /['"]shape['"]:\s*\(([\d\sL,]*)\)/.exec(header);
  if (!order || !shape || start > bytes.length)
    throw new InputError('The header of the NumPy file is damaged.');
  if (!type || !Object.hasOwn(GETTERS, type[2])) {
    throw new InputError(
      `The NumPy array holds ${type ? quote(type[2]) : 'records'}. Save it as integers, float32 or float64.`,
    );
  }
  const sizes = shape[1].match(/\d+/g)?.map(Number) ?? [];
  if (sizes.length < 1 || sizes.length > 2 || sizes.includes(0)) {
    throw new InputError(
      `The NumPy array has shape (${sizes.join(', ')}), but needs one or two dimensions and some values.`,
    );
  }
  const [height, width = 1] = sizes;
  const step = Number(type[2][1]);
  if (height * width * step !== bytes.length - start) {
    throw new InputError(
      `The header claims ${sizes.join(' × ')} values of ${step} bytes, but the file holds ${bytes.length - start} bytes of them.`,
    );
  }
  const [get, little, byColumns] = [GETTERS[type[2]], type[1] !== '>', order[1] === 'True'];
  const data = new (type[2] === 'f4' ? Float32Array : Float64Array)(height * width);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      const at = byColumns ? column * height + row : row * width + column;
      data[row * width + column] = get(view, start + at * step, little);
    }
  }
  return { data, height, width, vector: sizes.length === 1 };
}

function refuseValues({ data, width }: Grid, isBad: (value: number) => boolean, what: string): void {
  const at = data.findIndex(isBad);
  if (at >= 0)
    throw new InputError(
      `Row ${Math.floor(at / width) + 1}, column ${(at % width) + 1}: ${data[at]} is ${what}.`,
    );
}

export function npyPoints(array: NpyArray): PointSet {
  refuseValues(array, (value) => !Number.isFinite(value), 'no coordinate');
  const { data, height, width } = array;
  const source = `of ${width} coordinates from a NumPy array, with row numbers as ids`;
  return {
    ids: rowNumbers(height),
    data: Float64Array.from(data),
    dimensions: width,
    claim: 'features',
    axes: ['the first column', 'the second'],
    source,
  };
}

/** The array as a table without a header, for what picks among its columns. */
export function npyTable({ data, height, width }: NpyArray): Table {
  function* rows(): Generator<Row> {
    yield { cells: Array.from({ length: width }, (_, k) => String(k + 1)), line: 0 };
    for (let row = 0; row < height; row++) {
      const values = data.subarray(row * width, (row + 1) * width);
      yield {
        cells: Array.from(values, (value) => (Number.isFinite(value) ? value : String(value))),
        line: row + 1,
      };
    }
  }
  return { unit: 'row', dottedThousands: 'never', named: true, rows };
}

export function npyCosts(array: NpyArray, reading: Reading): ProblemFile {
  const { data } = array;
  refuseValues(array, (value) => !(value >= -ROUNDING), 'no cost. For a pair that cannot be used, write inf');
  if (data.some((value) => value < 0)) {
    for (let k = 0; k < data.length; k++) if (data[k] < 0) data[k] = 0;
    reading.remarks.push(ROUNDING_REMARK);
  }
  const condensed =
    array.vector || (reading.options.format === 'condensed' && Math.min(array.height, array.width) === 1);
  if (condensed) return condensedProblem(data, 'a NumPy vector', reading);
  if (reading.options.format === 'condensed')
    throw new InputError(
      `--format is "condensed", but the array has ${array.height} × ${array.width} values.`,
    );
  return matrixProblem(array, reading, { kind: 'a NumPy matrix' });
}
