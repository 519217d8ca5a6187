import { METRICS, ROUNDINGS } from '../costs/points/geometry';
import { InputError, quote } from '../input-error';
import { LOCATION_FORMATS } from './formats/location';
import type { Contents, FileParts, Format, ReadOptions, Source } from './types';
import { flagOf } from './wording';

const FORMATS: Format[] = [
  'points',
  'matrix',
  'condensed',
  'long',
  'edges',
  'orlib',
  'kochetov',
  'tsplib',
  ...LOCATION_FORMATS,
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

const PARTS = ['contents', 'dbf', 'prj', 'cpg'];

export function isSource(value: unknown): value is Source {
  if (isContents(value)) return true;
  const fits = ([key, part]: [string, unknown]): boolean =>
    key === 'sheet'
      ? part === undefined || typeof part === 'string'
      : PARTS.includes(key) && (part === undefined || isContents(part));
  return (
    typeof value === 'object' &&
    value !== null &&
    isContents((value as FileParts).contents) &&
    Object.entries(value).every(fits)
  );
}

const oneOf = (...words: string[]): Rule => ({
  wanted: `one of ${words.map(quote).join(', ')}`,
  accepts: (value) => words.includes(value as string),
});
const name: Rule = { wanted: 'a name', accepts: (value) => typeof value === 'string' && value.trim() !== '' };
const contents: Rule = { wanted: "a file's contents, as a Uint8Array or a string", accepts: isSource };
const yesOrNo: Rule = { wanted: 'true or false', accepts: (value) => typeof value === 'boolean' };
const ids: Rule = {
  wanted: 'ids as text',
  accepts: (value) => [value].flat().every((id) => typeof id === 'string'),
};

const names: Rule = { ...ids, wanted: 'names as text' };

const limit: Rule = {
  wanted: 'a number of at least 0',
  accepts: (value) => typeof value === 'number' && value >= 0,
};
const amount: Rule = { ...limit, accepts: (value) => limit.accepts(value) && value !== Infinity };

const RULES: Record<keyof ReadOptions, Rule> = {
  format: oneOf(...FORMATS),
  round: oneOf(...ROUNDINGS),
  metric: oneOf(...METRICS, 'gower'),
  cutoff: limit,
  decimal: oneOf('.', ','),
  encoding: name,
  sheet: name,
  rows: oneOf('sites', 'clients'),
  labels: oneOf('both', 'rows', 'columns', 'none'),
  directed: yesOrNo,
  skip: {
    wanted: 'a whole number of at least 0',
    accepts: (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  },
  radians: yesOrNo,
  crs: name,
  features: names,
  pairOrder: oneOf('lat-lon', 'lon-lat'),
  margins: names,
  symmetric: yesOrNo,
  selfCost: amount,
  siteColumn: name,
  clientColumn: name,
  costColumn: name,
  weightColumn: name,
  idColumn: name,
  xColumn: name,
  yColumn: name,
  geometryColumn: name,
  existingColumn: name,
  objective: oneOf('median', 'center', 'cover'),
  capacity: limit,
  capacityColumn: name,
  loadColumn: name,
  split: yesOrNo,
  openingCost: amount,
  openingCostColumn: name,
  rate: { wanted: 'a number above 0', accepts: (value) => amount.accepts(value) && value !== 0 },
  sites: contents,
  clients: contents,
  existing: contents,
  weights: contents,
  require: ids,
  exclude: ids,
  open: ids,
  baseline: ids,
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
