import { InputError, quote } from '../../input-error';
import type { Reading } from '../reading';
import { matrixProblem } from '../shapes/matrix';
import { readGrid } from '../shapes/matrix-table';
import type { ProblemFile } from '../types';
import { openChoice } from '../wording';
import { arraysTable, isNested, isObject, type JsonObject } from './json';

export const isOsrm = (json: JsonObject): boolean =>
  typeof json.code === 'string' ||
  (isNested(json.durations) && !isNested(json.costs)) ||
  (isNested(json.distances) && Array.isArray(json.sources));

/** Where a routing engine put its waypoints, if it gives all of them. */
function locationsOf(waypoints: unknown, count: number): Float64Array | undefined {
  if (!Array.isArray(waypoints) || waypoints.length !== count) return undefined;
  const values = waypoints.flatMap((waypoint: unknown) =>
    isObject(waypoint) ? waypoint.location : undefined,
  );
  return values.length === 2 * count && values.every(Number.isFinite)
    ? Float64Array.from(values as number[])
    : undefined;
}

export function readOsrm(json: JsonObject, reading: Reading): ProblemFile {
  if (typeof json.code === 'string' && json.code.toLowerCase() !== 'ok') {
    throw new InputError(
      `The OSRM response is the error ${quote(json.code)}${json.message ? `: ${quote(json.message)}` : ''}.`,
    );
  }
  const tables = ['durations', 'distances'].filter((key) => isNested(json[key]));
  const key = reading.use('costColumn')?.trim().toLowerCase() ?? 'durations';
  if (!tables.includes(key))
    throw openChoice(`The OSRM response holds no ${quote(key)}.`, 'costColumn', tables);
  const rows = json[key] as unknown[][];
  const ragged = rows.findIndex((row) => !Array.isArray(row) || row.length !== rows[0].length);
  if (ragged >= 0) throw new InputError(`Row ${ragged + 1} of ${quote(key)} is not as long as the first.`);
  const grid = readGrid(arraysTable(rows), reading, 'none');
  for (const [name, count] of [
    ['sources', grid.height],
    ['destinations', grid.width],
  ] as const) {
    const waypoints = json[name];
    if (Array.isArray(waypoints) && waypoints.length > 0 && waypoints.length !== count) {
      throw new InputError(
        `The OSRM response lists ${waypoints.length} ${name}, but its ${key} have ${count}.`,
      );
    }
  }
  const file = matrixProblem(
    grid,
    reading,
    `the ${key} of an OSRM table, whose rows are its sources, as a matrix`,
    'sites',
  );
  const ends = [locationsOf(json.sources, grid.height), locationsOf(json.destinations, grid.width)];
  const [sites, clients] = reading.options.rows === 'clients' ? ends.reverse() : ends;
  if (sites && clients) file.coordinates = { geographic: true, sites, clients };
  return file;
}
