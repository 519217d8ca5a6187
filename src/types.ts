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

/** What is made least: the total cost, the greatest cost of a client, or the cost of reaching everyone. */
export type Objective = 'median' | 'center' | 'cover';

/** What `solve` takes. In the keys that take a list, one number stands for all. */
export interface LocationProblem extends Omit<Problem, 'p'> {
  /** May be left out where there are `openingCosts`. 'cover' takes none. */
  p?: number;
  /** Default 'median'. */
  objective?: Objective;
  /** By site. */
  openingCosts?: number | ArrayLike<number>;
  /** By site: the most load that it takes. */
  capacities?: number | ArrayLike<number>;
  /** By client: what it takes of a capacity. Default: its weight. */
  loads?: number | ArrayLike<number>;
  /** Whether sites may share a client. Default false. */
  split?: boolean;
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
  /** Sites from which the search begins. They come back unless a better answer is found. */
  start?: ArrayLike<number>;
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

/** An entry for each pair in use: the share of the client that the site serves. */
export interface Shares {
  site: Int32Array;
  client: Int32Array;
  share: Float64Array;
}

/** What `solve` returns. Its `cost` is that of the problem's objective. */
export interface LocationSolution extends BoundedSolution {
  /** The sum of weight × cost over what is served. */
  serviceCost: number;
  /** Only with `split`. */
  shares?: Shares;
}

/** What `evaluate` returns. */
export interface Evaluation extends Solution, Pick<LocationSolution, 'serviceCost' | 'shares'> {
  /** Each client's cost at its `assignment`, not weighted; Infinity if unserved. */
  clientCosts: Float64Array;
  /** The mean, by weight, of 1 - (cost of the nearest site) / (cost of the second nearest). */
  silhouette: number;
}
