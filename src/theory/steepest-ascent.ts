import { checkSameSize } from './check-input';
import { UserFunction } from './functions/user-function';
import { marginRange, SUBMODULAR, Walk } from './functions/walk';
import { lazyGreedy } from './lazy-greedy';
import { growthOf } from './matroid-of';
import { orderByKey } from './order-by-key';
import { steepnessOf } from './steepness';
import type { Matroid, SetFunction } from './types';

/**
 * Starts from nothing and adds the element of greatest gain, the lowest index on a tie, for as long as the
 * set stays independent. `f` is submodular and nondecreasing.
 */
export function steepestAscent(
  f: SetFunction,
  matroid: Matroid,
): {
  /** A base, ascending. */
  set: number[];
  value: number;
  /** value − f([]) is at least this share of optimum − f([]). */
  guarantee: number;
} {
  const user = new UserFunction(f);
  const { size, rank = size, isUniform, tryAdd } = growthOf(matroid);
  checkSameSize(user.size, 'matroid', size);
  const walk = new Walk(user, SUBMODULAR, 'grow');
  const start = walk.value;
  const curvature = steepnessOf(marginRange(user, SUBMODULAR, walk)).s;
  const firstKeys = walk.margins.map((gain) => -gain);
  lazyGreedy(firstKeys, orderByKey(firstKeys), rank, {
    keyOf: (element) => -walk.margin(element),
    tryTake(element) {
      if (!tryAdd(element)) return false;
      walk.step(element);
      return true;
    },
  });
  return {
    set: walk.set.slice(),
    value: walk.confirmedValue(start),
    guarantee: isUniform ? uniformShare(curvature, rank) : 1 / (1 + curvature),
  };
}

/** (1 − ((p − c) / p)^p) / c, in a form that does not cancel at small c. */
function uniformShare(c: number, p: number): number {
  return c === 0 || p <= 1 ? 1 : Math.min(1, -Math.expm1(p * Math.log1p(-c / p)) / c);
}
