import type { Kind } from '../../assembly/field';
import { numberOf } from '../checks';
import type { ArrayInput, Inputs } from '../kernels/inputs';
import type { Lines } from './matrix/lines';

/** Costs that the kernel may trust. A matrix is read in place, and its entries are checked as they are read. */
export interface CheckedCosts {
  kind: Kind;
  sites: number;
  clients: number;
  inputs: Inputs;
  lines?: Lines;
}

/** Checked lists of equal length, one after another. */
export function joined(...lists: ArrayLike<unknown>[]): ArrayInput {
  const { length } = lists[0];
  return {
    length: lists.length * length,
    writeTo(into): void {
      lists.forEach((list, place) => {
        if (ArrayBuffer.isView(list) && typeof list[0] === 'number')
          into.set(list as ArrayLike<number>, place * length);
        else for (let k = 0; k < length; k++) into[place * length + k] = numberOf(list[k]);
      });
    },
  };
}
