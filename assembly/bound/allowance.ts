// Where some weight may go unserved, the relaxation drops the clients with the highest multiplier per weight.
import { Floats, floats, Ints, ints } from 'native/memory';
import { positivePart, Sum } from '../numbers';
import { selectLeast } from './select';

export class Allowance {
  /** The most weight that may go unserved. */
  total: f64 = 0;
  /** The clients light enough to fit. */
  droppable: Ints;
  count: i32 = 0;
  /** By client, negated so that the highest come first. */
  rate: Floats;
  saving: Sum = new Sum();

  constructor(
    clients: i32,
    public weight: Floats,
  ) {
    this.droppable = ints(clients);
    this.rate = floats(clients);
  }
}

export function setAllowance(allowance: Allowance, clients: i32, total: f64, cap: Floats): void {
  allowance.total = total;
  allowance.count = 0;
  for (let client = 0; client < clients; client++) {
    if (cap[client] > 0 && allowance.weight[client] <= total) allowance.droppable[allowance.count++] = client;
  }
}

/** Solves the fractional knapsack, takes what it drops off `shortfall`, and returns at least what that saves. */
export function dropClients(allowance: Allowance, multiplier: Floats, shortfall: Floats): f64 {
  const droppable = allowance.droppable;
  const weight = allowance.weight;
  for (let k = 0; k < allowance.count; k++)
    allowance.rate[droppable[k]] = -multiplier[droppable[k]] / weight[droppable[k]];
  let left = allowance.total;
  let start = 0;
  let price: f64 = 0;
  for (let end = allowance.count; start < end; ) {
    const middle = (start + end + 1) >> 1;
    selectLeast(droppable, allowance.rate, start, end, middle);
    let half: f64 = 0;
    for (let k = start; k < middle; k++) half += weight[droppable[k]];
    if (half <= left) {
      left -= half;
      for (; start < middle; start++) shortfall[droppable[start]] -= 1;
    } else if (middle - start > 1) end = middle;
    else {
      price = -allowance.rate[droppable[start]];
      shortfall[droppable[start]] -= left / half;
      break;
    }
  }
  // By duality this is enough at any price, so rounding above cannot make the bound false.
  allowance.saving.clear();
  allowance.saving.add(price * allowance.total);
  for (let k = 0; k < allowance.count; k++) {
    allowance.saving.add(positivePart(multiplier[droppable[k]] - price * weight[droppable[k]]));
  }
  return allowance.saving.value();
}
