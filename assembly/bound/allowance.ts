import { IntList } from '../basics/int-list';
import { positivePart, Sum } from '../basics/numbers';
import { selectLeast } from '../basics/order';
import { Floats, unclearedFloats } from '../native/memory';

/** Where some weight may go unserved, the relaxation drops the clients with the highest multiplier per weight. */
export class Allowance {
  /** The clients light enough to fit. */
  droppable: IntList;
  /** The most weight that may go unserved. */
  private total: f64 = 0;
  /** By client, negated so that the highest come first. */
  private rate: Floats;
  private saving: Sum = new Sum();

  constructor(
    private clients: i32,
    private weight: Floats,
  ) {
    this.droppable = new IntList(clients);
    this.rate = unclearedFloats(clients);
  }

  set(total: f64, cap: Floats): void {
    this.total = total;
    this.droppable.size = 0;
    for (let client = 0; client < this.clients; client++)
      if (cap[client] > 0 && this.weight[client] <= total) this.droppable.push(client);
  }

  /** Solves the fractional knapsack, takes what it drops off `shortfall`, and returns at least what that saves. */
  drop(multiplier: Floats, shortfall: Floats): f64 {
    const droppable = this.droppable.items;
    const count = this.droppable.size;
    const weight = this.weight;
    for (let k = 0; k < count; k++)
      this.rate[droppable[k]] = -multiplier[droppable[k]] / weight[droppable[k]];
    let left = this.total;
    let price: f64 = 0;
    for (let start = 0, end = count; start < end; ) {
      const middle = (start + end + 1) >> 1;
      selectLeast(droppable, this.rate, start, end, middle);
      let half: f64 = 0;
      for (let k = start; k < middle; k++) half += weight[droppable[k]];
      if (half <= left) {
        left -= half;
        for (; start < middle; start++) shortfall[droppable[start]] -= 1;
      } else if (middle - start > 1) end = middle;
      else {
        price = -this.rate[droppable[start]];
        shortfall[droppable[start]] -= left / half;
        break;
      }
    }
    // By duality this is enough at any price, so rounding above cannot make the bound false.
    this.saving.clear();
    this.saving.add(price * this.total);
    for (let k = 0; k < count; k++)
      this.saving.add(positivePart(multiplier[droppable[k]] - price * weight[droppable[k]]));
    return this.saving.value();
  }
}
