import { InputError, quote } from '../../input-error';
import { idOf } from '../ids';
import type { Reading } from '../reading';
import { type Grid, matrixProblem } from '../shapes/matrix';
import { readGrid } from '../shapes/matrix-table';
import type { ProblemFile } from '../types';
import { counted, listed, openChoice } from '../wording';
import { arraysTable, cellOf, isNested, isObject, type JsonObject, objectsTable } from './json';

/** An object's keys for its matrix, and for the ids of its rows and columns. */
const MATRIX_KEYS = ['costs', 'matrix', 'distances', 'data'];
const ROW_KEYS = ['index', 'ids', 'labels', 'names'];
const CONSTRAINTS = ['required', 'excluded', 'quotas', 'cutoff'];

function idsAt(json: JsonObject, key: string | undefined, count: number): string[] | undefined {
  if (key === undefined) return undefined;
  const ids = (json[key] as unknown[]).map((id) => idOf(cellOf(id)));
  if (ids.length !== count || new Set(ids).size !== count || ids.includes('')) {
    throw new InputError(
      `${quote(key)} should hold ${counted(count, 'different id')}, but holds ${listed(ids)}.`,
    );
  }
  return ids;
}

function weightsAt(json: JsonObject, clients: number): Float64Array {
  const { weights } = json;
  if (!Array.isArray(weights) || weights.length !== clients) {
    throw new InputError(
      `"weights" should be an array of ${counted(clients, 'number')}, one for each client.`,
    );
  }
  const bad = weights.findIndex((weight) => !Number.isFinite(weight) || weight < 0);
  if (bad >= 0)
    throw new InputError(`Weight ${bad + 1} is ${quote(weights[bad])}, not a number of at least 0.`);
  return Float64Array.from(weights);
}

/** An object of objects, as `{ "A": { "A": 0, "B": 4 }, ... }`. */
function keyedGrid(json: JsonObject, reading: Reading): Grid {
  const leading = { names: [''], cells: Object.keys(json).map((key) => [key.trim()]) };
  return readGrid(objectsTable(Object.values(json) as JsonObject[], 'row', leading), reading, 'both');
}

export const holdsMatrix = (json: JsonObject): boolean => Object.values(json).some(isNested);

/** A matrix inside an object: a problem as `solve` takes it, or a data frame. */
export function readMatrixObject(json: JsonObject, reading: Reading): ProblemFile {
  const keys = Object.keys(json);
  if (keys.length > 0 && Object.values(json).every(isObject))
    return matrixProblem(keyedGrid(json, reading), reading, { keyed: true });
  const nested = keys.filter((key) => isNested(json[key]));
  const wanted = reading.use('costColumn');
  const known = nested.filter((key) => (wanted === undefined ? MATRIX_KEYS.includes(key) : key === wanted));
  if (known.length !== 1) {
    const fault =
      known.length > 1 ? 'several matrices' : `no matrix under ${listed(wanted ? [wanted] : MATRIX_KEYS)}`;
    throw openChoice(`The JSON has ${fault}. Its keys are ${listed(keys) || 'none'}.`, 'costColumn', nested);
  }
  const constraint = CONSTRAINTS.find((key) => keys.includes(key));
  if (constraint)
    throw new InputError(
      `${quote(constraint)} is not read from a file. Use --require, --exclude and --cutoff, or call the library.`,
    );

  const [key] = known;
  const listAt = (...names: string[]): string | undefined => names.find((name) => Array.isArray(json[name]));
  const [rowName, columnName] =
    reading.options.rows === 'clients' ? ['clients', 'sites'] : ['sites', 'clients'];
  const [rowKey, columnKey] = [listAt(rowName, ...ROW_KEYS), listAt(columnName, 'columns')];
  const grid = readGrid(arraysTable(json[key] as unknown[]), reading, 'none');
  grid.rowIds = idsAt(json, rowKey, grid.height);
  grid.columnIds = idsAt(json, columnKey, grid.width);
  const file = matrixProblem(grid, reading, { kind: `${quote(key)} as a matrix` });
  if (json.weights !== undefined && !reading.weightsElsewhere) {
    file.problem.weights = weightsAt(json, file.clientIds.length);
    reading.notes.push('The weight is "weights".');
  }
  if (json.p !== undefined) {
    const p = json.p as number;
    if (!Number.isInteger(p) || p < 1 || p > file.siteIds.length)
      throw new InputError(`"p" is ${quote(p)}, not a whole number from 1 to ${file.siteIds.length}.`);
    file.problem.p = p;
  }
  const unread = keys.filter((name) => ![key, rowKey, columnKey, 'weights', 'p'].includes(name));
  if (unread.length > 0) reading.remarks.push(`Not read: ${listed(unread)}.`);
  return file;
}
