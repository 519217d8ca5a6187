import { IntList } from '../basics/int-list';
import { lesser, positivePart } from '../basics/numbers';
import { Bytes, bytes, Floats, floats } from '../native/memory';
import { addSavings, gatherSavings } from '../native/savings';
import { Layout } from './layout';
import { Lists } from './lists';

/** What opening a site would save, by the site that now serves each of its clients (Schubert and Rousseeuw 2021). */
export class Tally {
  /** What the opening saves in all, less its own cost, and the weight that it is the first to serve. */
  gain: f64 = 0;
  gainedWeight: f64 = 0;
  /** The sites that serve its clients. */
  touched: IntList;
  /**
   * By open site, in pairs: what the opening saves its clients if it stays, and if it closes. There are four pairs
   * for each, since clients that follow each other tend to share a site, and would wait for each other's additions.
   */
  private savings: Floats;
  /** By open site: how much of its stranded weight the opening serves. */
  private rescued: Floats;
  private isTouched: Bytes;

  constructor(
    private layout: Layout,
    private lists: Lists,
    private weight: Floats,
  ) {
    this.touched = new IntList(layout.sites + 1);
    this.savings = floats(8 * (layout.sites + 1));
    this.rescued = floats(layout.sites + 1);
    this.isTouched = bytes(layout.sites + 1);
  }

  /** What swapping the opening for an open site adds to the cost, and to the unserved weight. */
  // @inline
  costChange(closing: i32): f64 {
    return (
      this.layout.netLoss(closing) - (this.savings[8 * closing + 1] - this.savings[8 * closing]) - this.gain
    );
  }

  // @inline
  unservedChange(closing: i32): f64 {
    return this.layout.stranded[closing] - this.rescued[closing] - this.gainedWeight;
  }

  /** The opening's list must be loaded. */
  count(opening: i32): void {
    const savings = this.savings;
    const isTouched = this.isTouched;
    const touched = this.touched.items;
    for (let k = 0; k < this.touched.size; k++) {
      savings[8 * touched[k]] = 0;
      savings[8 * touched[k] + 1] = 0;
      this.rescued[touched[k]] = 0;
      isTouched[touched[k]] = 0;
    }
    const clients = this.lists.client;
    const costs = this.lists.cost;
    const firsts = this.layout.first;
    const nears = this.layout.near;
    const nexts = this.layout.next;
    const start = this.lists.start[opening];
    const end = start + this.lists.count[opening];
    let touchedCount = 0;
    let anyLonely = false;
    for (let at = start; at < end; at++) {
      const client = clients[at];
      const next = nexts[client];
      const site = firsts[client];
      if (isTouched[site] === 0) {
        isTouched[site] = 1;
        touched[touchedCount++] = site;
      }
      if (next < Infinity) addSavings(savings, 8 * site + 2 * (client & 3), nears[client], next, costs[at]);
      else anyLonely = true;
    }
    this.touched.size = touchedCount;
    this.gainedWeight = 0;
    // A loop of its own, since a call in the one above would push its variables out of the registers.
    for (let at = start; anyLonely && at < end; at++)
      if (nexts[clients[at]] === Infinity)
        this.countLonely(clients[at], lesser(costs[at], this.layout.ceiling));
    this.gain = -this.layout.openingCost(opening);
    for (let k = 0; k < touchedCount; k++) {
      gatherSavings(savings, 8 * touched[k]);
      this.gain += savings[8 * touched[k]];
    }
  }

  /** For a client that fewer than two open sites can serve. */
  private countLonely(client: i32, cost: f64): void {
    const site = this.layout.first[client];
    const near = this.layout.near[client];
    if (near === Infinity) {
      this.savings[8 * site] -= cost;
      this.gainedWeight += this.weight[client];
    } else {
      this.savings[8 * site] += positivePart(near - cost);
      this.savings[8 * site + 1] -= cost;
      this.rescued[site] += this.weight[client];
    }
  }
}
