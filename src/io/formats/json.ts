import { InputError, quote } from '../../input-error';
import type { Cell, Row, Table } from '../tables/table';
import { JSON_LIMIT } from './json-parse';

export type JsonObject = Record<string, unknown>;

export const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  return value === null || value === undefined ? '' : quote(value);
}

/** A record's own place, as `{ "lat": …, "lng": … }` or as a GeoJSON point, in WKT. */
function placeCell(value: unknown): Cell | undefined {
  if (!isObject(value)) return undefined;
  const { lat, latitude = lat, lon, lng = lon, longitude = lng, type } = value;
  if (typeof latitude === 'number' && typeof longitude === 'number')
    return `SRID=4326;POINT (${longitude} ${latitude})`;
  const [x, y] = type === 'Point' && Array.isArray(value.coordinates) ? value.coordinates : [];
  return typeof x === 'number' && typeof y === 'number' ? `POINT (${x} ${y})` : undefined;
}

/** A table with a column for each key. `leading` gives columns to stand before them, and `order` the first keys. */
export function objectsTable(
  objects: JsonObject[],
  unit: Table['unit'],
  leading?: { names: string[]; cells: Cell[][] },
  order: string[] = [],
): Table {
  const found = new Set(order.filter((key) => Object.hasOwn(objects[0], key)));
  for (const object of objects) for (const key of Object.keys(object)) found.add(key);
  const keys = [...found];
  if (keys.length * objects.length > JSON_LIMIT)
    throw new InputError(`The ${unit}s have ${keys.length} different keys: too many for a table.`);
  function* rows(): Generator<Row> {
    yield { cells: [...(leading?.names ?? []), ...keys.map((key) => key.trim())], line: 0 };
    for (const [k, object] of objects.entries()) {
      const cells = keys.map((key) =>
        Object.hasOwn(object, key) ? (placeCell(object[key]) ?? cellOf(object[key])) : '',
      );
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
