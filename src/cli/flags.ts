import { parseArgs } from 'node:util';
import { InputError } from '../index';

/** Flags whose text goes to `readProblem` as it is. */
export const READING = [
  'format',
  'round',
  'metric',
  'decimal',
  'encoding',
  'sheet',
  'rows',
  'labels',
  'site-column',
  'client-column',
  'cost-column',
  'weight-column',
  'id-column',
  'x-column',
  'y-column',
  'geometry-column',
  'existing-column',
  'pair-order',
  'crs',
  'objective',
  'capacity-column',
  'load-column',
  'opening-cost-column',
] as const;
export const SOLVING = ['effort', 'gap', 'time-limit', 'seed'] as const;
export const OUTPUTS = ['assignments', 'geojson', 'plot'] as const;
/** Flags that `readProblem` takes as lists, as numbers, as switches and as files. */
export const LISTS = ['require', 'exclude', 'open', 'baseline', 'features', 'margins'] as const;
export const AMOUNTS = ['cutoff', 'self-cost', 'skip', 'capacity', 'opening-cost', 'rate'] as const;
export const READING_SWITCHES = ['directed', 'symmetric', 'radians', 'split'] as const;
export const FILES = ['sites', 'clients', 'existing', 'weights'] as const;
const VALUED = [
  ...READING,
  ...SOLVING,
  ...OUTPUTS,
  ...LISTS,
  ...AMOUNTS,
  ...FILES,
  'p',
  'add',
  'within',
] as const;
const SWITCHES = [...READING_SWITCHES, 'json', 'guarantee', 'help', 'version'] as const;
const SHORT: Record<string, string> = { p: 'p', help: 'h', version: 'v' };

export type Flag = (typeof VALUED)[number] | (typeof SWITCHES)[number];

export interface Flags {
  /** Each flag's values in turn. A switch has ''. */
  values: Map<Flag, string[]>;
  positionals: string[];
}

const among = (names: readonly string[], name: string): boolean => names.includes(name);

export const spelt = (flag: string): string => (flag === 'p' ? '-p' : `--${flag}`);

/** What other tools call the same things, in letters alone. */
const SYNONYMS: [RegExp, Flag[]][] = [
  [/radius|^maxdist|^threshold/, ['cutoff', 'within']],
  [/^(?:fixed|setup)cost/, ['opening-cost', 'opening-cost-column']],
  [/^demand/, ['weight-column', 'load-column']],
  [/^(?:k|clusters|facilities)$/, ['p']],
  [/^(?:model|cent(?:er|re)|cover)$/, ['objective']],
];

function unknownFlag(raw: string): InputError {
  const letters = (name: string): string => name.toLowerCase().replace(/[^a-z]/g, '');
  const typed = letters(raw);
  const alike = [...VALUED, ...SWITCHES].filter(
    (name) => typed.length > 2 && letters(name).slice(0, 3) === typed.slice(0, 3),
  );
  const exact = alike.filter((name) => letters(name) === typed);
  const meant = exact.length > 0 ? exact : (SYNONYMS.find(([words]) => words.test(typed))?.[1] ?? alike);
  const hint = meant.length > 0 ? `Did you mean ${meant.map(spelt).join(' or ')}?` : 'See --help.';
  return new InputError(`There is no flag ${raw}. ${hint}`);
}

/** Splits the arguments. The strict mode of `parseArgs` would refuse `-p -1` without saying what is wrong with it. */
export function splitFlags(args: string[]): Flags {
  const options = Object.fromEntries(
    [...VALUED, ...SWITCHES].map((name) => {
      const type = among(VALUED, name) ? ('string' as const) : ('boolean' as const);
      return [name, name in SHORT ? { type, short: SHORT[name] } : { type }];
    }),
  );
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const values = new Map<Flag, string[]>();
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name))
      throw unknownFlag(rawName.startsWith('--') ? rawName : args[token.index]);
    if (among(SWITCHES, name)) {
      if (value !== undefined) throw new InputError(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && /^--.|^-[phv]$/.test(value))) {
      throw new InputError(`${rawName} needs a value.`);
    }
    const earlier = values.get(name as Flag) ?? [];
    if (!among(LISTS, name) && earlier.some((other) => other !== (value ?? ''))) {
      throw new InputError(`${rawName} is given twice, as ${earlier[0]} and as ${value}.`);
    }
    values.set(name as Flag, [...earlier, value ?? '']);
  }
  return { values, positionals };
}
