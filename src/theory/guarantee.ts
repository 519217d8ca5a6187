import { checkSameSize } from './check-input';
import { familyOf } from './comatroids/family';
import { objectiveOf } from './functions/objective-of';
import { steepnessOf } from './steepness';
import type { Comatroid, SetFunction } from './types';

/**
 * Bounds on (value of the descent − f(all)) / (optimum − f(all)), after Il'ev and Linker (2002). Infinity
 * stands for a bound that does not apply.
 */
export function guarantee(
  f: SetFunction,
  comatroid: Comatroid,
): {
  /** The least of the three bounds. */
  ratio: number;
  /** (1 − s) / (1 − 2s), for s < 1/2. */
  theorem1: number;
  /** 1 / (1 − s), for s < 1. */
  sharpened: number;
  /** For s < 1, and only on a `uniformComatroid`. */
  formula5: number;
  s: number;
  sPrime: number;
} {
  const objective = objectiveOf(f);
  const { size, girth = 0, isUniform } = familyOf(comatroid);
  checkSameSize(objective.size, 'comatroid', size);
  const { s, sPrime } = steepnessOf(objective.lossRange());
  const theorem1 = s < 0.5 ? (1 - s) / (1 - 2 * s) : Infinity;
  const sharpened = 1 / (1 - s);
  const formula5 = isUniform && s < 1 ? uniformBound(s / (1 - s), size - girth) : Infinity;
  return { ratio: Math.min(theorem1, sharpened, formula5), theorem1, sharpened, formula5, s, sPrime };
}

/** (((q + t) / q)^q − 1) / t, in a form that does not cancel at small t. */
function uniformBound(t: number, q: number): number {
  return t === 0 || q <= 1 ? 1 : Math.max(1, Math.expm1(q * Math.log1p(t / q)) / t);
}
