// Engines differ in Math.asin, so this one rests on + - × ÷ and square roots alone.
import { greater } from '../numbers';

// The Taylor series, in pieces. All its steps are monotone even in floating point, which pruning by distance relies on.

// @inline
function term(odd: f64, square: f64, tail: f64): f64 {
  return 1 + ((odd * odd) / ((odd + 1) * (odd + 2))) * square * tail;
}

/** Four terms at a time, each with a ratio that the compiler works out. */
// @inline
function fourTerms(odd: f64, square: f64, tail: f64): f64 {
  return term(odd, square, term(odd + 2, square, term(odd + 4, square, term(odd + 6, square, tail))));
}

/** For x up to 0.5. A smaller x needs fewer terms. */
function series(x: f64): f64 {
  const square = x * x;
  let tail: f64 = 1;
  if (x > 0.25) tail = fourTerms(25, square, fourTerms(33, square, fourTerms(41, square, tail)));
  if (x > 0.125) tail = fourTerms(17, square, tail);
  if (x > 0.015625) tail = fourTerms(9, square, tail);
  return x * fourTerms(1, square, tail);
}

/** For x from 0 to 1. */
export function arcsine(x: f64): f64 {
  if (x <= 0.5) return series(x);
  return greater(series(0.5), Math.PI / 2 - 2 * series(Math.sqrt((1 - x) / 2)));
}
