import { InputError, type SolveOptions } from '../index';
import type { ReadOptions, SideFile } from '../io/index';
import { EFFORTS } from '../problem/options';
import {
  AMOUNTS,
  FILES,
  type Flag,
  type Flags,
  LISTS,
  OUTPUTS,
  READING,
  READING_SWITCHES,
  SOLVING,
  spelt,
} from './flags';

export type Output = (typeof OUTPUTS)[number];

const COMMANDS = ['solve', 'descend', 'evaluate'] as const;
type Command = (typeof COMMANDS)[number];

/** The flags that a command has no use for, each with the command that has. */
const FOREIGN: Record<Command, [flags: readonly Flag[], owner: Command][]> = {
  solve: [
    [['guarantee'], 'descend'],
    [['open'], 'evaluate'],
  ],
  descend: [
    [
      [
        ...SOLVING,
        'capacity',
        'capacity-column',
        'load-column',
        'split',
        'opening-cost',
        'opening-cost-column',
        'rate',
      ],
      'solve',
    ],
    [['open'], 'evaluate'],
  ],
  evaluate: [
    [SOLVING, 'solve'],
    [['guarantee'], 'descend'],
  ],
};

/** The files as they were typed, each perhaps with its sheet. */
export type Inputs = { file: string } & Partial<Record<SideFile, string>>;

/** What the user asks for. */
export interface Request {
  command: Command;
  inputs: Inputs;
  outputs: Map<Output, string>;
  /** A range prints a table, even a range of one. `--add` counts beyond the required sites. */
  p?: { flag: 'p' | 'add'; least: number; most: number; isRange: boolean };
  reading: ReadOptions;
  solving: SolveOptions;
  within?: number;
  json: boolean;
  guarantee: boolean;
}

const wrong = (flag: Flag, wanted: string, text: string): InputError =>
  new InputError(`${spelt(flag)} must be ${wanted}, not ${JSON.stringify(text)}.`);

/** A decimal of at least 0. Number() alone would take "", "0x10" and "1e999". */
function numberOf(flag: Flag, text: string, wanted: string, digits = text): number {
  if (/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits)))
    return Number(digits);
  throw wrong(flag, wanted, text);
}

function rangeOf(flag: 'p' | 'add', text: string): NonNullable<Request['p']> {
  const [, least = '-1', most] = /^=?(\d+)(?:\.\.(\d+))?$/.exec(text) ?? [];
  const fewest = flag === 'p' ? 1 : 0;
  if (Number(least) < fewest)
    throw wrong(flag, `a whole number of at least ${fewest}, or a range such as 2..10`, text);
  if (Number(most) < Number(least)) throw wrong(flag, 'a range that runs upwards', text);
  return { flag, least: Number(least), most: Number(most ?? least), isRange: most !== undefined };
}

function solveOptionsOf(value: (flag: Flag) => string | undefined): SolveOptions {
  const [effort, gap, timeLimit, seed] = SOLVING.map(value);
  const options: SolveOptions = {};
  if (effort !== undefined) {
    options.effort = EFFORTS.find((known) => known === effort);
    if (!options.effort) throw wrong('effort', 'fast, certified or exact', effort);
  }
  if (gap !== undefined) {
    const wanted = 'from 0 to 1, or a percentage such as 1%';
    options.gap = numberOf('gap', gap, wanted, gap.replace(/%$/, '')) / (gap.endsWith('%') ? 100 : 1);
    if (options.gap > 1) throw wrong('gap', wanted, gap);
  }
  if (timeLimit !== undefined) {
    options.timeLimit = numberOf('time-limit', timeLimit, 'a number of seconds', timeLimit.replace(/s$/, ''));
  }
  if (seed !== undefined) {
    options.seed = Number(seed);
    if (!/^\d+$/.test(seed) || !Number.isSafeInteger(options.seed))
      throw wrong('seed', 'a whole number of at least 0', seed);
  }
  return options;
}

function amountOf({ values }: Flags, flag: Flag): number | undefined {
  const [text] = values.get(flag) ?? [];
  if (text === undefined) return undefined;
  if (flag === 'capacity' && /^(?:inf|infinity|none)$/i.test(text)) return Infinity;
  const wanted = `a number ${flag === 'rate' ? 'above' : 'of at least'} 0${flag === 'capacity' ? ', or Inf' : ''}`;
  const hasColumn = flag === 'capacity' || flag === 'opening-cost';
  return numberOf(flag, text, hasColumn ? `${wanted} (--${flag}-column names a column)` : wanted);
}

