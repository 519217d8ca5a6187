// The tables that routing services answer with. In all, the origins are the sites and time is the cost.
import { InputError, quote } from '../../input-error';
import { idOf } from '../ids';
import type { Reading } from '../reading';
import { matrixProblem } from '../shapes/matrix';
import { readGrid } from '../shapes/matrix-table';
import { ROUNDING } from '../tables/numbers';
import type { ProblemFile } from '../types';
import { openChoice } from '../wording';
import { arraysTable, isObject, type JsonObject } from './json';
import type { Response } from './routing-services';

/** A place as OSRM or Valhalla gives it, as longitude and latitude. */
const locationOf = ({ location, lon, lat }: JsonObject): unknown => location ?? [lon, lat];

/** Where the service put its waypoints, if it gives all of them. */
function locationsOf(waypoints: unknown[] | undefined, count: number): Float64Array | undefined {
  const values = waypoints?.flatMap((waypoint) => (isObject(waypoint) ? locationOf(waypoint) : undefined));
  return values?.length === 2 * count && values.every(Number.isFinite)
    ? Float64Array.from(values as number[])
    : undefined;
}

/** Addresses serve as ids if they tell the places apart. */
function addressesOf(waypoints: unknown[] | undefined): string[] | undefined {
  if (!waypoints?.length || !waypoints.every((waypoint) => typeof waypoint === 'string')) return undefined;
  const ids = waypoints.map(idOf);
  return new Set(ids).size === ids.length && !ids.includes('') ? ids : undefined;
}

/** Services call one measure by several words, and any of them will do for any service. */
const measureOf = (key: string): string =>
  key
    .toLowerCase()
    .replace(/[^a-z]/g, '')
    .replace(/meters$|s$/, '')
    .replace(/^time$/, 'duration');

function chooseTable({ service, tables }: Response, reading: Reading): string {
  const keys = [...tables.keys()];
  const given = reading.use('costColumn');
  const wanted = given ?? (keys.length === 1 && service !== 'OSRM' ? keys[0] : 'durations');
  const key = keys.find((name) => measureOf(name) === measureOf(wanted));
  if (key === undefined)
    throw openChoice(`The ${service} response holds no ${quote(wanted)}.`, 'costColumn', keys);
  return key;
}

function checkRows(rows: unknown[][], key: string, { service, tables }: Response): void {
  for (const [k, row] of rows.entries()) {
    if (!Array.isArray(row) || row.length !== rows[0].length)
      throw new InputError(`Row ${k + 1} of ${quote(key)} is not as long as the first.`);
    const negative = row.findIndex((value) => (value as number) < -ROUNDING);
    if (negative < 0) continue;
    const others = [...tables.keys()].filter((other) => other !== key);
    throw openChoice(
      `The ${service} response has ${row[negative]} among its ${key}, from origin ${k + 1} to destination ${negative + 1}. ` +
        'A router may give that for two places close together on one road. Write 0 there, or null for no route.',
      'costColumn',
      others,
    );
  }
}

export function readResponse(response: Response, reading: Reading): ProblemFile {
  const { service, origins, destinations } = response;
  const key = chooseTable(response, reading);
  const rows = (response.tables.get(key) as () => unknown[][])();
  checkRows(rows, key, response);
  const grid = readGrid(arraysTable(rows), reading, 'none');
  for (const [name, waypoints, count] of [
    ['sources', origins, grid.height],
    ['destinations', destinations, grid.width],
  ] as const) {
    if (waypoints?.length && waypoints.length !== count)
      throw new InputError(
        `The ${service} response lists ${waypoints.length} ${name}, but its ${key} have ${count}.`,
      );
  }
  const [rowIds, columnIds] = [addressesOf(origins), addressesOf(destinations)];
  if (rowIds && columnIds) Object.assign(grid, { rowIds, columnIds });
  const kind = `the ${key} of ${service === 'OSRM' ? 'an' : 'a'} ${service} table, whose rows are its sources, as a matrix`;
  const file = matrixProblem(grid, reading, { kind, rows: 'sites' });
  const ends = [locationsOf(origins, grid.height), locationsOf(destinations, grid.width)];
  const [sites, clients] = reading.options.rows === 'clients' ? ends.reverse() : ends;
  if (sites && clients) file.coordinates = { geographic: true, sites, clients };
  return file;
}
