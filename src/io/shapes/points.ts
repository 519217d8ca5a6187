import { InputError } from '../../input-error';
import type { Metric, PointCosts } from '../../types';
import { Growing } from '../growing';
import { rowNumbers } from '../ids';
import type { Reading } from '../reading';
import type { Records } from '../tables/records';
import type { ProblemFile } from '../types';
import { counted, listed, openChoice } from '../wording';
import { takeIds } from './point-ids';
import { takeWeightColumn, weightNote } from './weights';

export interface PointSet {
  ids: string[];
  /** `dimensions` numbers for each point in turn. */
  data: Float64Array;
  dimensions: number;
  /** Whether they are longitude and latitude. */
  geographic: boolean;
  /** The names of the coordinates, where they have no fixed meaning. */
  axes?: string[];
  weights?: Float64Array;
  /** Where the coordinates and the ids came from, for the note. */
  source: string;
  weightNotes?: string[];
}

interface Axes {
  columns: number[];
  geographic: boolean;
  /** Whether they are just all the numeric columns. */
  unnamed?: boolean;
}

function takeNamedAxes(records: Records, preferPlanar: boolean): Axes | undefined {
  const [longitudes, latitudes] = [records.named('longitude'), records.named('latitude')];
  const [xs, ys] = [records.named('x'), records.named('y')];
  const [givenX, givenY] = [records.takeGiven('xColumn'), records.takeGiven('yColumn')];
  const spherical = Math.sign(longitudes.length) + Math.sign(latitudes.length);
  const planar = Math.sign(xs.length) + Math.sign(ys.length);
  const given = givenX !== undefined || givenY !== undefined;
  if (!given && spherical + planar === 0) return undefined;
  const geographic = given
    ? longitudes.includes(givenX as number) || latitudes.includes(givenY as number)
    : spherical > planar || (spherical === planar && !preferPlanar);
  const [first, second] = geographic ? ['the longitude', 'the latitude'] : ['x', 'y'];
  const columns = [
    givenX ?? records.takeOne(geographic ? longitudes : xs, first, 'xColumn', records.numeric()),
    givenY ?? records.takeOne(geographic ? latitudes : ys, second, 'yColumn', records.numeric()),
  ];
  if (columns[0] === columns[1])
    throw new InputError(`Column ${records.label(columns[0])} cannot be both x and y.`);
  const crossed = latitudes.includes(columns[0]) || longitudes.includes(columns[1]);
  if (crossed && records.reading.options.metric === undefined) {
    const [x, y] = columns.map((column) => records.label(column));
    const question = `x is the longitude and y the latitude, but x is given as ${x} and y as ${y}. Swap them, or say what they are.`;
    throw openChoice(question, 'metric', ['haversine', 'euclidean']);
  }
  const [z] = records.named('z').filter((k) => records.numeric().includes(k));
  const flat = geographic || given || records.reading.options.metric === 'haversine';
  if (z !== undefined && !flat && records.given('weightColumn') !== z) columns.push(records.take(z));
  return { columns, geographic };
}

/** Reads the clients, or with `like` the sites to go with them. `geometry` is for tables made from GeoJSON. */
export function readPointSet(records: Records, like?: PointSet, geometry?: Axes): PointSet {
  const { metric } = records.reading.options;
  for (const column of geometry?.columns ?? []) records.take(column);
  const preferPlanar = like ? !like.geographic : (metric ?? 'haversine') !== 'haversine';
  const namedAxes = geometry ?? takeNamedAxes(records, preferPlanar);
  const weightColumn = like ? undefined : takeWeightColumn(records);
  const named = takeIds(records, like ? 'siteColumn' : 'clientColumn');
  const reserved = [
    ...records.named('weight'),
    records.given('weightColumn'),
    ...records.named('id'),
    ...records.named('area'),
  ];
  const { columns, geographic, unnamed } = namedAxes ?? {
    columns: records.numeric().filter((k) => !reserved.includes(k)),
    geographic: false,
    unnamed: true,
  };
  if (columns.length === 0)
    throw new InputError(`No column holds coordinates among ${listed(records.names)}.`);
  for (const column of columns) records.take(column);

  const degrees = geographic || metric === 'haversine';
  const numbers = records.numbers(
    weightColumn === undefined ? columns : [...columns, weightColumn],
    degrees ? columns : [],
  );
  const data = new Growing(Float64Array);
  const weights = new Growing(Float64Array);
  for (const row of records.rows()) {
    for (const column of columns) data.push(numbers.coordinate(row, column));
    if (metric === 'cosine' && columns.every((_, k) => data.at(data.length - 1 - k) === 0)) {
      throw numbers.bad(row, columns[0], 'begins a zero vector, which has no cosine distance');
    }
    if (degrees && columns.length === 2) {
      if (Math.abs(data.at(data.length - 1)) > 90) {
        throw numbers.bad(
          row,
          columns[1],
          'is no latitude, which lies within ±90. The two may be swapped, or not in degrees',
        );
      }
      if (Math.abs(data.at(data.length - 2)) > 360)
        throw numbers.bad(row, columns[0], 'is no longitude in degrees');
    }
    if (weightColumn !== undefined) weights.push(numbers.weight(row, weightColumn));
  }
  const from = geometry ? 'their geometry' : `columns ${listed(records.namesOf(columns))}`;
  return {
    ids: named?.ids ?? rowNumbers(data.length / columns.length),
    data: data.finish(),
    dimensions: columns.length,
    geographic,
    axes: unnamed && records.hasHeader ? records.namesOf(columns) : undefined,
    weights: weightColumn === undefined ? undefined : weights.finish(),
    source: `from ${from}, with ${named ? `ids from ${records.label(named.column)}` : 'row numbers as ids'}`,
    weightNotes: like ? [] : weightNote(records, weightColumn),
  };
}

