import { InputError, quote } from '../input-error';
import type { ReadOptions } from './types';
import { flagOf, listed } from './wording';

/** Options that only some files have a use for. One that goes unused is a mistake, and is refused. */
const SPECIFIC = [
  'sites',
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
] as const;
type Specific = (typeof SPECIFIC)[number];
export type ColumnOption = Extract<Specific, `${string}Column`>;

/** What one call of `readProblem` gathers as it goes through its files. */
export class Reading {
  /** What was read. */
  readonly notes: string[] = [];
  /** What was assumed or noticed on the way. These follow the notes. */
  readonly remarks: string[] = [];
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
      const columns = [...this.columns];
      if (option.endsWith('Column') && columns.length > 0 && !this.columns.has(value as string)) {
        throw new InputError(`${flagOf(option)} ${quote(value)} is none of the columns: ${listed(columns)}.`);
      }
      throw new InputError(`${flagOf(option)} does not apply to this file. ${this.notes[0]}`);
    }
  }
}
