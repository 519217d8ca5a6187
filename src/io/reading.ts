import { InputError, quote } from '../input-error';
import type { Records } from './tables/records';
import type { Row } from './tables/table';
import type { ReadOptions, SideFile } from './types';
import { flagOf, listed } from './wording';

/** Options that only some files have a use for. One that goes unused is a mistake, and is refused. */
const SPECIFIC = [
  'sites',
  'clients',
  'existing',
  'skip',
  'radians',
  'crs',
  'features',
  'pairOrder',
  'margins',
  'symmetric',
  'selfCost',
  'round',
  'metric',
  'sheet',
  'rows',
  'labels',
  'directed',
  'siteColumn',
  'clientColumn',
  'costColumn',
  'weightColumn',
  'idColumn',
  'xColumn',
  'yColumn',
  'geometryColumn',
  'existingColumn',
  'capacityColumn',
  'loadColumn',
  'openingCostColumn',
] as const;
type Specific = (typeof SPECIFIC)[number];
export type ColumnOption = Extract<Specific, `${string}Column`>;

export type Side = 'sites' | 'clients';

/** A table whose rows each tell of a site, or of a client. */
export interface Described {
  records: Records;
  /** Which one a row tells of, or -1. `ordinal` counts the records from 0. */
  indexOf(row: Row, ordinal: number): number;
  /** Which file it is, unless it is the main one. */
  file?: SideFile;
}

/** What one call of `readProblem` gathers as it goes through its files. */
export class Reading {
  /** What was read. */
  readonly notes: string[] = [];
  /** What was assumed or noticed on the way. These follow the notes. */
  readonly remarks: string[] = [];
  /** Where further columns about the sites and the clients are to be found. */
  readonly described: Record<Side, Described[]> = { sites: [], clients: [] };
  /** Whether the weights come from another file, so that the main one's do not count. */
  weightsElsewhere = false;
  /** Whether the ids are only the numbers of rows. */
  numbered = false;
  /** What to add where a file's ids turn out to be those of the other side. */
  turnAdvice?: string;
  private readonly used = new Set<Specific>();
  private readonly columns = new Set<string>();

  constructor(readonly options: ReadOptions) {}

  use<Key extends Specific>(option: Key): ReadOptions[Key] {
    this.used.add(option);
    return this.options[option];
  }

  /** Whether the option is set, and nothing has used it so far. */
  unused(option: Specific): boolean {
    return !this.used.has(option) && this.options[option] !== undefined && this.options[option] !== false;
  }

  sawColumns(names: readonly string[]): void {
    for (const name of names) if (name) this.columns.add(name);
  }

  refuseUnused(): void {
    for (const option of SPECIFIC) {
      const value = this.options[option];
      if (!this.unused(option)) continue;
      if (value === 'none' && (option === 'idColumn' || option === 'weightColumn')) continue;
      if (value === 0 && (option === 'skip' || option === 'selfCost')) continue;
      const columns = [...this.columns];
      if (option.endsWith('Column') && columns.length > 0 && !this.columns.has(value as string)) {
        throw new InputError(`${flagOf(option)} ${quote(value)} is none of the columns: ${listed(columns)}.`);
      }
      throw new InputError(`${flagOf(option)} does not apply to this file. ${this.notes[0]}`);
    }
  }
}
