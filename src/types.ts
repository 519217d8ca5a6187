/** A list of points, or their coordinates in one flat array. */
export type Points = readonly ArrayLike<number>[] | Float32Array | Float64Array;

export type Metric = 'euclidean' | 'sqeuclidean' | 'manhattan' | 'cosine' | 'haversine';
export type Rounding = 'floor' | 'nearest' | 'ceil';

export interface MatrixCosts {
  type: 'matrix';
  data: ArrayLike<number>;
  sites: number;
  clients: number;
  /** Default 'site-major': `data[site * clients + client]`. */
  layout?: 'site-major' | 'client-major';
}

/** The upper triangle of a symmetric matrix by rows, as SciPy's `pdist` gives it. */
export interface CondensedCosts {
  type: 'condensed';
  data: ArrayLike<number>;
}

export interface PointCosts {
  type: 'points';
  clients: Points;
  /** Default: the clients. */
  sites?: Points;
  /** Needed for flat arrays. Default 2. */
  dimensions?: number;
  /** Default 'euclidean'. 'haversine' takes [longitude, latitude] in degrees and gives kilometres. */
  metric?: Metric;
  round?: Rounding;
}

/** A pair that is not listed costs Infinity. */
export interface PairCosts {
  type: 'pairs';
  sites: number;
  clients: number;
  site: ArrayLike<number>;
  client: ArrayLike<number>;
  cost: ArrayLike<number>;
}

/** Shortest paths from site to client. */
export interface GraphCosts {
  type: 'graph';
  vertices: number;
  from: ArrayLike<number>;
  to: ArrayLike<number>;
  length: ArrayLike<number>;
  directed?: boolean;
  /** Default: every vertex. */
  sites?: ArrayLike<number>;
  /** Default: every vertex. */
  clients?: ArrayLike<number>;
}

/** Nested arrays are `costs[site][client]`. Infinity marks a pair that cannot be used. */
export type Costs =
  readonly ArrayLike<number>[] | MatrixCosts | CondensedCosts | PointCosts | PairCosts | GraphCosts;

/** How many of a group of sites may stay open. Groups are disjoint. */
export interface Quota {
  sites: readonly number[];
  min?: number;
  max?: number;
}

export interface Problem {
  costs: Costs;
  /** Sites left open, the required ones included. */
  p: number;
  /** The demand of each client. Default 1. */
  weights?: ArrayLike<number>;
  /** Sites that stay open. */
  required?: readonly number[];
  /** Sites that may not open. */
  excluded?: readonly number[];
  quotas?: readonly Quota[];
  /** A cost above it counts as Infinity. */
  cutoff?: number;
}

export interface Solution {
  /** Ascending, distinct, exactly p of them. */
  sites: number[];
  /** The sum of weight × cost over the served clients. */
  cost: number;
  /** Each client's nearest open site, the lowest index on a tie; -1 if unserved. */
  assignment: Int32Array;
  /** The total weight of the clients that no open site can serve. */
  unserved: number;
  backend: 'wasm' | 'js';
}

export interface DescentSolution extends Solution {
  /** Sites in the order they closed. Excluded ones never opened. */
  removed: Int32Array;
  /** `curve[k]` is the served clients' cost after k closings. */
  curve: Float64Array;
  /** `unservedCurve[k]` is the weight unserved after k closings. */
  unservedCurve: Float64Array;
}

export type Effort = 'fast' | 'certified' | 'exact';

/** The best answer so far, and the best bound. */
export interface Progress {
  phase: string;
  sites: number[];
  cost: number;
  unserved: number;
  lowerBound: number;
}

export interface SolveOptions {
  /** Default 'certified'. */
  effort?: Effort;
  /** Stop once the proven gap is this small. */
  gap?: number;
  /** Seconds. The best answer so far comes back. */
  timeLimit?: number;
  seed?: number;
  onProgress?(best: Progress): void;
}

export interface BoundedSolution extends Solution {
  /** No choice of sites that serves as much weight costs less. */
  lowerBound: number;
  /** No choice of sites leaves less weight unserved. */
  unservedBound: number;
  /** (cost - lowerBound) / cost; 0 where cost is 0; 1 while unserved > unservedBound. */
  gap: number;
  status: 'optimal' | 'finished' | 'time-limit';
}
