import { checkSameGirth, type Family, removeInOrder } from '../comatroids/family';
import { lazyGreedy } from '../lazy-greedy';
import { orderByKey } from '../order-by-key';

/** A function at a set that starts as the ground set and shrinks. */
export interface ShrinkingSet {
  loss(element: number): number;
  remove(element: number): void;
}

/** Steepest descent with lazy evaluation. `losses[k]` is what step k lost. */
export function descendLazily(
  firstLosses: Float64Array,
  set: ShrinkingSet,
  family: Family,
): { removed: Int32Array; cheapest: Int32Array; losses: Float64Array } {
  const order = orderByKey(firstLosses);
  const cheapest = removeInOrder(family, order);
  const losses = new Float64Array(cheapest.length);
  const tryRemove = family.shrink(order);
  let steps = 0;
  // A user's comatroid is asked about every element, in case it is none. Past the girth no loss matters.
  const removed = lazyGreedy(firstLosses, order, family.size - (family.girth ?? 0), {
    keyOf: (element) => (steps < losses.length ? set.loss(element) : -Infinity),
    tryTake(element, loss) {
      if (!tryRemove(element)) return false;
      if (steps < losses.length) losses[steps++] = loss;
      set.remove(element);
      return true;
    },
  });
  checkSameGirth(family.size, removed, cheapest);
  return { removed, cheapest, losses };
}
