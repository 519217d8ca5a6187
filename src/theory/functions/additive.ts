import { Sum } from '../../../assembly/basics/numbers';
import { checkAmounts } from '../check-input';
import { type Family, removeInOrder } from '../comatroids/family';
import { orderByKey } from '../order-by-key';
import { accumulate } from '../rounding';
import { complement, membership } from '../sets';
import type { SetFunction } from '../types';
import { builtInFunction, type Descent } from './objective';

/** The sum of `losses` over the elements left out of a set. */
export function additiveFunction(losses: ArrayLike<number>): SetFunction {
  const firstLosses = checkAmounts('losses', losses);
  const size = firstLosses.length;

  const value = (set: ArrayLike<number>): number => {
    const sum = new Sum();
    const inSet = membership(size, set);
    for (let element = 0; element < size; element++) if (!inSet[element]) sum.add(firstLosses[element]);
    return sum.value();
  };
  const descend = (family: Family): Descent => {
    const removed = removeInOrder(family, orderByKey(firstLosses));
    const steps = new Float64Array(removed.length);
    for (let step = 0; step < steps.length; step++) steps[step] = firstLosses[removed[step]];
    const curve = accumulate(0, steps, value(complement(size, removed)));
    return { removed, curve, evaluations: size + 1, firstLosses, cheapest: removed };
  };
  return builtInFunction(
    { size, descend, lossRange: () => ({ first: firstLosses, last: firstLosses }) },
    { value, loss: (element) => firstLosses[element] },
  );
}
