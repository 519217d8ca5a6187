import type { FileMetaData, SchemaTree } from 'hyparquet';
import { InputError } from '../../input-error';
import { decodedCentre } from '../geo/centre';
import { Centres, type Layer } from '../geo/layer';
import type { Reading } from '../reading';
import { type Cell, type Row, type Table, wholeCell } from '../tables/table';
import { counted, listed } from '../wording';
import { isObject, type JsonObject } from './json';

const CELL_LIMIT = 100_000_000;
/** A column of a row group is decoded whole, on the heap. */
const GROUP_LIMIT = 2 ** 25;
/** Unpacked bytes of text, which stays on the heap, and of one column of a row group. */
const TEXT_LIMIT = 256 * 2 ** 20;
const CHUNK_LIMIT = 2 ** 30;
/** Cells decoded at a time, unless one column has more. */
const BATCH = 2 ** 22;
/** What pandas calls an index that has no name. */
const INDEX = '__index_level_0__';
const NATIVE_TYPES = ['Point', 'MultiPoint', 'Polygon', 'MultiPolygon', 'LineString', 'MultiLineString'];

/** A column of a row group. Among numbers, NaN stands for a null. */
type Chunk = Float64Array | Cell[];

interface Geometry {
  column: string;
  encoding: string;
  system: Layer['system'];
}

const utf8 = /* @__PURE__ */ new TextDecoder();

function cellOf(value: unknown): Cell {
  if (typeof value === 'string') return value.trim();
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  if (typeof value === 'bigint') return wholeCell(value);
  if (value instanceof Uint8Array) return utf8.decode(value).trim();
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'a date' : value.toISOString();
  return value === null || value === undefined ? '' : String(value);
}

function chunkOf(pages: ArrayLike<unknown>[], length: number): Chunk {
  let chunk: Chunk = new Float64Array(length);
  let at = 0;
  for (const page of pages) {
    for (let k = 0; k < page.length; k++, at++) {
      const cell = cellOf(page[k]);
      if (chunk instanceof Float64Array && typeof cell === 'string' && cell !== '')
        chunk = Array.from(chunk.subarray(0, at), (value): Cell => (Number.isNaN(value) ? '' : value));
      chunk[at] = cell === '' && chunk instanceof Float64Array ? Number.NaN : cell;
    }
  }
  return chunk;
}

/** Where GeoParquet states no system it means degrees, but null means one that is not known. */
function systemOf(crs: unknown): Layer['system'] {
  if (typeof crs === 'string') {
    return crs.startsWith('{')
      ? systemOf(JSON.parse(crs))
      : crs.includes('[')
        ? { definition: crs }
        : { name: crs };
  }
  if (!isObject(crs)) return crs === null ? undefined : 'degrees';
  return { name: isObject(crs.id) ? `${crs.id.authority}:${crs.id.code}` : undefined, definition: crs };
}

function geometriesOf({ key_value_metadata, schema }: FileMetaData): Geometry[] {
  const geo = JSON.parse(key_value_metadata?.find(({ key }) => key === 'geo')?.value ?? '{}');
  const declared = Object.entries<JsonObject>(geo.columns ?? {})
    .map(([column, { encoding, crs }]) => ({ column, encoding: String(encoding), system: systemOf(crs) }))
    .sort((a, b) => Number(b.column === geo.primary_column) - Number(a.column === geo.primary_column));
  const typed = schema.flatMap(({ name, logical_type: type }) =>
    type?.type === 'GEOMETRY' || type?.type === 'GEOGRAPHY'
      ? [{ column: name, encoding: 'WKB', system: systemOf(type.crs) }]
      : [],
  );
  return [...declared, ...typed];
}

/** GeoParquet's encoding by nested lists, whose positions are records of x and y. */
function fromNative(value: unknown, encoding: string): unknown {
  const nested = (part: unknown): unknown =>
    Array.isArray(part) ? part.map(nested) : isObject(part) ? [part.x, part.y] : part;
  return { type: NATIVE_TYPES.find((type) => type.toLowerCase() === encoding), coordinates: nested(value) };
}

function refusePastLimits({ row_groups: groups, schema }: FileMetaData, names: string[]): void {
  const read = new Set(names);
  let [rows, text] = [0, 0];
  for (const { num_rows, columns } of groups) {
    rows += Number(num_rows);
    for (const { meta_data: column } of columns) {
      const size = Number(column?.total_uncompressed_size);
      if (column?.type === 'BYTE_ARRAY' && read.has(column.path_in_schema[0])) text += size;
      if (num_rows > GROUP_LIMIT || size > CHUNK_LIMIT) {
        throw new InputError(
          `A row group is past the limit of ${GROUP_LIMIT} rows, or 1 GiB for a column. Write it with smaller groups.`,
        );
      }
    }
  }
  if (rows * Math.max(1, names.length) > CELL_LIMIT) {
    const size = `${counted(rows, 'row')} and ${counted(schema.length - 1, 'column')}`;
    throw new InputError(`A table of ${size} is past the limit of ${CELL_LIMIT} cells for Parquet.`);
  }
  if (text > TEXT_LIMIT) throw new InputError('The Parquet file is past the limit of 256 MiB of text.');
}

