// The benchmark files of facility location and set covering. Each begins with a line of counts.
import { InputError } from '../../input-error';
import type { Text } from '../bytes/text';
import { Growing, Triples } from '../growing';
import { rowNumbers } from '../ids';
import type { Reading } from '../reading';
import { costsOfPairs } from '../shapes/pairs';
import type { ProblemFile } from '../types';
import { counted } from '../wording';
import { NumberStream } from './words';

export type LocationFormat = 'warehouses' | 'ufllib' | 'holmberg' | 'capacitated' | 'set-cover';

const fileOf = (problem: ProblemFile['problem'], sites: number, clients: number): ProblemFile => ({
  problem,
  siteIds: rowNumbers(sites),
  clientIds: rowNumbers(clients),
  notes: [],
});

const sizeOf = (sites: number, clients: number): string =>
  `${counted(sites, 'site')} and ${counted(clients, 'client')}`;

const WHOLE_DEMAND = "The weights are 1, since a cost is for a client's whole demand, which is its load.";

function readWarehouses(numbers: NumberStream, reading: Reading): ProblemFile {
  const [sites, clients] = numbers.counts('the sites', 'the clients');
  const [limits, openingCosts, loads, data] = [0, 1, 2, 3].map(() => new Growing(Float64Array));
  for (let site = 1; site <= sites; site++) {
    // The largest files have this word in place of every capacity.
    if (!numbers.skips('capacity')) limits.push(numbers.amount(`the capacity of site ${site}`));
    openingCosts.push(numbers.amount(`the opening cost of site ${site}`));
  }
  if (limits.length > 0 && limits.length < sites)
    throw new InputError('Some sites have a capacity, and others only the word "capacity".');
  for (let client = 1; client <= clients; client++) {
    numbers.beginLine(`the demand of client ${client}`);
    loads.push(numbers.amount(`the demand of client ${client}`));
    numbers.amounts(sites, `the costs of client ${client}`, data);
  }
  const costs = { type: 'matrix', data: data.finish(), sites, clients, layout: 'client-major' } as const;
  const file = fileOf({ costs, openingCosts: openingCosts.finish(), loads: loads.finish() }, sites, clients);
  const capacities = limits.finish();
  const { capacity, split } = reading.options;
  const limited = capacities.some((limit) => limit > 0);
  if (limited) file.problem.capacities = capacities;
  reading.notes.push(
    `Read an OR-Library warehouse file of ${sizeOf(sites, clients)}, with opening costs${limited ? ' and capacities' : ''}.`,
    WHOLE_DEMAND,
  );
  if (!limited && capacity === undefined) reading.remarks.push('It states no capacity; --capacity sets one.');
  else if (!split && capacity !== Infinity)
    reading.remarks.push(
      'Each client goes to one site. The published optima need --split, or --capacity Inf for the problem without capacities.',
    );
  return file;
}

function readUflLib(numbers: NumberStream, reading: Reading): ProblemFile {
  numbers.skipLine(/^file:/i);
  const [sites, clients] = numbers.counts('the sites', 'the clients', '0');
  const [openingCosts, data] = [new Growing(Float64Array), new Growing(Float64Array)];
  for (let site = 1; site <= sites; site++) {
    numbers.beginLine(`site ${site}`);
    numbers.whole(`site ${site}`, site, site);
    openingCosts.push(numbers.amount(`the opening cost of site ${site}`));
    numbers.amounts(clients, `the costs of site ${site}`, data);
  }
  reading.notes.push(`Read a UflLib file of ${sizeOf(sites, clients)}, with opening costs.`);
  const costs = { type: 'matrix', data: data.finish(), sites, clients } as const;
  return fileOf({ costs, openingCosts: openingCosts.finish() }, sites, clients);
}

function readHolmberg(numbers: NumberStream, reading: Reading): ProblemFile {
  const [sites, clients] = numbers.counts('the sites', 'the clients');
  const list = (count: number, what: string): Float64Array => {
    numbers.beginLine(what);
    return numbers.amounts(count, what).finish();
  };
  const [capacities, openingCosts] = [list(sites, 'the capacities'), list(sites, 'the opening costs')];
  const [loads, data] = [list(clients, 'the demands'), list(sites * clients, 'the costs')];
  reading.notes.push(
    `Read a Holmberg instance of ${sizeOf(sites, clients)}: capacities, opening costs, demands, and each client's costs.`,
    WHOLE_DEMAND,
  );
  const costs = { type: 'matrix', data, sites, clients, layout: 'client-major' } as const;
  return fileOf({ costs, openingCosts, capacities, loads }, sites, clients);
}

function readCapacitated(numbers: NumberStream, reading: Reading): ProblemFile {
  const [points, p] = numbers.counts('the points', 'p');
  if (p > points) throw new InputError(`The header asks for ${p} sites among ${counted(points, 'point')}.`);
  const [places, capacities, loads] = [0, 1, 2].map(() => new Growing(Float64Array));
  for (let point = 1; point <= points; point++) {
    numbers.beginLine(`point ${point}`);
    for (const axis of 'xy') places.push(numbers.number(`the ${axis} of point ${point}`));
    capacities.push(numbers.amount(`the capacity of point ${point}`));
    loads.push(numbers.amount(`the demand of point ${point}`));
  }
  const [clients, round] = [places.finish(), reading.use('round')];
  reading.notes.push(
    `Read a capacitated p-median instance of ${counted(points, 'point')}, as x, y, capacity and demand, with p = ${p}; ` +
      `costs are euclidean distances${round ? `, rounded (${round})` : ''}.`,
    'The weights are 1, and the demand is the load.',
  );
  const costs = {
    type: 'points',
    clients,
    dimensions: 2,
    metric: 'euclidean',
    ...(round && { round }),
  } as const;
  return {
    ...fileOf({ costs, p, capacities: capacities.finish(), loads: loads.finish() }, points, points),
    coordinates: { geographic: false, sites: clients, clients },
  };
}

function readSetCover(numbers: NumberStream, reading: Reading): ProblemFile {
  const [clients, sites] = numbers.counts('the clients', 'the sites');
  const openingCosts = numbers.amounts(sites, 'the opening costs').finish();
  const pairs = new Triples();
  for (let client = 0; client < clients; client++) {
    const what = `the sites of client ${client + 1}`;
    numbers.beginLine(`the count of ${what}`);
    const count = numbers.whole(`the count of ${what}`, 0, sites);
    numbers.beginLine(what);
    for (let k = 0; k < count; k++) pairs.push(numbers.whole(what, 1, sites) - 1, client, 0);
  }
  reading.notes.push(
    `Read an OR-Library set-covering file of ${sizeOf(sites, clients)}, with opening costs; a site serves the clients that it covers at no cost.`,
  );
  const { costs } = costsOfPairs(pairs, sites, clients);
  return fileOf({ costs, objective: 'cover', openingCosts }, sites, clients);
}

const READERS: Record<LocationFormat, (numbers: NumberStream, reading: Reading) => ProblemFile> = {
  warehouses: readWarehouses,
  ufllib: readUflLib,
  holmberg: readHolmberg,
  capacitated: readCapacitated,
  'set-cover': readSetCover,
};

export const LOCATION_FORMATS = Object.keys(READERS) as LocationFormat[];

export function readLocation(format: LocationFormat, text: Text, reading: Reading): ProblemFile {
  const numbers = new NumberStream(text.lines());
  const file = READERS[format](numbers, reading);
  numbers.end();
  return file;
}