function readOptionsOf(flags: Flags): ReadOptions {
  const { values } = flags;
  const camel = (flag: string): string => flag.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries([
    ...READING.map((flag) => [camel(flag), values.get(flag)?.[0]]),
    ...AMOUNTS.map((flag) => [camel(flag), amountOf(flags, flag)]),
    ...READING_SWITCHES.map((flag) => [flag, values.has(flag)]),
    ...LISTS.map((flag) => [flag, values.get(flag)]),
  ]);
}

const WRITES: Record<Output, { format: string; ending: string }> = {
  assignments: { format: 'CSV', ending: '.csv' },
  geojson: { format: 'GeoJSON', ending: '.geojson' },
  plot: { format: 'SVG', ending: '.svg' },
};
const KNOWN_ENDING = /\.(?:csv|tsv|xlsx?|ods|parquet|(?:geo)?json|shp|gpkg|kml|svg|png|jpe?g|pdf|gz|zip)$/i;

/** Other programs go by a file's ending, and would not open one that names the wrong format. */
function outputPath(flag: Output, path: string): string {
  const { format, ending } = WRITES[flag];
  const typed = KNOWN_ENDING.exec(path)?.[0].toLowerCase() ?? ending;
  if (typed === ending || (flag === 'geojson' && typed === '.json')) return path;
  throw new InputError(
    `--${flag} writes ${format}, so end ${JSON.stringify(path)} in ${ending}, not ${typed}.`,
  );
}

export function requestOf(flags: Flags): Request {
  const { values, positionals } = flags;
  const value = (flag: Flag): string | undefined => values.get(flag)?.[0];
  const [word, file, extra] = positionals;
  const command = COMMANDS.find((known) => known === word);
  if (!command) {
    const fault = word === undefined ? 'A command is missing' : `There is no command ${JSON.stringify(word)}`;
    throw new InputError(
      `${fault}. Use "comatroid solve FILE -p N" or "comatroid evaluate FILE --open IDS", or see --help.`,
    );
  }
  if (!file) {
    const usage = `comatroid ${command} FILE ${command === 'evaluate' ? '--open IDS' : '-p N'}`;
    throw new InputError(`A file is missing: ${usage}, with - for standard input.`);
  }
  if (extra !== undefined) {
    throw new InputError(
      `One file is read, so ${JSON.stringify(extra)} is too much. A second goes after --sites, --clients or --weights.`,
    );
  }
  for (const [foreign, owner] of FOREIGN[command]) {
    const flag = foreign.find((other) => values.has(other));
    const instead =
      flag === 'open' ? ' Here, --require keeps sites open, and --baseline compares with them.' : '';
    if (flag) throw new InputError(`--${flag} belongs to "comatroid ${owner}".${instead}`);
  }

  if (values.has('p') && values.has('add'))
    throw new InputError('--add stands in place of -p. Give one of them.');
  const counting = values.has('add') ? 'add' : 'p';
  const text = value(counting);
  const p = text === undefined ? undefined : rangeOf(counting, text);
  if (p?.isRange && command !== 'solve')
    throw new InputError(`A range for ${spelt(counting)} belongs to "comatroid solve".`);
  const single = (['assignments', 'geojson'] as const).find((flag) => values.has(flag));
  if (p?.isRange && single)
    throw new InputError(
      `--${single} holds one answer, so ${spelt(counting)} must be one number and not ${text}.`,
    );
  return {
    command,
    inputs: { file, ...Object.fromEntries(FILES.map((flag) => [flag, value(flag)])) },
    outputs: new Map(
      OUTPUTS.filter((flag) => values.has(flag)).map((flag) => [
        flag,
        outputPath(flag, value(flag) as string),
      ]),
    ),
    p,
    reading: readOptionsOf(flags),
    solving: solveOptionsOf(value),
    within: amountOf(flags, 'within'),
    json: values.has('json'),
    guarantee: values.has('guarantee'),
  };
}