async function read(bytes: Uint8Array, reading: Reading): Promise<Table> {
  const { parquetMetadata, parquetRead, parquetSchema } = await import('../libraries/parquet');
  const { parseWkb } = await import('../libraries/wkb');
  const asBytes = (value: Uint8Array): Uint8Array => value;
  const parsers = { geometryFromBytes: asBytes, geographyFromBytes: asBytes };
  const metadata = parquetMetadata(bytes, { geoparquet: false, parsers });
  const geometries = geometriesOf(metadata);
  const [geometry] = geometries;
  const others = parquetSchema(metadata).children.filter(
    ({ element }) => !geometries.some(({ column }) => column === element.name),
  );
  const isFlat = ({ children, element }: SchemaTree): boolean =>
    children.length === 0 && element.repetition_type !== 'REPEATED';
  const namesOf = (columns: SchemaTree[]): string[] => columns.map(({ element }) => element.name);
  const names = namesOf(others.filter(isFlat)).sort((a, b) => Number(b === INDEX) - Number(a === INDEX));
  const nested = namesOf(others.filter((column) => !isFlat(column)));
  if (nested.length > 0) reading.remarks.push(`Columns of lists or records are not read: ${listed(nested)}.`);
  refusePastLimits(metadata, names);

  const codecs = metadata.row_groups.flatMap(({ columns }) =>
    columns.map(({ meta_data }) => meta_data?.codec),
  );
  const plain = codecs.every((codec) => codec === 'SNAPPY' || codec === 'UNCOMPRESSED');
  const compressors = plain ? undefined : (await import('../libraries/decompressors')).compressors;
  const slice = (start: number, end?: number): ArrayBuffer =>
    new Uint8Array(bytes.subarray(start, end)).buffer;
  const common = { file: { byteLength: bytes.length, slice }, metadata, compressors, parsers, utf8: false };

  async function pagesOf(
    columns: string[],
    rowStart: number,
    length: number,
  ): Promise<ArrayLike<unknown>[][]> {
    const pages = new Map(columns.map((name) => [name, [] as ArrayLike<unknown>[]]));
    await parquetRead({
      ...common,
      columns,
      rowStart,
      rowEnd: rowStart + length,
      onChunk: ({ columnName, columnData }) => pages.get(columnName)?.push(columnData),
    });
    for (const [name, parts] of pages) {
      if (parts.reduce((sum, part) => sum + part.length, 0) !== length)
        throw new Error(`${name} lacks values`);
    }
    return [...pages.values()];
  }

  const groups: { length: number; chunks: Chunk[] }[] = [];
  const centres = new Centres();
  let start = 0;
  for (const length of metadata.row_groups
    .map(({ num_rows }) => Number(num_rows))
    .filter((rows) => rows > 0)) {
    const chunks: Chunk[] = [];
    const step = Math.ceil(BATCH / length);
    for (let k = 0; k < names.length; k += step) {
      for (const pages of await pagesOf(names.slice(k, k + step), start, length))
        chunks.push(chunkOf(pages, length));
    }
    if (chunks.length !== names.length) throw new Error('two columns have one name');
    for (const page of geometry ? (await pagesOf([geometry.column], start, length))[0] : []) {
      for (const value of Array.from(page)) {
        const wkb = geometry.encoding === 'WKB';
        centres.push(
          decodedCentre(
            () => value && (wkb ? parseWkb(value as Uint8Array) : fromNative(value, geometry.encoding)),
          ),
        );
      }
    }
    groups.push({ length, chunks });
    start += length;
  }

  function* rows(): Generator<Row> {
    let line = 0;
    yield { cells: names.map((name) => (name === INDEX ? '' : name.trim())), line };
    for (const { length, chunks } of groups) {
      for (let k = 0; k < length; k++)
        yield { cells: chunks.map((chunk) => (Number.isNaN(chunk[k]) ? '' : chunk[k])), line: ++line };
    }
  }
  const layer = geometry && centres.layer(geometry.system);
  return { unit: layer ? 'feature' : 'record', dottedThousands: 'never', named: true, rows, layer };
}

export async function parquetTable(bytes: Uint8Array, reading: Reading): Promise<Table> {
  if (bytes.length < 12 || utf8.decode(bytes.subarray(-4)) !== 'PAR1')
    throw new InputError('The Parquet file is cut short, or encrypted.');
  try {
    return await read(bytes, reading);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`The Parquet file is damaged, or cannot be read here: ${(error as Error).message}.`);
  }
}
