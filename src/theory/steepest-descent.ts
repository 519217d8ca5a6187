import { Sum } from '../../assembly/basics/numbers';
import { checkSameSize } from './check-input';
import { familyOf } from './comatroids/family';
import type { Descent } from './functions/objective';
import { objectiveOf } from './functions/objective-of';
import { complement } from './sets';
import type { Comatroid, SetFunction } from './types';

/**
 * Starts from every element and removes the one of least loss, the lowest index on a tie, for as long as the
 * rest stays dependent. `f` is supermodular and nonincreasing.
 */
export function steepestDescent(
  f: SetFunction,
  comatroid: Comatroid,
): {
  /** The circuit that is left, ascending. */
  set: number[];
  value: number;
  /** No circuit has a lower value. */
  lowerBound: number;
  /** The elements in the order they went. */
  removed: Int32Array;
  /** `curve[k]` is the value after k removals. */
  curve: Float64Array;
  /** How many values and losses were computed. */
  evaluations: number;
} {
  const objective = objectiveOf(f);
  const family = familyOf(comatroid);
  checkSameSize(objective.size, 'comatroid', family.size);
  const descent = objective.descend(family);
  const { removed, curve, evaluations } = descent;
  const value = curve[removed.length];
  const lowerBound = Math.min(value, boundByFirstLosses(descent));
  return { set: complement(family.size, removed), value, lowerBound, removed, curve, evaluations };
}

/** Losses only grow, so no circuit costs less than the cheapest one does at its first losses. */
function boundByFirstLosses({ curve, firstLosses, cheapest }: Descent): number {
  const start = curve[0];
  const sum = new Sum();
  sum.add(start);
  for (const element of cheapest) sum.add(firstLosses[element]);
  const bound = sum.value();
  const isExact = [start, bound].every(Number.isSafeInteger) && firstLosses.every(Number.isSafeInteger);
  if (isExact) return bound;
  // Each loss may be the difference of two rounded values.
  const error = 2 * Number.EPSILON * (cheapest.length + 1) * Math.max(Math.abs(start), Math.abs(bound));
  return Math.max(start, bound - error);
}
