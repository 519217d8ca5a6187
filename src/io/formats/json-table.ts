import type { Reading } from '../reading';
import type { Table } from '../tables/table';
import { arraysTable, isObject, type JsonObject, objectsTable } from './json';
import { featuresTable, hasFeatures } from './json-features';

const isRecords = (value: unknown): value is JsonObject[] =>
  Array.isArray(value) && value.length > 0 && value.every(isObject);

/** The keys of an object under which lists of records stand, as under "data" in pandas' `orient="table"`. */
export function recordKeys(json: unknown): string[] {
  if (!isObject(json) || hasFeatures(json)) return [];
  return Object.keys(json).filter((key) => isRecords(json[key]));
}

/** The JSON as a table, if it is features or a list. `order` gives the first record's keys as they were written. */
export function listTable(json: unknown, order: string[] = []): Table | undefined {
  if (hasFeatures(json)) return featuresTable(json);
  if (!Array.isArray(json)) return undefined;
  if (isRecords(json)) return objectsTable(json, 'record', undefined, order);
  return arraysTable(
    json.length > 0 && json.every((item) => typeof item !== 'object' || !item) ? [json] : json,
  );
}

export function wrappedTable(json: JsonObject, key: string, reading: Reading): Table {
  reading.remarks.push(`The records are those under ${JSON.stringify(key)}.`);
  return listTable(json[key]) as Table;
}
