// Formats that people have and that are not read. Naming them beats complaining of a bad cell.
import { InputError } from '../../input-error';

const SAVE = 'Save it as CSV, xlsx or GeoJSON.';
const MODEL = 'Write its costs as a matrix, or as CSV with the columns site, client and cost.';

type Sign = [pattern: RegExp, what: string, advice?: string];

const BY_BYTES: Sign[] = [
  [/^\xd0\xcf.\xe0\xa1\xb1/, 'an old .xls workbook, or one with a password'],
  [/^PK.{28}mimetype/s, 'an OpenDocument file'],
  [/^%PDF/, 'a PDF'],
  [/^ARROW1|^FEA1/, 'an Arrow or Feather file', 'Save it as Parquet.'],
  [/^fgb.fgb/s, 'FlatGeobuf', 'Save it as a GeoPackage.'],
  [/^\x89HDF|^MATLAB \d/, 'an HDF5 or MATLAB file'],
  [/^RD[XA]\d\n|^X\n\0\0\0/, "R's own data", 'Save it with write.csv.'],
  [/^BZh\d1AY|^\xfd7zXZ|^\x28\xb5\x2f\xfd|^7z\xbc\xaf/, 'packed with something other than gzip or zip'],
  [/^\xff\xfe\0\0|^\0\0\xfe\xff/, 'in UTF-32'],
];

const BY_TEXT: Sign[] = [
  [/^\s*<(?:\?xml|!doctype|html|kml|gpx)/i, 'XML or HTML'],
  [/^\s*(?:PROJC|GEOGC)R?S\[/, "a .prj, a shapefile's coordinate system", 'Give the .shp of the same name.'],
  [/^[ \t]*(?:set|param)\b[^\n,;]*:=|^[ \t]*param\b[^\n;]*:[^;]*:=/m, 'data for AMPL, GMPL or Pyomo', MODEL],
  [/^[ \t]*[a-z_]\w*[ \t]*=[ \t]*(?:\[|\{|array2d)[^;]*;[ \t]*$/im, 'data for OPL or MiniZinc', MODEL],
  [/^[ \t]*table[ \t]+\w+\(\w+, ?\w+\)/im, 'a GAMS model', MODEL],
  [/^(?:minimize|maximize)\b[\s\S]*^subject to\b|^ROWS\n N /im, 'a model for a MILP solver', MODEL],
];

export const unreadable = (what: string, advice = SAVE): InputError =>
  new InputError(`The file is ${what}, which cannot be read. ${advice}`);

function refuse(signs: Sign[], start: string): void {
  for (const [pattern, what, advice] of signs) if (pattern.test(start)) throw unreadable(what, advice);
}

export const refuseUnreadBytes = (bytes: Uint8Array): void =>
  refuse(BY_BYTES, String.fromCharCode(...bytes.subarray(0, 40)));

export function refuseUnreadText(head: string): void {
  const start = head.slice(0, 4096);
  // The separator of JSON text sequences is no sign of a binary file.
  const controls = start.replace(/[\t-\r -\uffff]/g, '').replaceAll('\x1e', '');
  if (controls.length > 8 + start.length / 50) throw unreadable('binary');
  refuse(BY_TEXT, start);
}
