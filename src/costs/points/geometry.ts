import { MOST_INDEXED_DIMENSIONS, Space } from '../../../assembly/costs/points/space';
import { Field } from '../../../assembly/field';
import type { ArrayInput, Inputs } from '../../kernels/inputs';
import type { Metric, Rounding } from '../../types';
import { placeOnSphere } from '../trigonometry';

// In the order of their codes in assembly/costs/points/space.ts.
export const METRICS: readonly Metric[] = ['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine'];
export const ROUNDINGS: readonly Rounding[] = ['floor', 'nearest', 'ceil'];

export const isIndexed = (dimensions: number): boolean => dimensions <= MOST_INDEXED_DIMENSIONS;

export interface PointSet {
  list: ArrayLike<unknown>;
  nested: boolean;
  count: number;
}

/** Checked points. `sites` is `clients` where they are the same. */
export interface Geometry {
  sites: PointSet;
  clients: PointSet;
  dimensions: number;
  metric: Metric;
  round: Rounding | undefined;
}

/** Scales a vector by powers of two, which changes no angle, until a product of squared norms is safe. */
function tame(vector: Float64Array): void {
  const STEP = 0x100000000 * 0x100000000;
  let largest = 0;
  for (const value of vector) largest = Math.max(largest, Math.abs(value));
  while (largest > STEP || largest < 1 / STEP) {
    const factor = largest > 1 ? 1 / STEP : STEP;
    for (let axis = 0; axis < vector.length; axis++) vector[axis] *= factor;
    largest *= factor;
  }
}

/** Turns a point's coordinates into what the kernel measures. Under haversine that takes three places. */
function prepare(metric: Metric, dimensions: number, values: Float64Array, at: number): void {
  if (metric === 'haversine') placeOnSphere(values[at], values[at + 1], values, at);
  else if (metric === 'cosine') tame(values.subarray(at, at + dimensions));
}

const roundingCode = (round: Rounding | undefined): number => (round ? 1 + ROUNDINGS.indexOf(round) : 0);

/** Returns what measures one pair of points, by the solver's own arithmetic. */
export function pairMeasure(
  metric: Metric,
  round: Rounding | undefined,
  dimensions: number,
): (site: ArrayLike<number>, client: ArrayLike<number>) => number {
  const stride = metric === 'haversine' ? 3 : dimensions;
  const [a, b] = [new Float64Array(stride), new Float64Array(stride)];
  const space = new Space(stride, METRICS.indexOf(metric), roundingCode(round));
  return (site, client) => {
    a.set(site);
    b.set(client);
    prepare(metric, dimensions, a, 0);
    prepare(metric, dimensions, b, 0);
    return space.cost(a, 0, b, 0);
  };
}

function placesOf({ dimensions, metric }: Geometry, points: PointSet, stride: number): ArrayInput {
  const { list, nested, count } = points;
  const isReady =
    stride === dimensions &&
    metric !== 'cosine' &&
    (list instanceof Float64Array || list instanceof Float32Array);
  if (isReady) return list;
  return {
    length: count * stride,
    writeTo(into): void {
      for (let point = 0; point < count; point++) {
        const values = (nested ? list[point] : list) as ArrayLike<number>;
        const start = nested ? 0 : point * dimensions;
        const at = point * stride;
        into[at + stride - 1] = 0;
        for (let axis = 0; axis < dimensions; axis++) into[at + axis] = Number(values[start + axis]);
        prepare(metric, dimensions, into as Float64Array, at);
      }
    },
  };
}

/** Blocks take two axes at a time, so an odd number of many dimensions gets a zero more. */
export function geometryInputs(geometry: Geometry): Inputs {
  const { sites, clients, dimensions, metric, round } = geometry;
  const stride = metric === 'haversine' ? 3 : dimensions + (isIndexed(dimensions) ? 0 : dimensions % 2);
  return [
    [Field.Dimensions, stride],
    [Field.Metric, METRICS.indexOf(metric)],
    [Field.Rounding, roundingCode(round)],
    [Field.ClientPlaces, placesOf(geometry, clients, stride)],
    [Field.SitePlaces, sites === clients ? undefined : placesOf(geometry, sites, stride)],
  ];
}
