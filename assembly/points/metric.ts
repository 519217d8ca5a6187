// Searches compare keys, which are cheap: squared or Manhattan distances. A cost is a monotone function of a key.
import { Floats } from 'native/memory';
import { greater, lesser } from '../numbers';
import { arcsine } from './arcsine';

export const EUCLIDEAN = 0;
// 1 is the squared distance, which is its own key.
export const MANHATTAN = 2;
export const COSINE = 3;
/** Points lie on the unit sphere, and the key is the squared chord. */
export const HAVERSINE = 4;

const UNROUNDED = 0;
const FLOOR = 1;
const NEAREST = 2;

const EARTH_RADIUS_KM: f64 = 6371.0088;
/** Covers the rounding by which a key can exceed what its cost implies. */
const KEY_MARGIN: f64 = 1 + 1e-14;

export class Space {
  constructor(
    public dimensions: i32,
    public metric: i32,
    public rounding: i32,
    /** Coordinates in the caller's order. */
    public sites: Floats,
    public clients: Floats,
  ) {}
}

export function createSpace(
  dimensions: i32,
  metric: i32,
  rounding: i32,
  sites: Floats,
  clients: Floats,
): Space {
  return new Space(dimensions, metric, rounding, sites, clients);
}

/** The square root of a square is exact, so identical vectors give 0. */
export function cosineCost(product: f64, squaredNorms: f64): f64 {
  return greater(0, 1 - product / Math.sqrt(squaredNorms));
}

export function costOfKey(space: Space, key: f64): f64 {
  let cost = key;
  if (space.metric === EUCLIDEAN) cost = Math.sqrt(key);
  else if (space.metric === HAVERSINE) cost = 2 * EARTH_RADIUS_KM * arcsine(lesser(1, Math.sqrt(key) / 2));
  if (space.rounding === UNROUNDED) return cost;
  const whole = Math.floor(cost);
  if (space.rounding === FLOOR) return whole;
  if (space.rounding === NEAREST) return cost - whole < 0.5 ? whole : whole + 1;
  return Math.ceil(cost);
}

/** No greater key has this cost or less. */
export function keyCeiling(space: Space, cost: f64): f64 {
  let key = space.rounding === UNROUNDED ? cost : cost + 1;
  // A chord is no longer than its arc.
  if (space.metric === HAVERSINE) key /= EARTH_RADIUS_KM;
  if (space.metric === EUCLIDEAN || space.metric === HAVERSINE) key *= key;
  return key * KEY_MARGIN;
}
