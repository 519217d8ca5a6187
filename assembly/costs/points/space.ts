// Searches compare keys, which are cheap: squared or Manhattan distances. A cost is a monotone function of a key.
import { greater, lesser } from '../../basics/numbers';
import { Floats } from '../../native/memory';
import { arcsine } from './arcsine';

export enum Metric {
  Euclidean,
  Squared,
  Manhattan,
  Cosine,
  /** Points lie on the unit sphere, and the key is the squared chord. */
  Haversine,
}

export enum Rounding {
  None,
  Floor,
  Nearest,
  Ceil,
}

export const EARTH_RADIUS_KM: f64 = 6371.0088;
/** In more dimensions a k-d tree prunes too little to pay. */
export const MOST_INDEXED_DIMENSIONS = 8;
/** Covers the rounding by which a key can exceed what its cost implies. */
const KEY_MARGIN: f64 = 1 + 1e-14;

/** The square root of a square is exact, so identical vectors give 0. */
export function cosineCost(product: f64, squaredNorms: f64): f64 {
  return greater(0, 1 - product / Math.sqrt(squaredNorms));
}

/** The coordinates of some points, in the caller's order. */
export class Places {
  constructor(
    public values: Floats,
    public count: i32,
  ) {}
}

export class Space {
  constructor(
    public dimensions: i32,
    public metric: Metric,
    public rounding: Rounding,
  ) {}

  // @inline
  costOfKey(key: f64): f64 {
    let cost = key;
    if (this.metric === Metric.Euclidean) cost = Math.sqrt(key);
    else if (this.metric === Metric.Haversine)
      cost = 2 * EARTH_RADIUS_KM * arcsine(lesser(1, Math.sqrt(key) / 2));
    if (this.rounding === Rounding.None) return cost;
    const whole = Math.floor(cost);
    if (this.rounding === Rounding.Floor) return whole;
    if (this.rounding === Rounding.Nearest) return cost - whole < 0.5 ? whole : whole + 1;
    return Math.ceil(cost);
  }

  /** No greater key has this cost or less. */
  // @inline
  keyCeiling(cost: f64): f64 {
    let key = this.rounding === Rounding.None ? cost : cost + 1;
    // A chord is no longer than its arc.
    if (this.metric === Metric.Haversine) key /= EARTH_RADIUS_KM;
    if (this.metric === Metric.Euclidean || this.metric === Metric.Haversine) key *= key;
    return key * KEY_MARGIN;
  }

  /** The key between the a-th and the b-th of two sets of coordinates, under any metric but cosine. */
  // @inline
  placeKey(these: Floats, a: i32, those: Floats, b: i32): f64 {
    const dimensions = this.dimensions;
    const manhattan = this.metric === Metric.Manhattan;
    if (dimensions === 2 && !manhattan) {
      const x = these[2 * a] - those[2 * b];
      const y = these[2 * a + 1] - those[2 * b + 1];
      return x * x + y * y;
    }
    let key: f64 = 0;
    for (let axis = 0; axis < dimensions; axis++) {
      const gap = these[a * dimensions + axis] - those[b * dimensions + axis];
      key += manhattan ? Math.abs(gap) : gap * gap;
    }
    return key;
  }

  /** From the caller's own vectors, so that a right angle costs exactly 1. */
  cosineKey(sites: Floats, site: i32, clients: Floats, client: i32): f64 {
    let product: f64 = 0;
    let siteNorm: f64 = 0;
    let clientNorm: f64 = 0;
    for (let axis = 0; axis < this.dimensions; axis++) {
      const a = sites[site * this.dimensions + axis];
      const b = clients[client * this.dimensions + axis];
      product += a * b;
      siteNorm += a * a;
      clientNorm += b * b;
    }
    return cosineCost(product, siteNorm * clientNorm);
  }

  cost(sites: Floats, site: i32, clients: Floats, client: i32): f64 {
    if (this.metric === Metric.Cosine) return this.costOfKey(this.cosineKey(sites, site, clients, client));
    return this.costOfKey(this.placeKey(sites, site, clients, client));
  }
}
