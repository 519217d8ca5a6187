import { Sum } from '../../assembly/basics/numbers';

/** The share of a function's scale put down to rounding: ample for a sum of millions of terms. */
const NOISE = 1e-11;

/** Below this, whole numbers that differ do so in earnest. Above it fractions round to whole numbers. */
const TRUSTED_INTEGERS = 1e15;

/**
 * Whether `high` is above `low` by more than rounding explains. `magnitude` is that of the numbers they were
 * computed from; `scale` is that of the whole function, whose sums may cancel to something far smaller.
 */
export function clearlyAbove(high: number, low: number, magnitude: number, scale: number): boolean {
  if (high <= low) return false;
  if (Number.isInteger(high) && Number.isInteger(low) && magnitude < TRUSTED_INTEGERS) return true;
  return high - low > NOISE * Math.max(magnitude, scale);
}

/** The running totals of `losses` from `start`. They end at `end`, the same total found another way. */
export function accumulate(start: number, losses: ArrayLike<number>, end: number): Float64Array {
  const curve = new Float64Array(losses.length + 1);
  const sum = new Sum();
  sum.add(start);
  curve[0] = start;
  for (let step = 0; step < losses.length; step++) {
    sum.add(losses[step]);
    curve[step + 1] = Math.min(sum.value(), end);
  }
  curve[losses.length] = end;
  return curve;
}
