import { InputError, quote } from '../input-error';
import type { Text } from './bytes/text';
import { constrain } from './constraints';
import { checkCosts } from './cost-remarks';
import { isObject, type JsonObject } from './formats/json';
import { hasFeatures } from './formats/json-features';
import { frameTable } from './formats/json-frame';
import { holdsMatrix, readMatrixObject } from './formats/json-matrix';
import { recordKeys } from './formats/json-table';
import { isKochetov, readKochetov } from './formats/kochetov';
import { LOCATION_FORMATS, readLocation } from './formats/location';
import { locationFormatOf } from './formats/location-layout';
import { type NpyArray, npyCosts, npyPoints, npyTable } from './formats/npy';
import { isOrLibrary, readOrLibrary } from './formats/orlib';
import { readResponse } from './formats/routing';
import { osrm, responseOf } from './formats/routing-services';
import { isTsplib, readTsplib } from './formats/tsplib';
import { joinBesideCosts } from './joins/beside-costs';
import { joinWeights } from './joins/weights';
import { addModel } from './model';
import { type Opened, open } from './open';
import { checkOptions, isSource } from './options';
import { type PointSet, readPointSet } from './points/point-set';
import { pointsProblem } from './points/problem';
import { Reading } from './reading';
import { readCondensed } from './shapes/condensed';
import { readEdges } from './shapes/edges';
import { readLongForm } from './shapes/long-form';
import { readMatrixTable } from './shapes/matrix-file';
import { shapeOf } from './shapes/shape';
import { SideFiles, tableOf } from './side-files';
import { Records } from './tables/records';
import type { Table } from './tables/table';
import type { Format, ProblemFile, ReadOptions, Source } from './types';
import { explained, inFile, listed } from './wording';

/** The kind of file that a format needs. Shapes, such as 'points', fit several. */
const KINDS: Partial<Record<Format, Opened['kind']>> = {
  orlib: 'text',
  kochetov: 'text',
  tsplib: 'text',
  ...Object.fromEntries(LOCATION_FORMATS.map((format) => [format, 'text'])),
  csv: 'text',
  tsv: 'text',
  json: 'json',
  geojson: 'json',
  osrm: 'json',
  xlsx: 'xlsx',
  npy: 'npy',
};

const DBF_ALONE =
  "The file is a .dbf: a shapefile's table, without its shapes. Give the .shp of the same name, or a zip of both.";

/** The main file gives either the costs, or the clients' points. */
type Main = ProblemFile | PointSet;

function readTable(table: Table, reading: Reading, files: SideFiles): Main {
  if (reading.options.format === 'condensed') return readCondensed(table, reading);
  const records = new Records(table, reading);
  const shape = shapeOf(records, files.evidence);
  if (shape === 'points')
    return readPointSet(records, reading.options.sites === undefined ? ['clients', 'sites'] : ['clients']);
  if (shape === 'long') return readLongForm(records);
  return shape === 'edges' ? readEdges(records) : readMatrixTable(records);
}

async function readBenchmark(text: Text, reading: Reading): Promise<ProblemFile | undefined> {
  const { format, rows, labels, features } = reading.options;
  if (format === 'tsplib' || (!format && isTsplib(text))) return readTsplib(text, reading);
  if (format === 'kochetov' || (!format && isKochetov(text))) return readKochetov(text, reading);
  const named = LOCATION_FORMATS.find((known) => known === format);
  if (named) return readLocation(named, text, reading);
  if (format !== 'orlib' && (format || rows || labels || features)) return undefined;
  const location = locationFormatOf(text);
  if (location) {
    return explained(
      () => readLocation(location, text, reading),
      (message) => `${message} The file was read as --format ${location}, since it begins as those do.`,
    );
  }
  if (format) return readOrLibrary(text, reading);
  if (!isOrLibrary(text)) return undefined;
  return explained(
    () => readOrLibrary(text, reading),
    (message) =>
      `${message} The file begins as OR-Library's do; if it is something else, pass --format, or --skip 1 for a line of counts.`,
  );
}

function readObject(json: JsonObject, reading: Reading, files: SideFiles): Main {
  const { options } = reading;
  const { format, xColumn, siteColumn, metric, sites, features } = options;
  const named = format === 'points' || format === 'long' || format === 'edges';
  const expected = named || (xColumn ?? siteColumn ?? metric ?? sites ?? features) !== undefined;
  const table = frameTable(json, options, expected);
  if (table && shapeOf(new Records(table, reading), files.evidence) !== 'matrix')
    return readTable(table, reading, files);
  if (named) throw new InputError(`--format is ${quote(format)}, but the JSON holds no table of records.`);
  return readMatrixObject(json, reading);
}

