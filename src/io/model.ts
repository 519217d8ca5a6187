// The question that is asked of a file: its objective, capacities and opening costs.
import { InputError } from '../input-error';
import { type Parse, readAttribute } from './joins/attributes';
import { countedIds } from './joins/join';
import type { Reading } from './reading';
import { LOOKS_LIKE, plain } from './tables/names';
import { isNoCost } from './tables/numbers';
import type { ProblemFile, ReadOptions } from './types';
import { counted, flagOf, listed } from './wording';

const UNLIMITED = /^(?:\+?(?:inf|infinity|∞)|unlimited)$/i;
const CURRENCY = /^\p{Sc}\s*|\s*\p{Sc}$/u;

const parseLoad: Parse = (numbers, row, column) =>
  isNoCost(row.cells[column]) && !UNLIMITED.test(String(row.cells[column]))
    ? Number.NaN
    : numbers.weight(row, column);

const parseCapacity: Parse = (numbers, row, column) =>
  UNLIMITED.test(String(row.cells[column])) ? Infinity : parseLoad(numbers, row, column);

/** A spreadsheet saves money with its sign. Sums in two currencies cannot be added. */
function moneyParser(): Parse {
  let currency: string | undefined;
  return (numbers, row, column) => {
    const cell = String(row.cells[column]);
    const sign = CURRENCY.exec(cell)?.[0].trim();
    if (sign === undefined) return parseLoad(numbers, row, column);
    currency ??= sign;
    if (sign !== currency)
      throw numbers.bad(row, column, `is in another currency than the ${currency} above`);
    const cells = row.cells.map((other, k) => (k === column ? cell.replace(CURRENCY, '') : other));
    return numbers.weight({ ...row, cells }, column);
  };
}

const NOUNS = { capacity: 'capacity', openingCost: 'opening cost' };

/** A value for each site: its column's, else the flag's one number. The `exempt` sites need none, and get 0. */
async function bySite(
  option: keyof typeof NOUNS,
  parse: Parse,
  exempt: readonly number[],
  { siteIds }: ProblemFile,
  reading: Reading,
): Promise<Float64Array | number | undefined> {
  const [standIn, column] = [reading.options[option], reading.options[`${option}Column`]];
  const values = await readAttribute(`${option}Column`, siteIds, reading, parse);
  if (!values) return standIn;
  const [noun, name] = [NOUNS[option], listed([column as string])];
  const blank = [...siteIds.keys()].filter((site) => Number.isNaN(values[site]));
  const spared = new Set(exempt);
  const missing = blank.filter((site) => !spared.has(site)).map((site) => siteIds[site]);
  if (missing.length > 0 && standIn === undefined) {
    const unlimited = option === 'capacity' ? ', and Inf is no limit' : '';
    throw new InputError(
      `${name} gives no ${noun} for ${countedIds(missing, 'site')}. ${flagOf(option)} N stands in where there is none${unlimited}.`,
    );
  }
  for (const site of blank) values[site] = standIn ?? 0;
  const rest =
    blank.length > 0 ? `, or ${standIn ?? 0} for the ${counted(blank.length, 'site')} without one` : '';
  reading.remarks.push(`The ${noun} is ${name}${rest}.`);
  return values;
}

async function readLoads(
  { clientIds }: ProblemFile,
  reading: Reading,
): Promise<Float64Array | number | undefined> {
  const { loadColumn } = reading.options;
  if (loadColumn === 'none') {
    reading.use('loadColumn');
    return 1;
  }
  const loads = await readAttribute('loadColumn', clientIds, reading, parseLoad);
  if (!loads) return undefined;
  const name = listed([loadColumn as string]);
  const missing = clientIds.filter((_, client) => Number.isNaN(loads[client]));
  if (missing.length > 0) throw new InputError(`${name} gives no load for ${countedIds(missing, 'client')}.`);
  reading.remarks.push(`The load is ${name}.`);
  return loads;
}

const firstGiven = (options: ReadOptions, ...keys: (keyof ReadOptions)[]): string | undefined =>
  keys.filter((key) => options[key] !== undefined && options[key] !== false).map(flagOf)[0];

