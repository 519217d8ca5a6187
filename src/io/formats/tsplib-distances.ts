import { arcsine, cosine } from '../../costs/trigonometry';
import { InputError } from '../../input-error';
import type { CondensedCosts, Metric, Rounding } from '../../types';

/** Points whose distances are worked out in advance, since the solver has no such metric: 900 MB of them. */
const COMPUTED_LIMIT = 15_000;

type Distance = (data: Float64Array, a: number, b: number) => number;

export interface Rule {
  dimensions: number;
  /** The solver's own metric, or a function of the offsets of two points. */
  metric: Metric | Distance;
  /** 'next' is the whole part plus one. */
  round: Rounding | 'next';
}

const largestGap =
  (dimensions: number): Distance =>
  (data, a, b) => {
    let largest = 0;
    for (let k = 0; k < dimensions; k++) largest = Math.max(largest, Math.abs(data[a + k] - data[b + k]));
    return largest;
  };

function pseudoEuclidean(data: Float64Array, a: number, b: number): number {
  const [across, up] = [data[a] - data[b], data[a + 1] - data[b + 1]];
  return Math.sqrt((across * across + up * up) / 10);
}

/** GEO writes 12° 30′ as 12.30. */
export const degreesOf = (value: number): number => Math.trunc(value) + (5 * (value - Math.trunc(value))) / 3;

// biome-ignore lint/suspicious/noApproximativeNumericConstant: the published distances rest on this value
const TSPLIB_PI = 3.141592;
const TSPLIB_RADIUS = 6378.388;
const radiansOf = (value: number): number => (TSPLIB_PI * degreesOf(value)) / 180;

function geographic(data: Float64Array, a: number, b: number): number {
  const [latitudeA, latitudeB] = [radiansOf(data[a]), radiansOf(data[b])];
  const across = cosine(radiansOf(data[a + 1]) - radiansOf(data[b + 1]));
  const cos =
    ((1 + across) * cosine(latitudeA - latitudeB) - (1 - across) * cosine(latitudeA + latitudeB)) / 2;
  return TSPLIB_RADIUS * 2 * arcsine(Math.sqrt(Math.min(1, Math.max(0, (1 - cos) / 2))));
}

export const RULES: Record<string, Rule> = {
  EUC_2D: { dimensions: 2, metric: 'euclidean', round: 'nearest' },
  EUC_3D: { dimensions: 3, metric: 'euclidean', round: 'nearest' },
  CEIL_2D: { dimensions: 2, metric: 'euclidean', round: 'ceil' },
  MAN_2D: { dimensions: 2, metric: 'manhattan', round: 'nearest' },
  MAN_3D: { dimensions: 3, metric: 'manhattan', round: 'nearest' },
  MAX_2D: { dimensions: 2, metric: largestGap(2), round: 'nearest' },
  MAX_3D: { dimensions: 3, metric: largestGap(3), round: 'nearest' },
  ATT: { dimensions: 2, metric: pseudoEuclidean, round: 'ceil' },
  GEO: { dimensions: 2, metric: geographic, round: 'next' },
};

const ROUNDERS = {
  floor: Math.floor,
  nearest: Math.round,
  ceil: Math.ceil,
  next: (value: number): number => Math.floor(value) + 1,
};

export function computeDistances(
  points: Float64Array,
  dimensions: number,
  distance: Distance,
  round: Rule['round'],
): CondensedCosts {
  const size = points.length / dimensions;
  if (size > COMPUTED_LIMIT) {
    throw new InputError(
      `This distance rule is limited to ${COMPUTED_LIMIT} points, and the file has ${size}. Choose a --metric.`,
    );
  }
  const data = new Float64Array((size * (size - 1)) / 2);
  const rounded = ROUNDERS[round];
  let at = 0;
  for (let a = 0; a < points.length; a += dimensions) {
    for (let b = a + dimensions; b < points.length; b += dimensions)
      data[at++] = rounded(distance(points, a, b));
  }
  return { type: 'condensed', data };
}