function readArray(array: NpyArray, reading: Reading, files: SideFiles): Main {
  const { format, metric, features, sites, rows } = reading.options;
  if (format === 'long' || format === 'edges')
    throw new InputError('A NumPy array has no ids and no named columns. Use a table.');
  if (features !== undefined || metric === 'gower') return readTable(npyTable(array), reading, files);
  const { evidence } = files;
  const isAlike =
    evidence === 'array' ||
    (array.height > array.width && (array.width === 2 || evidence?.numeric().length === array.width));
  const points = metric !== undefined || (sites !== undefined && rows === undefined && isAlike);
  return format === 'points' || (points && format !== 'matrix') ? npyPoints(array) : npyCosts(array, reading);
}

async function readMain(opened: Opened, reading: Reading, files: SideFiles): Promise<Main> {
  const { format } = reading.options;
  if (format && (KINDS[format] ?? opened.kind) !== opened.kind)
    throw new InputError(`--format is ${quote(format)}, but the file is ${opened.kind}.`);
  if (opened.kind === 'npy') return readArray(opened.array, reading, files);
  if (opened.kind === 'a .dbf' && !format) {
    const records = new Records(opened.table, reading);
    const shape = await Promise.resolve()
      .then(() => shapeOf(records, files.evidence))
      .catch(() => 'matrix');
    if (shape === 'matrix')
      throw new InputError(
        `${DBF_ALONE} Its columns, ${listed(records.names)}, show neither coordinates nor pairs.`,
      );
  }
  if (opened.kind === 'json' && !hasFeatures(opened.json)) {
    const { json } = opened;
    if (format === 'geojson')
      throw new InputError('--format is "geojson", but the file is no FeatureCollection.');
    const response = format === 'osrm' && isObject(json) ? osrm(json) : responseOf(json);
    const bare = isObject(json) && (recordKeys(json).length === 0 || holdsMatrix(json));
    if (response || bare) opened.chooser.refuseUnused();
    if (response) return readResponse(response, reading);
    if (bare) return readObject(json, reading, files);
  }
  const benchmark = opened.kind === 'text' ? await readBenchmark(opened.text, reading) : undefined;
  if (benchmark && reading.unused('round')) {
    reading.use('round');
    reading.remarks.push('The costs do not come from coordinates, so --round changes nothing.');
  }
  return (
    benchmark ?? readTable(tableOf(opened, reading, format === 'tsv' ? '\t' : undefined), reading, files)
  );
}

/** Adds what the files of sites, of existing sites and of clients give. */
async function withPlaces(main: Main, reading: Reading, files: SideFiles): Promise<ProblemFile> {
  if ('problem' in main) {
    const [sites, clients, existing] = (['sites', 'clients', 'existing'] as const).map((file) =>
      files.records(file),
    );
    await joinBesideCosts(main, { sites, clients, existing }, reading);
    return main;
  }
  if (reading.options.clients !== undefined)
    throw new InputError(
      '--clients goes beside a file of costs. A file of points holds the clients itself, and --sites gives the candidates.',
    );
  const byId = await inFile('existing', () => files.holdsOnlyIds('existing', main));
  const sites = await files.points('sites', main);
  const file = await pointsProblem(
    { clients: main, sites, existing: byId ? undefined : await files.points('existing', main) },
    reading,
  );
  if (byId) await joinBesideCosts(file, { existing: files.records('existing') }, reading);
  return file;
}

/** Reads a problem from a file's contents. Bad input, and any choice left open, is an `InputError`. */
export async function readProblem(contents: Source, options: ReadOptions = {}): Promise<ProblemFile> {
  if (!isSource(contents)) {
    throw new InputError(`The file's contents must be a Uint8Array or a string, not ${quote(contents)}.`);
  }
  checkOptions(options);
  const reading = new Reading(options);
  const opened = await open(contents, reading);
  const files = new SideFiles(reading);
  await files.open();
  const file = await withPlaces(await readMain(opened, reading, files), reading, files);
  const weights = files.records('weights');
  if (weights) file.problem.weights = await inFile('weights', () => joinWeights(weights, file));
  checkCosts(file, reading);
  await addModel(file, await constrain(file, reading), reading);
  reading.refuseUnused();
  if (!reading.notes.some((note) => /^(?:No column is the|The) weight/.test(note))) {
    reading.notes.push('There is no weight, so each client counts once.');
  }
  return { ...file, notes: [...new Set([...reading.notes, ...reading.remarks])] };
}
