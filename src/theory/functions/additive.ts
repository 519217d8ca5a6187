import { checkAmounts } from '../check-input';
import { type Family, removeInOrder } from '../comatroids/family';
import { accumulate, Sum } from '../rounding';
import { complement, orderByKey } from '../sets';
import type { SetFunction } from '../types';
import { builtInFunction, type Descent } from './objective';

/** The sum of `losses` over the elements left out of a set. */
export function additiveFunction(losses: ArrayLike<number>): SetFunction {
  const firstLosses = checkAmounts('losses', losses);
  const size = firstLosses.length;

  const value = (set: ArrayLike<number>): number => {
    const sum = new Sum();
    for (const element of complement(size, set)) sum.add(firstLosses[element]);
    return sum.total;
  };
  const descend = (family: Family): Descent => {
    const removed = removeInOrder(family, orderByKey(firstLosses));
    const steps = new Float64Array(removed).map((element) => firstLosses[element]);
    const curve = accumulate(0, steps, value(complement(size, removed)));
    return { removed, curve, evaluations: size + 1, firstLosses, cheapest: removed };
  };
  return builtInFunction(
    { size, descend, lossRange: () => ({ first: firstLosses, last: firstLosses }) },
    { value, loss: (element) => firstLosses[element] },
  );
}