function checkAlike(clients: PointSet, sites: PointSet, metric: Metric | undefined): void {
  const describe = ({ geographic, dimensions, axes }: PointSet): string =>
    geographic ? 'longitude and latitude' : axes ? listed(axes) : counted(dimensions, 'plain coordinate');
  if (
    clients.dimensions !== sites.dimensions ||
    (clients.axes && sites.axes && `${clients.axes}` !== `${sites.axes}`)
  ) {
    throw new InputError(`The clients have ${describe(clients)}, but the sites have ${describe(sites)}.`);
  }
  if (clients.geographic !== sites.geographic && metric === undefined) {
    const question = `The clients have ${describe(clients)}, but the sites have ${describe(sites)}. Are both in degrees?`;
    throw openChoice(question, 'metric', ['haversine', 'euclidean']);
  }
}

/** The first two coordinates of each point. */
export function planOf(data: Float64Array, dimensions: number): Float64Array {
  if (dimensions === 2) return data;
  return Float64Array.from(
    { length: (2 * data.length) / dimensions },
    (_, k) => data[(k >> 1) * dimensions + (k & 1)],
  );
}

/** A GIS exports degrees as X and Y. Whole numbers, and the unit square, are more likely made up. */
function mayBeDegrees({ data, dimensions }: PointSet): boolean {
  return (
    dimensions === 2 &&
    data.every((value, k) => Math.abs(value) <= (k % 2 === 0 ? 180 : 90)) &&
    data.some((value) => Math.abs(value) > 1 && !Number.isInteger(value))
  );
}

export function pointsProblem(clients: PointSet, sites: PointSet | undefined, reading: Reading): ProblemFile {
  if (sites) checkAlike(clients, sites, reading.options.metric);
  const { dimensions } = clients;
  const metric = reading.use('metric') ?? (clients.geographic ? 'haversine' : 'euclidean');
  if (metric === 'haversine' && dimensions !== 2) {
    throw new InputError(
      `Haversine needs a longitude and a latitude, but the points have ${counted(dimensions, 'coordinate')}.`,
    );
  }
  const round = reading.use('round');
  const costs: PointCosts = { type: 'points', clients: clients.data, dimensions, metric };
  if (sites) costs.sites = sites.data;
  if (round) costs.round = round;

  const read = sites
    ? `${counted(clients.ids.length, 'client')} ${clients.source}, and ${counted(sites.ids.length, 'site')} ${sites.source}`
    : `${counted(clients.ids.length, 'point')} ${clients.source}`;
  const unit = metric === 'haversine' ? ' in km' : '';
  reading.notes.push(
    `Read ${read}; costs are ${metric} distances${unit}${round ? `, rounded (${round})` : ''}.`,
    ...(clients.weightNotes ?? []),
  );
  if (!clients.geographic && reading.options.metric === undefined && mayBeDegrees(clients))
    reading.remarks.push('If the coordinates are longitude and latitude, pass --metric haversine.');

  const file: ProblemFile = {
    problem: { costs },
    siteIds: (sites ?? clients).ids,
    clientIds: clients.ids,
    notes: [],
  };
  if (clients.weights) file.problem.weights = clients.weights;
  if (dimensions === 2 || dimensions === 3) {
    const plan = planOf(clients.data, dimensions);
    const geographic = clients.geographic || metric === 'haversine';
    file.coordinates = { geographic, clients: plan, sites: sites ? planOf(sites.data, dimensions) : plan };
  }
  return file;
}
