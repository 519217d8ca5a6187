import { InputError, quote } from '../../input-error';
import type { Text } from '../bytes/text';
import type { Cell, Row, Table } from '../tables/table';

/** JSON is parsed whole, and takes several times its size in memory. */
const JSON_LIMIT = 256 * 2 ** 20;

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isJson = (text: Text): boolean =>
  /^\s*(?:(?:\/\/|```).*\n\s*)?(?:\{\s*["}]|\[\s*(?:[[{\]"\d-]|null|$))/.test(text.head);

/** Python writes Infinity and NaN bare, and a long id would lose digits as a number. */
const LOOSE = /-?Infinity|NaN|(?<![\d.eE+-])\d{16,}(?![\d.eE])/;

export function parseJson(text: Text): unknown {
  if (text.size > JSON_LIMIT)
    throw new InputError(`The JSON is past the limit of ${JSON_LIMIT / 2 ** 20} MiB. Use CSV or .npy.`);
  let source = [...text.pieces()].join('');
  if (LOOSE.test(source)) {
    const tokens = new RegExp(`"[^"\\\\]*(?:\\\\.[^"\\\\]*)*(?:"|$)|(${LOOSE.source})`, 'g');
    source = source.replace(tokens, (whole, loose?: string) => (loose ? `"${loose}"` : whole));
  }
  try {
    return JSON.parse(source);
  } catch (error) {
    const { message } = error as Error;
    const position = /position (\d+)/.exec(message);
    const line = position ? ` on line ${source.slice(0, Number(position[1])).split('\n').length}` : '';
    throw new InputError(`The JSON is not valid${line}: ${message}.`);
  }
}

export function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  return value === null || value === undefined ? '' : quote(value);
}

/** A table with a column for each key. `leading` gives columns to stand before them. */
export function objectsTable(
  objects: JsonObject[],
  unit: Table['unit'],
  leading?: { names: string[]; cells: Cell[][] },
): Table {
  const found = new Set<string>();
  for (const object of objects) for (const key of Object.keys(object)) found.add(key);
  const keys = [...found];
  if (keys.length * objects.length > JSON_LIMIT)
    throw new InputError(`The ${unit}s have ${keys.length} different keys: too many for a table.`);
  function* rows(): Generator<Row> {
    yield { cells: [...(leading?.names ?? []), ...keys.map((key) => key.trim())], line: 0 };
    for (const [k, object] of objects.entries()) {
      const cells = keys.map((key) => (Object.hasOwn(object, key) ? cellOf(object[key]) : ''));
      yield { cells: leading ? [...leading.cells[k], ...cells] : cells, line: k + 1 };
    }
  }
  return { unit, dottedThousands: 'never', named: true, rows };
}

/** A table of nested arrays, in which null is a word and no blank. */
export function arraysTable(arrays: unknown[]): Table {
  function* rows(): Generator<Row> {
    for (const [k, values] of arrays.entries()) {
      if (!Array.isArray(values))
        throw new InputError(`Row ${k + 1} of the matrix is ${quote(values)}, not an array.`);
      const cells = values.map((value) => (value === null ? 'null' : cellOf(value)));
      if (cells.some((cell) => cell !== '')) yield { cells, line: k + 1 };
      else if (k > 0 && k < arrays.length - 1) throw new InputError(`Row ${k + 1} of the matrix is empty.`);
    }
  }
  return { unit: 'row', dottedThousands: 'never', rows };
}

export const isNested = (value: unknown): value is unknown[] =>
  Array.isArray(value) && Array.isArray(value[0]);
