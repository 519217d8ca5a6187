// dBASE tables. The libraries for them keep deleted rows, round long ids and garble the code pages of East Asia.
import { InputError } from '../../input-error';
import { viewOf } from '../bytes/archive';
import { knownEncoding } from '../bytes/code-pages';
import { decode, decoderOf, detectCodePage } from '../bytes/encoding';
import type { Reading } from '../reading';
import { type Cell, type Row, type Table, wholeCell } from '../tables/table';
import type { Contents } from '../types';

/** Code pages by the header's language byte. 0x57, "this machine's", says nothing. */
const LANGUAGES: Record<number, number> = {
  1: 437,
  2: 850,
  3: 1252,
  19: 932,
  38: 866,
  77: 936,
  78: 949,
  79: 950,
  80: 874,
  100: 852,
  101: 866,
  120: 950,
  121: 949,
  122: 936,
  123: 932,
  124: 874,
  125: 1255,
  126: 1256,
  200: 1250,
  201: 1251,
  202: 1254,
  203: 1253,
  204: 1257,
};
const FIELD_SIZE = 32;
const END_OF_FIELDS = 0x0d;
const DELETED = 0x2a;

interface Field {
  name: Uint8Array;
  type: string;
  start: number;
  size: number;
}

export const isDbf = (bytes: Uint8Array): boolean =>
  bytes.length > 2 * FIELD_SIZE &&
  [0x03, 0x83, 0x8b, 0x30, 0x31, 0xf5].includes(bytes[0]) &&
  bytes[2] <= 12 &&
  bytes[3] <= 31 &&
  bytes[13] === 0 &&
  bytes[FIELD_SIZE + 10] === 0 &&
  /[A-Z]/.test(String.fromCharCode(bytes[FIELD_SIZE + 11]));

/** The text of a .prj or a .cpg. */
export const shortText = (contents: Contents | undefined): string | undefined =>
  (typeof contents === 'object' ? decode(contents.subarray(0, 2 ** 16), 'utf-8') : contents)?.trim() ||
  undefined;

function fieldsOf(header: Uint8Array): Field[] {
  const fields: Field[] = [];
  let start = 1;
  for (
    let at = FIELD_SIZE;
    at + FIELD_SIZE <= header.length && header[at] !== END_OF_FIELDS;
    at += FIELD_SIZE
  ) {
    const name = header.subarray(at, at + 11);
    const size = header[at + 16];
    const type = String.fromCharCode(header[at + 11]);
    fields.push({ name: name.subarray(0, name.indexOf(0) >>> 0), type, start, size });
    start += size;
  }
  return fields;
}

function cellOf(bytes: Uint8Array, type: string, textOf: (bytes: Uint8Array) => string): Cell {
  if (type === 'I' && bytes.length === 4) return viewOf(bytes).getInt32(0, true);
  if (type === 'B' && bytes.length === 8) return viewOf(bytes).getFloat64(0, true);
  const text = textOf(bytes).replaceAll('\0', '').trim();
  if (type === 'L') return /^[TY]/i.test(text) ? 'true' : /^[FN]/i.test(text) ? 'false' : '';
  if (type === 'D') return text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');
  if (type !== 'N' && type !== 'F') return text;
  // A row of stars is a null.
  if (/^\**$/.test(text)) return '';
  return /^-?\d+$/.test(text) ? wholeCell(BigInt(text)) : Number.isFinite(Number(text)) ? Number(text) : text;
}

/** A row's `line` is its record's number, which is also its shape's. */
export function dbfTable(
  bytes: Uint8Array,
  cpg: Contents | undefined,
  reading: Reading,
): Table & { count: number } {
  const damaged = new InputError('The .dbf is damaged or cut short.');
  if (bytes.length < FIELD_SIZE) throw damaged;
  const view = viewOf(bytes);
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  const fields = fieldsOf(bytes.subarray(0, start));
  if (start + count * size > bytes.length || fields.reduce((sum, field) => sum + field.size, 1) > size)
    throw damaged;

  const text = new Uint8Array(fields.length * 11 + Math.min(count * size, 2 ** 26));
  for (const [k, { name }] of fields.entries()) text.set(name, 11 * k);
  text.set(bytes.subarray(start, start + text.length - fields.length * 11), fields.length * 11);
  const stated = [shortText(cpg), LANGUAGES[bytes[29]]]
    .map((name) => name && knownEncoding(String(name)))
    .find(Boolean);
  const { name, note } = detectCodePage(text, reading.options.encoding, stated || undefined);
  if (note) reading.remarks.push(note);
  const textOf = decoderOf(name);

  function* rows(): Generator<Row> {
    yield { cells: fields.map((field) => textOf(field.name).trim()), line: 0 };
    for (let record = 0, at = start; record < count; record++, at += size) {
      if (bytes[at] === DELETED) continue;
      const cells = fields.map(({ type, start, size }) =>
        cellOf(bytes.subarray(at + start, at + start + size), type, textOf),
      );
      yield { cells, line: record + 1 };
    }
  }
  return { unit: 'record', dottedThousands: 'never', named: true, rows, count };
}
