import { IntList } from '../basics/int-list';
import { insertSorted } from '../basics/order';
import { Bytes, Floats, Ints, ints, unclearedFloats } from '../native/memory';

/**
 * Each client's `depth` nearest sites, ascending, among those that were open when they were filled in. No other open
 * site costs less than the last one. Unused places cost Infinity. Of equally near sites it is best to hold the high
 * ones, which close last and so keep a cache fresh longest.
 */
export abstract class Nearest {
  cost: Floats;
  site: Ints;

  constructor(
    public clients: i32,
    public depth: i32,
    public open: Bytes,
  ) {
    this.cost = unclearedFloats(clients * depth);
    this.site = ints(clients * depth);
  }

  /** Fills in at least these clients again. */
  abstract refill(stale: IntList, openCount: i32): void;

  /** Writes each client's nearest open site and its cost, if that is quicker here than from the costs. Says whether it did. */
  assign(_site: Ints, _near: Floats): boolean {
    return false;
  }

  clear(firstClient: i32, count: i32): void {
    this.cost.fill(Infinity, firstClient * this.depth, (firstClient + count) * this.depth);
  }

  // @inline
  offer(client: i32, cost: f64, site: i32): void {
    const first = client * this.depth;
    const last = first + this.depth - 1;
    if (cost < this.cost[last]) insertSorted(this.cost, this.site, first, last, cost, site);
  }
}
