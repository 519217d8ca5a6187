import { InputError } from '../input-error';
import { arraysTable, cellOf, type JsonObject } from './formats/json';
import { frameTable } from './formats/json-frame';
import { listTable, recordKeys, wrappedTable } from './formats/json-table';
import { npyPoints, npyTable } from './formats/npy';
import { type Opened, open } from './open';
import { takeAxes } from './points/axes';
import { type PointSet, readPointSet } from './points/point-set';
import type { Reading } from './reading';
import { csvTable } from './tables/csv';
import { Records } from './tables/records';
import type { Table } from './tables/table';
import type { SideFile } from './types';
import { inFile } from './wording';

/** What a file holds, as a table. An object in JSON that is nothing else gives a number for each id. */
export function tableOf(opened: Opened, reading: Reading, delimiter?: string): Table {
  if (opened.kind === 'text') return csvTable(opened.text, delimiter);
  if (opened.kind === 'npy') return npyTable(opened.array);
  if (opened.kind !== 'json') return opened.table;
  const { json, keys, chooser } = opened;
  const lists = recordKeys(json);
  if (lists.length > 0) return wrappedTable(json as JsonObject, chooser.choose(lists, 'list'), reading);
  chooser.refuseUnused();
  return (
    listTable(json, keys) ??
    frameTable(json as JsonObject, reading.options, true) ??
    arraysTable([['id', 'weight'], ...Object.entries(json as JsonObject).map((entry) => entry.map(cellOf))])
  );
}

/** The files beside the main one. */
export class SideFiles {
  private readonly files = new Map<SideFile, { opened: Opened; table: Table }>();

  constructor(private readonly reading: Reading) {}

  async open(): Promise<void> {
    const { reading } = this;
    for (const file of ['sites', 'clients', 'existing', 'weights'] as const) {
      const source = reading.options[file];
      if (source === undefined) continue;
      await inFile(file, async () => {
        const opened = await open(source, reading, file);
        this.files.set(file, { opened, table: tableOf(opened, reading) });
        // So that a file without a table is refused under its own name.
        new Records(this.files.get(file)?.table as Table, reading);
      });
    }
    const clients = this.records('clients');
    const weighs =
      reading.options.weightColumn === undefined
        ? clients?.has('weight')
        : clients?.given('weightColumn') !== undefined;
    reading.weightsElsewhere = this.files.has('weights') || Boolean(weighs);
  }

  /** The file's records, with no column taken yet. */
  records(file: SideFile): Records | undefined {
    const { opened, table } = this.files.get(file) ?? {};
    if (opened?.kind === 'npy')
      throw new InputError(
        `In the ${file} file: A NumPy array has no ids and no named columns. Use a table.`,
      );
    return table && new Records(table, this.reading);
  }

  /** The sites, as evidence of what the main file holds. */
  get evidence(): Records | 'array' | undefined {
    const file = this.files.has('sites') ? 'sites' : 'existing';
    return this.files.get(file)?.opened.kind === 'npy' ? 'array' : this.records(file);
  }

  /** Whether a file only names places, and does not say where they are. */
  holdsOnlyIds(file: SideFile, like: PointSet): boolean {
    const records = this.files.get(file)?.opened.kind === 'npy' ? undefined : this.records(file);
    if (!records) return false;
    return like.features
      ? records.names.length < Math.max(2, like.dimensions)
      : takeAxes(records) === undefined && records.numeric().length < 2;
  }

  async points(file: 'sites' | 'existing', like: PointSet): Promise<PointSet | undefined> {
    const { opened, table } = this.files.get(file) ?? {};
    if (!opened || !table) return undefined;
    this.reading.use(file);
    const read = (): PointSet =>
      opened.kind === 'npy' && !like.features?.[0].name
        ? npyPoints(opened.array)
        : readPointSet(new Records(table, this.reading), ['sites'], like);
    return { ...(await inFile(file, read)), file };
  }
}
