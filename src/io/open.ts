import { InputError } from '../input-error';
import { gunzip, isGzip, isZip, UNPACK_LIMIT, Zip } from './bytes/archive';
import { Text } from './bytes/text';
import { isJson, parseJson } from './formats/json';
import { isNpy, type NpyArray, parseNpy } from './formats/npy';
import { chooseSheet } from './formats/sheets';
import { isWorkbook, Workbook } from './formats/xlsx';
import type { Reading } from './reading';
import type { Table } from './tables/table';
import type { Contents } from './types';
import { listed } from './wording';

/** A file, out of its archive and its encoding. */
export type Opened =
  | { kind: 'text'; text: Text }
  | { kind: 'json'; json: unknown }
  | { kind: 'xlsx'; table: Table }
  | { kind: 'npy'; array: NpyArray };

/** Archives inside archives, as a workbook that was zipped and then gzipped. */
const MOST_LAYERS = 3;

/** Formats that people have and that are not read, by their first bytes. */
const UNREAD: [RegExp, string][] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old .xls workbook, or one with a password'],
  [/^PK.{28}mimetype/s, 'an OpenDocument file'],
  [/^PAR1/, 'a Parquet file'],
  [/^%PDF/, 'a PDF'],
  [/^SQLite format/, 'a GeoPackage or an SQLite database'],
  [/^\0\0'\n/, 'a shapefile'],
  [/^BZh\d1AY|^\xfd7zXZ|^\x28\xb5\x2f\xfd|^7z\xbc\xaf/, 'packed with something other than gzip or zip'],
  [/^\xff\xfe\0\0|^\0\0\xfe\xff/, 'in UTF-32'],
];

const unreadable = (what: string): InputError =>
  new InputError(`The file is ${what}, which cannot be read. Save it as CSV, xlsx or GeoJSON.`);

function openText(contents: Contents, reading: Reading): Opened {
  const text = new Text(contents, reading);
  const start = text.head.slice(0, 4096);
  if (start.replace(/[\t-\r -\uffff]/g, '').length > 8 + start.length / 50) throw unreadable('binary');
  if (/^\s*<(?:\?xml|!doctype|html|kml|gpx)/i.test(start)) throw unreadable('XML or HTML');
  const delimited = reading.options.format === 'csv' || reading.options.format === 'tsv';
  return isJson(text) && !delimited ? { kind: 'json', json: parseJson(text) } : { kind: 'text', text };
}

function onlyFileOf(zip: Zip): Uint8Array {
  const files = zip.names.filter((name) => !/\/$|^__MACOSX\/|(?:^|\/)\./.test(name));
  if (files.length !== 1)
    throw new InputError(`The archive should hold one file, but holds ${listed(files) || 'none'}.`);
  return zip.read(files[0], UNPACK_LIMIT);
}

export function open(contents: Contents, reading: Reading, isMain: boolean): Opened {
  if (typeof contents === 'string') return openText(contents, reading);
  let bytes = contents;
  for (let layer = 0; layer <= MOST_LAYERS; layer++) {
    const start = String.fromCharCode(...bytes.subarray(0, 40));
    for (const [signature, what] of UNREAD) if (signature.test(start)) throw unreadable(what);
    if (isNpy(bytes)) return { kind: 'npy', array: parseNpy(bytes) };
    if (isGzip(bytes)) bytes = gunzip(bytes);
    else if (isZip(bytes)) {
      const zip = new Zip(bytes);
      if (isWorkbook(zip)) return { kind: 'xlsx', table: chooseSheet(new Workbook(zip), reading, isMain) };
      bytes = onlyFileOf(zip);
    } else return openText(bytes, reading);
  }
  throw new InputError(`The file is packed more than ${MOST_LAYERS} times over.`);
}
