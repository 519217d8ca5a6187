// How each routing service lays out its answer.
import { InputError, quote } from '../../input-error';
import { isNested, isObject, type JsonObject } from './json';

export interface Response {
  service: 'OSRM' | 'Valhalla' | 'GraphHopper' | 'Google';
  /** By the service's word for each measure: a row for each origin, with null for no route. */
  tables: Map<string, () => unknown[][]>;
  origins?: unknown[];
  destinations?: unknown[];
}

/** Cells of a table that comes as a list of its pairs. */
const CELL_LIMIT = 2 ** 24;

/** Any other status of a pair is a failure, which says nothing of the route. */
const GOOGLE_NO_ROUTE: unknown[] = ['ZERO_RESULTS', 'NOT_FOUND', 'MAX_ROUTE_LENGTH_EXCEEDED'];

const failure = (service: Response['service'], code: unknown, message?: unknown): InputError =>
  new InputError(
    `The ${service} response is the error ${quote(code)}${message ? `: ${quote(message)}` : ''}.`,
  );

const listOf = (value: unknown): unknown[] | undefined => (Array.isArray(value) ? value.flat() : undefined);

const nestedTables = (json: JsonObject, ...keys: string[]): Response['tables'] =>
  new Map(keys.filter((key) => isNested(json[key])).map((key) => [key, () => json[key] as unknown[][]]));

/** Tables from rows of objects, one for each pair. */
function elementTables(
  rows: unknown[],
  keys: string[],
  costOf: (element: JsonObject, key: string) => unknown,
): Response['tables'] {
  const elements = rows.map((row) => (Array.isArray(row) ? row : []));
  const held = keys.filter((key) =>
    elements.some((row) => row.some((element) => isObject(element) && key in element)),
  );
  const table = (key: string): unknown[][] =>
    elements.map((row) => row.map((element) => (isObject(element) ? costOf(element, key) : null) ?? null));
  return new Map(held.map((key) => [key, () => table(key)]));
}

/** Rows from a list in any order, whose elements say where they belong. An index of 0 may be left out. */
function arranged(elements: unknown[], ...keys: [string, string]): unknown[][] {
  const places = elements.map(
    (element) => keys.map((key) => (isObject(element) ? (element[key] ?? 0) : -1)) as number[],
  );
  const bad = places.findIndex((place) => !place.every((index) => Number.isInteger(index) && index >= 0));
  if (bad >= 0)
    throw new InputError(`Element ${bad + 1} of the response has no proper ${keys.join(' and ')}.`);
  const [height, width] = [0, 1].map((axis) =>
    places.reduce((most, place) => Math.max(most, place[axis] + 1), 0),
  );
  if (height * width > CELL_LIMIT)
    throw new InputError(`A response of ${height} × ${width} is past the limit of ${CELL_LIMIT} pairs.`);
  const rows = Array.from({ length: height }, () => Array<unknown>(width).fill(null));
  for (const [k, [row, column]] of places.entries()) {
    if (rows[row][column] !== null)
      throw new InputError(
        `Element ${k + 1} repeats the pair ${row}, ${column}. Answers to several requests cannot be joined.`,
      );
    rows[row][column] = elements[k];
  }
  return rows;
}

export function osrm(json: JsonObject): Response {
  if (typeof json.code === 'string' && json.code.toLowerCase() !== 'ok')
    throw failure('OSRM', json.code, json.message);
  const tables = nestedTables(json, 'durations', 'distances');
  return { service: 'OSRM', tables, origins: listOf(json.sources), destinations: listOf(json.destinations) };
}

const isOsrm = (json: JsonObject): boolean =>
  typeof json.code === 'string' ||
  (isNested(json.durations) && !isNested(json.costs)) ||
  (isNested(json.distances) && Array.isArray(json.sources));

