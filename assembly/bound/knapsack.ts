import { IntList } from '../basics/int-list';
import { positivePart, Sum } from '../basics/numbers';
import { selectLeast, sortByKey } from '../basics/order';
import { Floats, unclearedFloats } from '../native/memory';

/** Whole items are packed exactly if they are so few, and that takes so few steps. */
const MOST_WHOLE_ITEMS = 30;
const MOST_STEPS = 400;

/** Packs clients, for the most profit. The first `whole` of `items` are taken, and this `part` of the next. */
export class Knapsack {
  items: IntList;
  whole: i32 = 0;
  part: f64 = 0;
  /** Of the last search for whole items. */
  steps: i32 = 0;
  /** By client: its profit for a unit of size, negated so that the highest come first. */
  private rate: Floats;
  private sum: Sum = new Sum();
  private bestProfit: f64 = 0;
  private bestSet: i32 = 0;

  /** `profit` and `size` are by client, and positive for the items. */
  constructor(
    clients: i32,
    private profit: Floats,
    private size: Floats,
  ) {
    this.items = new IntList(clients);
    this.rate = unclearedFloats(clients);
  }

  /** Items may be cut. Returns at least the most profit. */
  pack(room: f64): f64 {
    const items = this.items.items;
    const count = this.items.size;
    const size = this.size;
    const profit = this.profit;
    for (let k = 0; k < count; k++) this.rate[items[k]] = -profit[items[k]] / size[items[k]];
    let left = room;
    let price: f64 = 0;
    let start = 0;
    this.part = 0;
    for (let end = count; start < end; ) {
      const middle = (start + end + 1) >> 1;
      selectLeast(items, this.rate, start, end, middle);
      let half: f64 = 0;
      for (let k = start; k < middle; k++) half += size[items[k]];
      if (half <= left) {
        left -= half;
        start = middle;
      } else if (middle - start > 1) end = middle;
      else {
        price = -this.rate[items[start]];
        this.part = left / half;
        break;
      }
    }
    this.whole = start;
    // By duality this is enough at any price, so rounding above cannot make a bound false.
    this.sum.clear();
    if (price > 0) this.sum.add(price * room);
    for (let k = 0; k < count; k++) this.sum.add(positivePart(profit[items[k]] - price * size[items[k]]));
    return this.sum.value();
  }

  /** After `pack`, which returned `bound`: the same for whole items, where that is quick to find. */
  packWhole(room: f64, bound: f64): f64 {
    const items = this.items.items;
    const count = this.items.size;
    this.steps = 0;
    if (this.part === 0 || count > MOST_WHOLE_ITEMS) return bound;
    sortByKey(items, this.rate, 0, count);
    this.bestProfit = 0;
    this.bestSet = 0;
    this.explore(0, room, 0, 0);
    if (this.steps > MOST_STEPS) return bound;
    this.whole = 0;
    this.part = 0;
    for (let k = 0; k < count; k++) if (((this.bestSet >> k) & 1) !== 0) items[this.whole++] = items[k];
    return this.bestProfit;
  }

  /** Branch and bound, over which item from `from` on is taken next. */
  private explore(from: i32, room: f64, profit: f64, taken: i32): void {
    const items = this.items.items;
    const count = this.items.size;
    if (profit > this.bestProfit) {
      this.bestProfit = profit;
      this.bestSet = taken;
    }
    for (let next = from; next < count && this.steps <= MOST_STEPS; next++) {
      const size = this.size[items[next]];
      if (size > room) continue;
      let most = profit;
      let left = room;
      let k = next;
      for (; k < count && this.size[items[k]] <= left; k++) {
        left -= this.size[items[k]];
        most += this.profit[items[k]];
      }
      this.steps++;
      if ((k < count ? most - left * this.rate[items[k]] : most) <= this.bestProfit) return;
      this.explore(next + 1, room - size, profit + this.profit[items[next]], taken | (1 << next));
    }
  }

  /** Takes this share of what is packed off each client's shortfall. */
  serve(share: f64, shortfall: Floats): void {
    const items = this.items.items;
    for (let k = 0; k < this.whole; k++) shortfall[items[k]] -= share;
    if (this.part > 0) shortfall[items[this.whole]] -= share * this.part;
  }
}
