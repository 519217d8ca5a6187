import { InputError } from '../../input-error';
import { viewOf } from '../bytes/archive';
import { decodedCentre } from '../geo/centre';
import { refuseTooMany } from '../ids';
import type { Reading } from '../reading';
import type { Table } from '../tables/table';
import type { FileParts } from '../types';
import { counted } from '../wording';
import { dbfTable, shortText } from './dbf';

const HEADER = 100;
/** Bytes of one shape: two million corners, which are all on the heap while its centre is found. */
const SHAPE_LIMIT = 32 * 2 ** 20;

export const isShapefile = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && viewOf(bytes).getUint32(0) === 9994;

/** Where each record begins, and where the last one ends. */
function offsetsOf(shp: Uint8Array): number[] {
  const view = viewOf(shp);
  const cut = new InputError('The shapefile is damaged or cut short.');
  const end = shp.length < HEADER ? Infinity : 2 * view.getUint32(24);
  if (end > shp.length) throw cut;
  // An index begins with the first record's offset, in words, where a shapefile has the record's number.
  if (end > HEADER + 4 && view.getUint32(HEADER) === HEADER / 2)
    throw new InputError("The file is a .shx, a shapefile's index. Give the .shp of the same name.");
  const offsets = [HEADER];
  for (let at = HEADER; at < end; offsets.push(at)) {
    const size = at + 8 > end ? Infinity : 2 * view.getUint32(at + 4);
    at += 8 + size;
    if (at > end) throw cut;
    if (size > SHAPE_LIMIT)
      throw new InputError(
        `Feature ${offsets.length} is past the limit of ${SHAPE_LIMIT / 2 ** 20} MiB for a shape.`,
      );
    refuseTooMany(offsets.length);
  }
  return offsets;
}

export async function shapefileTable(
  shp: Uint8Array,
  { dbf, prj, cpg }: FileParts,
  reading: Reading,
): Promise<Table> {
  const offsets = offsetsOf(shp);
  if (typeof dbf !== 'object') {
    throw new InputError(
      'The shapefile comes without its .dbf, which holds the ids and the weights. Keep the two together, or zip them.',
    );
  }
  const table = dbfTable(dbf, cpg, reading);
  if (table.count !== offsets.length - 1) {
    throw new InputError(
      `The shapefile has ${counted(offsets.length - 1, 'shape')}, but its .dbf has ${counted(table.count, 'record')}.`,
    );
  }
  const { parseShp } = await import('../libraries/shapes');
  // One shape at a time, as a file of its own, so that the corners of all are never held at once.
  const geometryAt = (line: number): unknown => {
    const record = shp.subarray(offsets[line - 1], offsets[line]);
    const single = new Uint8Array(HEADER + record.length);
    single.set(shp.subarray(0, HEADER));
    single.set(record, HEADER);
    return parseShp(single)[0];
  };
  const definition = shortText(prj);
  const system = definition ? { definition } : undefined;
  return {
    ...table,
    unit: 'feature',
    layer: { system, centreAt: (line) => decodedCentre(() => geometryAt(line)) },
  };
}
