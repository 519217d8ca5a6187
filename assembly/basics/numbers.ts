import { Floats } from '../native/memory';

/** Twice the relative error of one operation. */
export const EPSILON: f64 = 2.3e-16;

/** What rounding dropped from `sum = a + b` (Knuth's two-sum). */
// @inline
export function sumError(a: f64, b: f64, sum: f64): f64 {
  const taken = sum - a;
  return a - (sum - taken) + (b - taken);
}

/** A sum with its collected errors. They are NaN once the sum has overflowed. */
export function corrected(sum: f64, errors: f64): f64 {
  return Math.abs(sum) < Infinity ? sum + errors : sum;
}

/** A running sum in twice the precision: in practice it does not depend on the order of its terms. */
export class Sum {
  sum: f64 = 0;
  errors: f64 = 0;

  // @inline
  add(term: f64): void {
    const sum = this.sum + term;
    this.errors += sumError(this.sum, term, sum);
    this.sum = sum;
  }

  clear(): void {
    this.sum = 0;
    this.errors = 0;
  }

  /** Starts afresh, and sums the first `count` terms. */
  of(terms: Floats, count: i32): f64 {
    let sum: f64 = 0;
    let errors: f64 = 0;
    for (let k = 0; k < count; k++) {
      const next = sum + terms[k];
      errors += sumError(sum, terms[k], next);
      sum = next;
    }
    this.sum = sum;
    this.errors = errors;
    return this.value();
  }

  value(): f64 {
    return corrected(this.sum, this.errors);
  }
}

// @inline
export function lesser(a: f64, b: f64): f64 {
  return a < b ? a : b;
}

// @inline
export function greater(a: f64, b: f64): f64 {
  return a > b ? a : b;
}

/** max(0, x) for a finite x, with no branch, and no overflow. */
// @inline
export function positivePart(x: f64): f64 {
  return 0.5 * x + 0.5 * Math.abs(x);
}

/** Orders two unserved weights. Near ones are equal, but nobody unserved is always less than somebody. */
export function compareUnserved(a: f64, b: f64, tolerance: f64): i32 {
  if (a === b || (a > 0 && b > 0 && Math.abs(a - b) <= tolerance)) return 0;
  return a < b ? -1 : 1;
}

// @inline
export function fewer(a: i32, b: i32): i32 {
  return a < b ? a : b;
}

// @inline
export function more(a: i32, b: i32): i32 {
  return a > b ? a : b;
}

/** Rounds a count up, to at most `most`. */
export function countOf(value: f64, most: i32): i32 {
  return value < most ? (Math.ceil(value) as i32) : most;
}

/** The next number above one that is not negative. */
export function above(value: f64): f64 {
  return greater(value + value * 1.1102230246251568e-16, value + Number.MIN_VALUE);
}

/** The next number below one that is positive. */
export function below(value: f64): f64 {
  return lesser(value - value * 1.1102230246251565e-16, value - Number.MIN_VALUE);
}

// @inline
export function isWhole(value: f64): boolean {
  return value === Math.floor(value);
}
