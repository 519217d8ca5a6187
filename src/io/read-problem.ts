import { InputError, quote } from '../input-error';
import type { Text } from './bytes/text';
import { constrain } from './constraints';
import { featuresTable, geoJsonPoints, isGeoJson } from './formats/geojson';
import { arraysTable, cellOf, isObject, type JsonObject, objectsTable } from './formats/json';
import { frameTable } from './formats/json-frame';
import { readMatrixObject } from './formats/json-matrix';
import { isKochetov, readKochetov } from './formats/kochetov';
import { npyCosts, npyPoints } from './formats/npy';
import { isOrLibrary, readOrLibrary } from './formats/orlib';
import { isOsrm, readOsrm } from './formats/osrm';
import { isTsplib, readTsplib } from './formats/tsplib';
import { type Opened, open } from './open';
import { checkOptions, isContents } from './options';
import { Reading } from './reading';
import { readEdges } from './shapes/edges';
import { readLongForm } from './shapes/long-form';
import { matrixProblem } from './shapes/matrix';
import { readGrid } from './shapes/matrix-table';
import { type PointSet, pointsProblem, readPointSet } from './shapes/points';
import { shapeOf } from './shapes/shape';
import { joinWeights } from './shapes/weights';
import { csvTable } from './tables/csv';
import { Records } from './tables/records';
import type { Table } from './tables/table';
import type { Contents, Format, ProblemFile, ReadOptions } from './types';

/** The kind of file that a format needs. Shapes, such as 'points', fit several. */
const KINDS: Partial<Record<Format, Opened['kind']>> = {
  orlib: 'text',
  kochetov: 'text',
  tsplib: 'text',
  csv: 'text',
  tsv: 'text',
  json: 'json',
  geojson: 'json',
  osrm: 'json',
  xlsx: 'xlsx',
  npy: 'npy',
};

/** Runs `read`, and adds to the message of bad input. */
function explained<Result>(read: () => Result, explain: (message: string) => string): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) error.message = explain(error.message);
    throw error;
  }
}

function tableOf(opened: Opened, { options }: Reading, delimiter?: string): Table {
  if (opened.kind === 'text') return csvTable(opened.text, delimiter);
  if (opened.kind === 'xlsx') return opened.table;
  if (opened.kind === 'npy')
    throw new InputError('A NumPy array has no ids and no named columns. Use a table.');
  const { json } = opened;
  if (isGeoJson(json)) return featuresTable(json);
  if (isObject(json)) {
    return (
      frameTable(json, options, true) ??
      arraysTable([['id', 'weight'], ...Object.entries(json).map((entry) => entry.map(cellOf))])
    );
  }
  const items = json as unknown[];
  return items.length > 0 && items.every(isObject) ? objectsTable(items, 'record') : arraysTable(items);
}

function pointSetOf(opened: Opened, reading: Reading, like?: PointSet): PointSet {
  if (opened.kind === 'npy') return npyPoints(opened.array);
  if (opened.kind === 'json' && isGeoJson(opened.json)) return geoJsonPoints(opened.json, reading, like);
  return readPointSet(new Records(tableOf(opened, reading), reading), like);
}

function withSites(clients: PointSet, reading: Reading): ProblemFile {
  const contents = reading.use('sites');
  if (contents === undefined) return pointsProblem(clients, undefined, reading);
  const sites = explained(
    () => pointSetOf(open(contents, reading, false), reading, clients),
    (message) => `In the sites file: ${message}`,
  );
  return pointsProblem(clients, sites, reading);
}

function readTable(table: Table, reading: Reading): ProblemFile {
  const records = new Records(table, reading);
  const shape = shapeOf(records);
  if (shape === 'points') return withSites(readPointSet(records), reading);
  if (shape === 'long') return readLongForm(records);
  if (shape === 'edges') return readEdges(records);
  return matrixProblem(readGrid(table, reading), reading);
}

function readBenchmark(text: Text, reading: Reading): ProblemFile | undefined {
  const { format, rows, labels } = reading.options;
  if (format === 'tsplib' || (!format && isTsplib(text))) return readTsplib(text, reading);
  if (format === 'kochetov' || (!format && isKochetov(text))) return readKochetov(text, reading);
  if (format === 'orlib') return readOrLibrary(text, reading);
  if (format || rows || labels || !isOrLibrary(text)) return undefined;
  return explained(
    () => readOrLibrary(text, reading),
    (message) => `${message} The file begins as OR-Library's do; if it is something else, pass --format.`,
  );
}

function readObject(json: JsonObject, reading: Reading): ProblemFile {
  const { options } = reading;
  const { format, xColumn, siteColumn, metric, sites } = options;
  if (format === 'osrm' || isOsrm(json)) return readOsrm(json, reading);
  const named = format === 'points' || format === 'long' || format === 'edges';
  const expected = named || (xColumn ?? siteColumn ?? metric ?? sites) !== undefined;
  const table = frameTable(json, options, expected);
  if (table && shapeOf(new Records(table, reading)) !== 'matrix') return readTable(table, reading);
  if (named) throw new InputError(`--format is ${quote(format)}, but the JSON holds no table of records.`);
  return readMatrixObject(json, reading);
}

function readMain(opened: Opened, reading: Reading): ProblemFile {
  const { format, metric, sites } = reading.options;
  if (format && (KINDS[format] ?? opened.kind) !== opened.kind) {
    throw new InputError(`--format is ${quote(format)}, but the file is ${opened.kind}.`);
  }
  if (opened.kind === 'npy' && format !== 'long' && format !== 'edges') {
    const points =
      format === 'points' || (format !== 'matrix' && (metric !== undefined || sites !== undefined));
    return points ? withSites(npyPoints(opened.array), reading) : npyCosts(opened.array, reading);
  }
  if (opened.kind === 'json') {
    const { json } = opened;
    if (isGeoJson(json)) return withSites(geoJsonPoints(json, reading), reading);
    if (format === 'geojson')
      throw new InputError('--format is "geojson", but the file is no FeatureCollection.');
    if (isObject(json)) return readObject(json, reading);
  }
  const benchmark = opened.kind === 'text' ? readBenchmark(opened.text, reading) : undefined;
  if (benchmark && reading.unused('round')) {
    reading.use('round');
    reading.remarks.push('The costs do not come from coordinates, so --round changes nothing.');
  }
  return benchmark ?? readTable(tableOf(opened, reading, format === 'tsv' ? '\t' : undefined), reading);
}

/** Reads a p-median problem from a file's contents. Bad input, and any choice left open, is an `InputError`. */
export async function readProblem(contents: Contents, options: ReadOptions = {}): Promise<ProblemFile> {
  if (!isContents(contents)) {
    throw new InputError(`The file's contents must be a Uint8Array or a string, not ${quote(contents)}.`);
  }
  checkOptions(options);
  const reading = new Reading(options);
  const file = readMain(open(contents, reading, true), reading);
  const { weights } = options;
  if (weights !== undefined) {
    file.problem.weights = explained(
      () =>
        joinWeights(new Records(tableOf(open(weights, reading, false), reading), reading), file.clientIds),
      (message) => `In the weights file: ${message}`,
    );
  }
  reading.refuseUnused();
  constrain(file, options);
  if (!reading.notes.some((note) => /^(?:No column is the|The) weight/.test(note))) {
    reading.notes.push('There is no weight, so each client counts once.');
  }
  return { ...file, notes: [...new Set([...reading.notes, ...reading.remarks])] };
}
