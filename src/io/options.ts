import { InputError, quote } from '../input-error';
import type { Contents, Format, ReadOptions } from './types';
import { flagOf, listed } from './wording';

const FORMATS: Format[] = [
  'points',
  'matrix',
  'long',
  'edges',
  'orlib',
  'kochetov',
  'tsplib',
  'csv',
  'tsv',
  'xlsx',
  'json',
  'geojson',
  'osrm',
  'npy',
];

interface Rule {
  wanted: string;
  accepts(value: unknown): boolean;
}

export const isContents = (value: unknown): value is Contents =>
  typeof value === 'string' || Object.prototype.toString.call(value) === '[object Uint8Array]';

const oneOf = (...words: string[]): Rule => ({
  wanted: `one of ${words.map(quote).join(', ')}`,
  accepts: (value) => words.includes(value as string),
});
const name: Rule = { wanted: 'a name', accepts: (value) => typeof value === 'string' && value.trim() !== '' };
const contents: Rule = { wanted: "a file's contents, as a Uint8Array or a string", accepts: isContents };
const ids: Rule = {
  wanted: 'ids as text',
  accepts: (value) => [value].flat().every((id) => typeof id === 'string'),
};

const RULES: Record<keyof ReadOptions, Rule> = {
  format: oneOf(...FORMATS),
  round: oneOf('floor', 'nearest', 'ceil'),
  metric: oneOf('euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine'),
  cutoff: { wanted: 'a number of at least 0', accepts: (value) => typeof value === 'number' && value >= 0 },
  decimal: oneOf('.', ','),
  encoding: name,
  sheet: name,
  rows: oneOf('sites', 'clients'),
  labels: oneOf('both', 'rows', 'columns', 'none'),
  directed: { wanted: 'true or false', accepts: (value) => typeof value === 'boolean' },
  siteColumn: name,
  clientColumn: name,
  costColumn: name,
  weightColumn: name,
  idColumn: name,
  xColumn: name,
  yColumn: name,
  sites: contents,
  weights: contents,
  require: ids,
  exclude: ids,
};

export function checkOptions(options: ReadOptions): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    throw new InputError(`The options must be an object, not ${quote(options)}.`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, key)) {
      throw new InputError(`There is no option ${quote(key)}. There are ${Object.keys(RULES).join(', ')}.`);
    }
    const { wanted, accepts } = RULES[key as keyof ReadOptions];
    if (value !== undefined && !accepts(value)) {
      throw new InputError(`${flagOf(key)} must be ${wanted}, not ${quote(value)}.`);
    }
  }
}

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
