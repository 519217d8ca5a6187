// A data frame saved as one JSON object looks like a labelled matrix. Only its names tell the two apart.
import { givenNames } from '../tables/header';
import { folded, isKnownName, NameIndex, type Role } from '../tables/names';
import type { Row, Table } from '../tables/table';
import type { ReadOptions } from '../types';
import { cellOf, isObject, type JsonObject } from './json';

/** One way to see the object as records. */
interface Frame {
  names: string[];
  index: string[];
  at(row: number, column: number): unknown;
}

/** Each of these sets of columns is enough for a problem. */
const TELLING: Role[][] = [
  ['longitude', 'latitude'],
  ['x', 'y'],
  ['site', 'client', 'cost'],
];

function splitFrame({ columns, data, index }: JsonObject): Frame | undefined {
  if (!Array.isArray(columns) || !Array.isArray(data)) return undefined;
  if (!data.every((row) => Array.isArray(row) && row.length === columns.length)) return undefined;
  const labels: unknown[] = Array.isArray(index) ? index : [];
  return {
    names: columns.map((name) => String(cellOf(name))),
    index: data.map((_, row) => String(cellOf(labels[row] ?? row))),
    at: (row, column) => data[row][column],
  };
}

/** The object's values as columns, which is what pandas writes by default, and as rows. */
function keyedFrames(json: JsonObject): Frame[] {
  const parts = Object.values(json) as JsonObject[];
  const isFlat = (part: unknown): boolean =>
    isObject(part) || (Array.isArray(part) && !Array.isArray(part[0]));
  if (parts.length === 0 || !parts.every(isFlat)) return [];
  const [outer, inner] = [Object.keys(json), Object.keys(parts[0])];
  const isWhole = (part: JsonObject): boolean =>
    Object.keys(part).length === inner.length && inner.every((key) => Object.hasOwn(part, key));
  if (!parts.every(isWhole)) return [];
  return [
    { names: outer, index: inner, at: (row, column) => parts[column][inner[row]] },
    { names: inner, index: outer, at: (row, column) => parts[row][inner[column]] },
  ];
}

function tableOf({ names, index, at }: Frame): Table {
  function* rows(): Generator<Row> {
    yield { cells: ['', ...names.map((name) => name.trim())], line: 0 };
    for (const [row, label] of index.entries()) {
      yield { cells: [label.trim(), ...names.map((_, column) => cellOf(at(row, column)))], line: row + 1 };
    }
  }
  return { unit: 'record', dottedThousands: 'never', named: true, rows };
}

/** The object as a table of records, if its names show it to be one, or if it is `expected` to be. */
export function frameTable(json: JsonObject, options: ReadOptions, expected: boolean): Table | undefined {
  const split = splitFrame(json);
  const given = givenNames(options);
  const score = ({ names }: Frame): number =>
    names.filter((name) => isKnownName(name) || given.includes(folded(name))).length;
  const [frame] = split ? [split] : keyedFrames(json).sort((a, b) => score(b) - score(a));
  if (!frame) return undefined;
  const index = new NameIndex(frame.names);
  const tells = TELLING.some((roles) => roles.every((role) => index.columnsFor(role).length > 0));
  return expected || tells ? tableOf(frame) : undefined;
}