async function addCapacities(file: ProblemFile, reading: Reading): Promise<void> {
  const { problem } = file;
  const capacities =
    (await bySite('capacity', parseCapacity, problem.excluded ?? [], file, reading)) ?? problem.capacities;
  const dependent = firstGiven(reading.options, 'loadColumn', 'split');
  if (capacities === undefined && dependent)
    throw new InputError(`${dependent} needs capacities. Give them with --capacity or --capacity-column.`);
  const loads = (await readLoads(file, reading)) ?? problem.loads;
  delete problem.capacities;
  delete problem.loads;
  if (capacities === undefined || capacities === Infinity) return;
  problem.capacities = capacities;
  if (loads !== undefined) problem.loads = loads;
  else reading.remarks.push("A client's load is its weight; --load-column can name another.");
  if (reading.options.split) problem.split = true;
}

/** The solver knows no rate, so it goes into the weights. */
function applyRate(file: ProblemFile, rate: number): void {
  const { problem, clientIds } = file;
  const { weights } = problem;
  file.unrated = { rate, weights };
  if (problem.capacities !== undefined) problem.loads ??= weights ?? 1;
  problem.weights = Float64Array.from(clientIds, (_, client) => rate * (weights?.[client] ?? 1));
}

function remarkOnUnused({ problem }: ProblemFile, { described, options, remarks }: Reading): void {
  const used = { capacity: options.capacityColumn, openingCost: options.openingCostColumn };
  if (problem.objective === 'center') return;
  for (const option of ['capacity', 'openingCost'] as const) {
    if (used[option] !== undefined) continue;
    const [column] = described.sites.flatMap(({ records }) =>
      records
        .where((k) => records.hasHeader && LOOKS_LIKE[option].test(plain(records.names[k])))
        .filter(
          (k) =>
            records.numeric().includes(k) || records.values(k).some((cell) => CURRENCY.test(String(cell))),
        )
        .map((k) => ({ label: records.label(k), typed: records.typed(k) })),
    );
    if (column)
      remarks.push(
        `${column.label} is not used; if it is each site's ${NOUNS[option]}, pass ${flagOf(option)}-column ${column.typed}.`,
      );
  }
}

/** Refuses flags that the objective has no use for, and drops what the file says of them. */
function setObjective({ problem }: ProblemFile, { options, remarks }: Reading): void {
  const objective = options.objective ?? problem.objective;
  if (objective === undefined) return;
  problem.objective = objective;
  if (objective === 'median') return;
  if (options.rate !== undefined)
    throw new InputError(
      `--rate does not go with --objective ${objective}, which puts no price on weight × cost.`,
    );
  if (objective === 'cover') {
    delete problem.p;
    if (options.objective && options.cutoff === undefined)
      remarks.push('A site reaches every client that it has a cost for; --cutoff sets how far it reaches.');
    return;
  }
  const foreign = firstGiven(
    options,
    'capacity',
    'capacityColumn',
    'loadColumn',
    'split',
    'openingCost',
    'openingCostColumn',
  );
  if (foreign)
    throw new InputError(
      `${foreign} does not go with --objective center, which takes no capacities and no opening costs.`,
    );
  if ((problem.capacities ?? problem.openingCosts) !== undefined)
    remarks.push("--objective center leaves out the file's capacities and opening costs.");
  delete problem.capacities;
  delete problem.openingCosts;
}

/** Adds the options' model to the problem. Its required and excluded sites must be known. */
export async function addModel(
  file: ProblemFile,
  existing: readonly number[],
  reading: Reading,
): Promise<void> {
  const { problem } = file;
  setObjective(file, reading);
  await addCapacities(file, reading);
  const exempt = [...existing, ...(problem.excluded ?? [])];
  const openingCosts = await bySite('openingCost', moneyParser(), exempt, file, reading);
  if (openingCosts !== undefined) problem.openingCosts = openingCosts;
  if (reading.options.rate !== undefined) applyRate(file, reading.options.rate);
  remarkOnUnused(file, reading);
}
