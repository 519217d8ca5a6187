import type { InputError } from '../../input-error';
import type { Stated } from '../geo/layer';
import { Growing } from '../growing';
import { rowNumbers } from '../ids';
import { takeAttributes } from '../joins/attributes';
import { takeWeightColumn, weightNote } from '../joins/weights';
import type { Side } from '../reading';
import type { Records } from '../tables/records';
import type { SideFile } from '../types';
import { type Axes, type Claim, takeAxes } from './axes';
import { type Feature, takeNamedFeatures, takeOtherColumns } from './features';
import { takeIds } from './ids';

/** Places as one file gives them. */
export interface Places {
  /** `dimensions` numbers for each point in turn. */
  data: Float64Array;
  dimensions: number;
  claim: Claim;
  stated?: Stated;
  /** The first two coordinates, as a message names them. */
  axes: string[];
  /** The first value that is no longitude or latitude, in case they should be. */
  notDegrees?: InputError;
  /** The columns, where they have no fixed meaning. */
  features?: Feature[];
  /** Which file it is, unless it is the main one. */
  file?: SideFile;
}

export interface PointSet extends Places {
  ids: string[];
  weights?: Float64Array;
  /** Where the coordinates and the ids came from, for the note. */
  source: string;
  weightNotes?: string[];
  records?: Records;
}

/** Reads the coordinates, and in the same pass any weights. Take every other column first. */
export function readPlaces(
  records: Records,
  axes: Axes,
  weightColumn?: number,
): Places & Pick<PointSet, 'weights'> {
  const { metric = 'haversine', crs } = records.reading.options;
  const { claim, columns, dimensions, stated, features } = axes;
  const degrees = !crs && (claim === 'degrees' || records.reading.options.metric === 'haversine');
  const numbers = records.numbers(
    weightColumn === undefined ? columns : [...columns, weightColumn],
    degrees ? columns : [],
  );
  const data = new Growing(Float64Array);
  const weights = new Growing(Float64Array);
  let notDegrees: InputError | undefined;
  for (const row of records.rows()) {
    axes.read(row, numbers, data);
    const start = data.length - dimensions;
    if (metric === 'cosine') {
      let axis = 0;
      while (axis < dimensions && data.at(start + axis) === 0) axis++;
      if (axis === dimensions)
        throw axes.bad(row, numbers, 0, 'begins a zero vector, which has no cosine distance');
    }
    if (dimensions === 2 && !notDegrees) {
      const advice = 'If they are in a projection, name it with --crs, or pass --metric euclidean';
      if (Math.abs(data.at(start + 1)) > 90)
        notDegrees = axes.bad(
          row,
          numbers,
          1,
          `is no latitude, which lies within ±90. ${Math.abs(data.at(start + 1)) <= 360 ? 'The two may be swapped' : advice}`,
        );
      else if (Math.abs(data.at(start)) > 360)
        notDegrees = axes.bad(row, numbers, 0, `is no longitude in degrees. ${advice}`);
    }
    if (weightColumn !== undefined) weights.push(numbers.weight(row, weightColumn));
  }
  const places = { data: data.finish(), dimensions, claim, stated, axes: axes.labels, notDegrees, features };
  return { ...places, weights: weightColumn === undefined ? undefined : weights.finish() };
}

/** Reads the clients, or with `like` the sites to go with them. `sides` says which of the two the points are. */
export function readPointSet(records: Records, sides: Side[], like?: PointSet): PointSet {
  for (const side of sides) takeAttributes(records, side);
  const named = takeNamedFeatures(records, like) ?? takeAxes(records, like?.claim);
  const weightColumn = like ? undefined : takeWeightColumn(records);
  const found = takeIds(records, like ? 'siteColumn' : 'clientColumn');
  const axes = named ?? takeOtherColumns(records, weightColumn);
  const places = readPlaces(records, axes, weightColumn);
  return {
    ...places,
    records,
    ids: found?.ids ?? rowNumbers(places.data.length / places.dimensions),
    source: `from ${axes.source}, with ${found ? `ids from ${records.label(found.column)}` : 'row numbers as ids'}`,
    weightNotes: like ? [] : weightNote(records, weightColumn),
  };
}

/** The first two coordinates of each point. */
export function planOf(data: Float64Array, dimensions: number): Float64Array {
  if (dimensions === 2) return data;
  return Float64Array.from(
    { length: (2 * data.length) / dimensions },
    (_, k) => data[(k >> 1) * dimensions + (k & 1)],
  );
}
