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

  add(term: f64): void {
    const sum = this.sum + term;
    this.errors += sumError(this.sum, term, sum);
    this.sum = sum;
  }

  clear(): void {
    this.sum = 0;
    this.errors = 0;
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

/** A step that visits all of 0..count-1 and keeps successive visits far apart. */
export function scatteringStep(count: i32): i32 {
  // 5/8 - 1/128 is close to the golden ratio's 0.618.
  let step = (count >> 1) + (count >> 3) - (count >> 7);
  while (greatestCommonDivisor(step, count) > 1) step++;
  return step;
}

function greatestCommonDivisor(a: i32, b: i32): i32 {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
