import { costOfKey, Space } from '../../../assembly/points/metric';
import { cosineKey, placeKey } from '../../../assembly/points/tree';
import { type Floats, floats } from '../../kernels/arrays';
import type { Backend, Handle } from '../../kernels/backend';
import type { Metric, Rounding } from '../../types';
import { placeOnSphere } from '../trigonometry';

// In the order of their codes in assembly/points/metric.ts.
export const METRICS: readonly Metric[] = ['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine'];
export const ROUNDINGS: readonly Rounding[] = ['floor', 'nearest', 'ceil'];

/** In more dimensions a k-d tree prunes too little to pay. */
export const isIndexed = (dimensions: number): boolean => dimensions <= 8;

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
  const space = new Space(stride, METRICS.indexOf(metric), roundingCode(round), a, b);
  return (site, client) => {
    a.set(site);
    b.set(client);
    prepare(metric, dimensions, a, 0);
    prepare(metric, dimensions, b, 0);
    return costOfKey(space, metric === 'cosine' ? cosineKey(space, 0, 0) : placeKey(space, a, 0, b, 0));
  };
}

function load(backend: Backend, { dimensions, metric }: Geometry, points: PointSet, stride: number): Floats {
  const coordinates = floats(backend, points.count * stride);
  const into = coordinates.view;
  for (let point = 0; point < points.count; point++) {
    const values = (points.nested ? points.list[point] : points.list) as ArrayLike<number>;
    const start = points.nested ? 0 : point * dimensions;
    const at = point * stride;
    for (let axis = 0; axis < dimensions; axis++) into[at + axis] = Number(values[start + axis]);
    prepare(metric, dimensions, into, at);
  }
  return coordinates;
}

/** Copies the points to the kernel. Blocks take two axes at a time, so an odd number gets a zero more. */
export function createSpace(backend: Backend, geometry: Geometry): Handle<Space> {
  const { dimensions, metric, round } = geometry;
  const stride = metric === 'haversine' ? 3 : dimensions + (isIndexed(dimensions) ? 0 : dimensions % 2);
  const clients = load(backend, geometry, geometry.clients, stride);
  const sites =
    geometry.sites === geometry.clients ? clients : load(backend, geometry, geometry.sites, stride);
  return backend.kernel.createSpace(
    stride,
    METRICS.indexOf(metric),
    roundingCode(round),
    sites.handle,
    clients.handle,
  );
}
