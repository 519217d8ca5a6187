import { InputError } from '../input-error';
import { gunzip, isGzip, isZip, UNPACK_LIMIT, Zip } from './bytes/archive';
import { Text } from './bytes/text';
import { dbfTable, isDbf } from './formats/dbf';
import { geoPackageTable } from './formats/geopackage';
import { firstKeys, isJson, parseJson } from './formats/json-parse';
import { isNpy, type NpyArray, parseNpy } from './formats/npy';
import { parquetTable } from './formats/parquet';
import { isShapefile, shapefileTable } from './formats/shapefile';
import { chooseSheet, SheetChooser } from './formats/sheets';
import { refuseUnreadBytes, refuseUnreadText, unreadable } from './formats/unread';
import { Workbook, workbookPath } from './formats/xlsx';
import { isContents } from './options';
import type { Reading } from './reading';
import { filtered, type Table } from './tables/table';
import type { Contents, FileParts, SideFile, Source } from './types';
import { listed } from './wording';

/** A file, out of its archive and its encoding. */
export type Opened =
  | { kind: 'text'; text: Text }
  | { kind: 'json'; json: unknown; keys: string[]; chooser: SheetChooser }
  | { kind: 'xlsx' | 'Parquet' | 'a GeoPackage' | 'a shapefile' | 'a .dbf'; table: Table }
  | { kind: 'npy'; array: NpyArray };

/** Archives inside archives, as a workbook that was zipped and then gzipped. */
const MOST_LAYERS = 3;

/** What a download has beside its data. */
const PAPERS = /(?:^|\/)(?:read_?me|licen[cs]e)[^/]*$|\.(?:pdf|html?|md|xml|qmd|qml)$/i;

const startsWith = (bytes: Uint8Array, text: string): boolean =>
  String.fromCharCode(...bytes.subarray(0, text.length)) === text;

class Opener {
  readonly chooser: SheetChooser;

  constructor(
    private readonly reading: Reading,
    private parts: FileParts,
    private readonly file?: SideFile,
  ) {
    this.chooser = new SheetChooser(reading, parts.sheet, file);
  }

  async open(): Promise<Opened> {
    const { reading, chooser } = this;
    for (let layer = 0; layer <= MOST_LAYERS; layer++) {
      const bytes = this.parts.contents;
      if (typeof bytes === 'string') return this.text(bytes);
      refuseUnreadBytes(bytes);
      if (isNpy(bytes)) return { kind: 'npy', array: parseNpy(bytes) };
      if (startsWith(bytes, 'PAR1\x15'))
        return { kind: 'Parquet', table: await parquetTable(bytes, reading) };
      if (isShapefile(bytes))
        return { kind: 'a shapefile', table: await shapefileTable(bytes, this.parts, reading) };
      if (isDbf(bytes)) return { kind: 'a .dbf', table: dbfTable(bytes, this.parts.cpg, reading) };
      if (startsWith(bytes, 'SQLite format 3\0')) {
        const choose = (names: string[]): string => chooser.choose(names, 'layer');
        return { kind: 'a GeoPackage', table: await geoPackageTable(bytes, choose, chooser.wanted) };
      }
      if (isGzip(bytes)) this.parts = { ...this.parts, contents: gunzip(bytes) };
      else if (isZip(bytes)) {
        const zip = new Zip(bytes);
        const path = workbookPath(zip);
        if (path) return this.sheet(new Workbook(zip, path));
        this.parts = this.fileOf(zip);
      } else return this.text(bytes);
    }
    throw new InputError(`The file is packed more than ${MOST_LAYERS} times over.`);
  }

  private get skip(): number {
    return this.file ? 0 : (this.reading.use('skip') ?? 0);
  }

  private text(contents: Contents): Opened {
    const { reading, chooser } = this;
    const text = new Text(contents, reading, this.skip);
    refuseUnreadText(text.head);
    const delimited = reading.options.format === 'csv' || reading.options.format === 'tsv';
    if (delimited || !isJson(text)) return { kind: 'text', text };
    return { kind: 'json', json: parseJson(text), keys: firstKeys(text), chooser };
  }

  private sheet(workbook: Workbook): Opened {
    const { skip } = this;
    const table = chooseSheet(workbook, this.chooser);
    return { kind: 'xlsx', table: skip > 0 ? filtered(table, ({ line }) => line > skip) : table };
  }

  /** The archive's one file, or a shapefile with the files that belong to it. */
  private fileOf(zip: Zip): FileParts {
    const files = zip.names.filter((name) => !/\/$|^__MACOSX\/|(?:^|\/)\./.test(name));
    const read = (name: string): Uint8Array => zip.read(name, UNPACK_LIMIT);
    const data = files.length === 1 ? files : files.filter((name) => !PAPERS.test(name));
    if (data.length === 1) return { contents: read(data[0]) };
    if (files.some((name) => /\.gdbtable$/i.test(name)))
      throw unreadable('a file geodatabase', 'Save it as a GeoPackage.');
    const stems = files.filter((name) => /\.shp$/i.test(name)).map((name) => name.slice(0, -4));
    if (stems.length === 0)
      throw new InputError(
        `The archive should hold one file or a shapefile, but holds ${listed(files) || 'none'}.`,
      );
    const short = stems.map((stem) => stem.slice(stem.lastIndexOf('/') + 1));
    const titles = new Set(short).size === short.length ? short : stems;
    const stem = stems[titles.indexOf(this.chooser.choose(titles, 'shapefile'))];
    const [contents, dbf, prj, cpg] = ['shp', 'dbf', 'prj', 'cpg'].map((ending) => {
      const name = files.find((other) => other.toLowerCase() === `${stem}.${ending}`.toLowerCase());
      return name === undefined ? undefined : read(name);
    });
    return { contents: contents as Uint8Array, dbf, prj, cpg };
  }
}

/** `file` says which file it is, unless it is the main one. */
export async function open(source: Source, reading: Reading, file?: SideFile): Promise<Opened> {
  const opener = new Opener(reading, isContents(source) ? { contents: source } : source, file);
  const opened = await opener.open();
  if (opened.kind !== 'json') opener.chooser.refuseUnused();
  return opened;
}