/** It is verbose, with an object for each pair, or concise. */
function valhalla(json: JsonObject): Response | undefined {
  if (json.error_code !== undefined && json.status_code !== undefined)
    throw failure('Valhalla', json.error_code, json.error);
  const table = json.sources_to_targets ?? json.many_to_many ?? json.one_to_many ?? json.many_to_one;
  if (!isObject(table) && !Array.isArray(table)) return undefined;
  const tables = isObject(table)
    ? nestedTables(table, 'durations', 'distances')
    : elementTables(
        isNested(table) ? table : arranged(table, 'from_index', 'to_index'),
        ['time', 'distance'],
        (element, key) => element[key],
      );
  return { service: 'Valhalla', tables, origins: listOf(json.sources), destinations: listOf(json.targets) };
}

/** It comes at once, or as the solution of a batch job. A matrix of one's own may have the same keys, and others. */
function graphHopper(json: JsonObject): Response | undefined {
  if (typeof json.message === 'string' && Array.isArray(json.hints))
    throw failure('GraphHopper', json.message);
  if (json.status === 'waiting' || json.status === 'processing')
    throw new InputError(`The GraphHopper job is still ${json.status}. Fetch its solution again.`);
  const body = json.status === 'finished' && isObject(json.solution) ? json.solution : json;
  const tables = nestedTables(body, 'times', 'distances', 'weights');
  const alone = Object.keys(body).every((key) => tables.has(key) || key === 'info' || key === 'hints');
  const marked = body !== json || isObject(json.info) || tables.has('times') || tables.has('weights');
  return tables.size > 0 && alone && marked ? { service: 'GraphHopper', tables } : undefined;
}

/** The Distance Matrix API, from the web service or from the browser's library. */
function googleMatrix(json: JsonObject): Response | undefined {
  const { rows, status } = json;
  const origins = listOf(json.origin_addresses ?? json.originAddresses);
  if (!Array.isArray(rows) || !(origins || Array.isArray(rows[0]?.elements) || json.error_message))
    return undefined;
  if (status !== undefined && status !== 'OK') throw failure('Google', status, json.error_message);
  const tables = elementTables(
    rows.map((row) => row?.elements),
    ['duration', 'duration_in_traffic', 'distance'],
    ({ status = 'OK', ...element }, key) => {
      if (status === 'OK') return (element[key] as JsonObject)?.value ?? 'missing';
      if (GOOGLE_NO_ROUTE.includes(status)) return null;
      throw failure('Google', status);
    },
  );
  const destinations = listOf(json.destination_addresses ?? json.destinationAddresses);
  return { service: 'Google', tables, origins, destinations };
}

/** The Routes API. It leaves out every 0, and writes a duration as "160s". */
function googleRoutes(elements: unknown[]): Response | undefined {
  const has = (...keys: string[]): boolean =>
    elements.slice(0, 1000).some((element) => isObject(element) && keys.some((key) => key in element));
  const [first] = elements;
  if (isObject(first) && isObject(first.error))
    throw failure('Google', first.error.status, first.error.message);
  const camel = has('originIndex', 'destinationIndex');
  const marked =
    has('condition', 'distanceMeters', 'distance_meters') ||
    (isObject(first) && /s$/.test(`${first.duration}`));
  if (!marked || !(camel || has('origin_index', 'destination_index'))) return undefined;
  const rows = camel
    ? arranged(elements, 'originIndex', 'destinationIndex')
    : arranged(elements, 'origin_index', 'destination_index');
  const keys = ['duration', 'staticDuration', 'static_duration', 'distanceMeters', 'distance_meters'];
  const tables = elementTables(rows, keys, (element, key) => {
    const { status, condition } = element;
    if (condition === 'ROUTE_NOT_FOUND' || condition === 2) return null;
    if (isObject(status) && status.code) throw failure('Google', status.code, status.message);
    const routed = condition !== undefined || keys.some((other) => other in element);
    const value = element[key] ?? (routed ? 0 : null);
    if (isObject(value)) return Number(value.seconds ?? 0) + Number(value.nanos ?? 0) / 1e9;
    return typeof value === 'string' && /^[\d.]+s$/.test(value) ? Number(value.slice(0, -1)) : value;
  });
  return { service: 'Google', tables };
}

export function responseOf(json: unknown): Response | undefined {
  if (Array.isArray(json)) return googleRoutes(json);
  if (!isObject(json)) return undefined;
  return valhalla(json) ?? googleMatrix(json) ?? graphHopper(json) ?? (isOsrm(json) ? osrm(json) : undefined);
}
