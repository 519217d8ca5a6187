// Engines differ in Math.asin, so this one rests on + - × ÷ and square roots alone.
import { greater } from '../numbers';

/** The Taylor series. All its steps are monotone even in floating point, which pruning by distance relies on. */
function series(x: f64, terms: f64): f64 {
  const square = x * x;
  let tail: f64 = 1;
  for (let odd = 2 * terms - 1; odd > 0; odd -= 2)
    tail = 1 + ((odd * odd) / ((odd + 1) * (odd + 2))) * square * tail;
  return x * tail;
}

/** For x from 0 to 1. */
export function arcsine(x: f64): f64 {
  if (x <= 0.5) return series(x, x < 1.0 / 64 ? 4 : x < 0.125 ? 8 : 23);
  return greater(series(0.5, 23), Math.PI / 2 - 2 * series(Math.sqrt((1 - x) / 2), 23));
}
