import type { LossRange } from './functions/objective';
import { objectiveOf } from './functions/objective-of';
import { UserFunction } from './functions/user-function';
import { marginRange, SUBMODULAR } from './functions/walk';
import type { SetFunction } from './types';

/** How far a supermodular, nonincreasing function is from additive: 0 ≤ s ≤ sPrime ≤ 1. */
export function steepness(f: SetFunction): { s: number; sPrime: number } {
  return steepnessOf(objectiveOf(f).lossRange());
}

/** How far a submodular, nondecreasing function is from additive, from 0 to 1. */
export function curvature(f: SetFunction): number {
  return steepnessOf(marginRange(new UserFunction(f), SUBMODULAR)).s;
}

export function steepnessOf({ first, last }: LossRange): { s: number; sPrime: number } {
  const least = first.reduce((low, loss) => Math.min(low, loss), Infinity);
  let s = 0;
  let sPrime = 0;
  for (let element = 0; element < last.length; element++) {
    if (last[element] <= 0) continue;
    s = Math.max(s, 1 - first[element] / last[element]);
    sPrime = Math.max(sPrime, 1 - least / last[element]);
  }
  return { s: Math.min(s, 1), sPrime: Math.min(sPrime, 1) };
}
