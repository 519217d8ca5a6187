/** A function of the subsets of 0..size − 1. A set is an ascending array. */
export interface SetFunction {
  size: number;
  value(set: readonly number[]): number;
  /** A faster way to `value(set without element) − value(set)`. */
  loss?(element: number, set: readonly number[]): number;
}

/** Says which sets are enough. A superset of a dependent set is dependent. */
export interface Comatroid {
  size: number;
  isDependent(set: readonly number[]): boolean;
}

/** Says which sets are allowed. A subset of an independent set is independent. */
export interface Matroid {
  size: number;
  isIndependent(set: readonly number[]): boolean;
}
