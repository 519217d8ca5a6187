import { Kind } from '../../../assembly/field';
import {
  checkChoice,
  checkInteger,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  isList,
  MAX_COUNT,
  numberOf,
} from '../../checks';
import { InputError, quote } from '../../input-error';
import type { Metric } from '../../types';
import type { CheckedCosts } from '../checked';
import { geometryInputs, isIndexed, METRICS, type PointSet, ROUNDINGS } from './geometry';

/** Of the sites, and of the clients: one allocation holds them as float64. */
const MAX_COORDINATES = 100_000_000;
/** A tree keeps further copies of them. */
const MAX_INDEXED_COORDINATES = 16_000_000;
/** Where groups stand for the points, and nothing but their tree is kept for each. */
const MAX_GROUPED_POINTS = 10_000_000;
const MAX_GROUPED_DIMENSIONS = 3;
/** Sites × clients × dimensions where every pair is measured: about a quarter of an hour. */
const MAX_BLOCK_WORK = 1e13;
/** Squares of larger coordinates overflow. */
const MAX_COORDINATE = 1e150;

function shapeOf(
  name: string,
  value: unknown,
  stated: number | undefined,
  mayGroup: boolean,
): PointSet & { dimensions: number } {
  const list = checkList(name, value);
  if (list.length === 0) throw new InputError(`${name} is empty, but needs at least one point`);
  const first = list[0];
  const nested = isList(first);
  if (!nested && typeof first === 'object') checkList(`${name}[0]`, first);
  const dimensions = stated ?? (nested ? first.length : 2);
  if (dimensions === 0) throw new InputError(`${name}[0] is empty, but a point needs coordinates`);
  if (!nested && list.length % dimensions !== 0) {
    throw new InputError(
      `${name} has length ${list.length}, which is no multiple of costs.dimensions, ${dimensions}`,
    );
  }
  const count = nested ? list.length : list.length / dimensions;
  if (mayGroup && dimensions <= MAX_GROUPED_DIMENSIONS) {
    checkLimit(`the number of points in ${name}`, count, MAX_GROUPED_POINTS);
    return { list, nested, count, dimensions };
  }
  checkLimit(`the number of points in ${name}`, count, MAX_COUNT);
  checkLimit(
    `the number of coordinates in ${name}`,
    count * dimensions,
    isIndexed(dimensions) ? MAX_INDEXED_COORDINATES : MAX_COORDINATES,
  );
  return { list, nested, count, dimensions };
}

function checkCoordinates(
  name: string,
  { list, nested, count }: PointSet,
  dimensions: number,
  metric: Metric,
): void {
  const largest = metric === 'cosine' ? Number.MAX_VALUE : MAX_COORDINATE;
  for (let point = 0; point < count; point++) {
    const values = (nested ? list[point] : list) as ArrayLike<unknown>;
    if (nested && !(isList(values) && values.length === dimensions)) {
      checkLength(`${name}[${point}]`, values, dimensions, 'every point must have the same dimensions');
    }
    const start = nested ? 0 : point * dimensions;
    let zero = true;
    for (let axis = 0; axis < dimensions; axis++) {
      const size = Math.abs(numberOf(values[start + axis]));
      zero &&= size === 0;
      if (size <= largest) continue;
      const place = nested ? `[${point}][${axis}]` : `[${start + axis}]`;
      const rule = size < Infinity ? `lie within ±${MAX_COORDINATE}` : 'be a finite number';
      throw new InputError(
        `${name}${place} (point ${point}) is ${quote(values[start + axis])}, but a coordinate must ${rule}`,
      );
    }
    if (metric === 'cosine' && zero) {
      throw new InputError(
        `${name}: point ${point} is a zero vector, which has no direction for the cosine metric`,
      );
    }
    if (metric === 'haversine' && Math.abs(numberOf(values[start + 1])) > 90) {
      throw new InputError(
        `${name}: point ${point} has latitude ${values[start + 1]}, beyond ±90. The order may be swapped: haversine takes [longitude, latitude]`,
      );
    }
  }
}

export function checkPoints(value: unknown, mayGroup: boolean): CheckedCosts {
  const costs = checkObject('costs', value, ['type', 'clients', 'sites', 'dimensions', 'metric', 'round']);
  const metric = checkChoice('costs.metric', costs.metric, METRICS) ?? 'euclidean';
  const round = checkChoice('costs.round', costs.round, ROUNDINGS);
  let stated =
    costs.dimensions === undefined
      ? undefined
      : checkInteger('costs.dimensions', costs.dimensions, 1, Infinity);
  if (isList(costs.sites) && isList(costs.sites[0]) && isList(costs.clients) && !isList(costs.clients[0])) {
    stated ??= costs.sites[0].length || undefined;
  }
  const clients = shapeOf('costs.clients', costs.clients, stated, mayGroup);
  const { dimensions } = clients;
  const sites =
    costs.sites === undefined || costs.sites === costs.clients
      ? clients
      : shapeOf('costs.sites', costs.sites, dimensions, mayGroup);
  if (metric === 'haversine' && dimensions !== 2) {
    throw new InputError(
      `costs.metric "haversine" takes [longitude, latitude], but the points have ${dimensions} dimensions`,
    );
  }
  if (!isIndexed(dimensions)) {
    checkLimit(
      'costs: sites × clients × dimensions',
      sites.count * clients.count * dimensions,
      MAX_BLOCK_WORK,
    );
  }
  checkCoordinates('costs.clients', clients, dimensions, metric);
  if (sites !== clients) checkCoordinates('costs.sites', sites, dimensions, metric);

  const inputs = geometryInputs({ sites, clients, dimensions, metric, round });
  return { kind: Kind.Points, sites: sites.count, clients: clients.count, inputs };
}
