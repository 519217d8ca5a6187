import { InputError } from '../../input-error';
import { viewOf } from '../bytes/archive';
import { decodedCentre, without } from '../geo/centre';
import { Centres, type Layer } from '../geo/layer';
import type { Database, Value } from '../libraries/sqlite';
import { type Cell, type Row, type Table, wholeCell } from '../tables/table';
import { counted } from '../wording';

const SIZE_LIMIT = 2 ** 30;
/** Of the table that is read, which is held on the heap. */
const CELL_LIMIT = 20_000_000;
/** Bytes of a geometry's bounding box, by the three bits that say what it holds. */
const ENVELOPES = [0, 32, 48, 48, 64];

const identifier = (name: Value): string => `"${String(name).replaceAll('"', '""')}"`;

function cellOf(value: Value): Cell {
  if (typeof value === 'bigint') return wholeCell(value);
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  return typeof value === 'string' ? value.trim() : value ? 'binary data' : '';
}

/** SQLite reads a file that is cut short until it misses a page, so its header's count of pages is checked first. */
function checked(bytes: Uint8Array): Uint8Array {
  if (bytes.length > SIZE_LIMIT) throw new InputError('The GeoPackage is past the limit of 1 GiB.');
  const view = viewOf(bytes);
  const pageSize = bytes.length < 100 ? Infinity : view.getUint16(16) === 1 ? 65536 : view.getUint16(16);
  const counts = bytes.length >= 100 && view.getUint32(24) === view.getUint32(92);
  if (bytes.length % pageSize !== 0 || (counts && view.getUint32(28) * pageSize > bytes.length))
    throw new InputError('The GeoPackage is cut short.');
  // QGIS leaves files in the mode that needs a second file beside them. The copy is in the plain mode.
  return new Uint8Array(bytes).fill(1, 18, 20);
}

function systemOf(database: Database, id: Value): Layer['system'] {
  const query = 'SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys';
  const [[organization, code, definition] = []] = database.rows(`${query} WHERE srs_id = ${Number(id)}`);
  if (Number(id) <= 0 || /^LOCAL_CS|^ENGCRS/.test(String(definition))) return undefined;
  return {
    name: /^(?:EPSG|ESRI)$/i.test(String(organization)) ? `${organization}:${code}` : undefined,
    definition: /\[/.test(String(definition)) ? String(definition) : undefined,
  };
}

async function tableOf(
  database: Database,
  choose: (names: string[]) => string,
  wanted?: string,
): Promise<Table> {
  const tables = [...database.rows("SELECT name FROM sqlite_master WHERE type = 'table'")].flat().map(String);
  const layers = tables.includes('gpkg_geometry_columns')
    ? [...database.rows('SELECT table_name, column_name, srs_id FROM gpkg_geometry_columns')]
    : [];
  const own = tables.filter((name) => !/^(?:gpkg|rtree|sqlite)_|^layer_styles$/.test(name));
  const located = own.filter((name) => layers.some(([layer]) => layer === name));
  if (own.length === 0) throw new InputError('The GeoPackage holds no table.');
  const name = choose(wanted === undefined && located.length > 0 ? located : own);

  const [, shapeColumn, systemId] = layers.find(([layer]) => layer === name) ?? [];
  const columns = [...database.rows(`PRAGMA table_info(${identifier(name)})`)].map((column) =>
    String(column[1]),
  );
  const names = columns.filter((column) => column.toLowerCase() !== String(shapeColumn).toLowerCase());
  const [[count]] = database.rows(`SELECT count(*) FROM ${identifier(name)}`);
  if (Number(count) * columns.length > CELL_LIMIT) {
    const size = `${counted(Number(count), 'row')} and ${counted(columns.length, 'column')}`;
    throw new InputError(`A table of ${size} is past the limit of ${CELL_LIMIT} cells for a GeoPackage.`);
  }

  const { parseWkb } = await import('../libraries/wkb');
  const rows: Row[] = [{ cells: names.map((column) => column.trim()), line: 0 }];
  const centres = new Centres();
  const selected = [...names, ...(shapeColumn ? [shapeColumn] : [])].map(identifier);
  for (const values of database.rows(`SELECT ${selected} FROM ${identifier(name)}`)) {
    if (shapeColumn) {
      const blob = values.pop();
      const decode = (bytes: Uint8Array): unknown =>
        parseWkb(bytes.subarray(8 + ENVELOPES[(bytes[3] >> 1) & 7]));
      centres.push(blob instanceof Uint8Array ? decodedCentre(() => decode(blob)) : without('missing'));
    }
    rows.push({ cells: values.map(cellOf), line: rows.length });
  }
  const layer = shapeColumn ? centres.layer(systemOf(database, systemId)) : undefined;
  return {
    unit: layer ? 'feature' : 'record',
    dottedThousands: 'never',
    named: true,
    rows: () => rows,
    layer,
  };
}

/** One table of a GeoPackage, or of any SQLite database. Tables without geometry count if one is `wanted`. */
export async function geoPackageTable(
  bytes: Uint8Array,
  choose: (names: string[]) => string,
  wanted?: string,
): Promise<Table> {
  const copy = checked(bytes);
  if (typeof WebAssembly === 'undefined')
    throw new InputError('Reading a GeoPackage needs WebAssembly, which is off here. Export it as GeoJSON.');
  const { openDatabase } = await import('../libraries/sqlite');
  const database = await openDatabase(copy);
  try {
    return await tableOf(database, choose, wanted);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The GeoPackage is damaged: ${(error as Error).message ?? error}.`);
  } finally {
    database.close();
  }
}
