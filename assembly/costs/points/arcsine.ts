// Engines differ in Math.asin, so this one rests on + - × ÷ and square roots alone.
import { greater } from '../../basics/numbers';

/**
 * The Taylor series, for x up to 0.5; a smaller x needs fewer terms. All its steps are monotone even in floating
 * point, which pruning by distance relies on.
 */
function series(x: f64): f64 {
  const square = x * x;
  let tail: f64 = 1;
  for (let odd: f64 = x > 0.25 ? 47 : x > 0.125 ? 23 : x > 0.015625 ? 15 : 7; odd > 0; odd -= 2)
    tail = 1 + ((odd * odd) / ((odd + 1) * (odd + 2))) * square * tail;
  return x * tail;
}

/** For x from 0 to 1. */
export function arcsine(x: f64): f64 {
  if (x <= 0.5) return series(x);
  return greater(series(0.5), Math.PI / 2 - 2 * series(Math.sqrt((1 - x) / 2)));
}
