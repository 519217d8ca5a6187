import { IntList } from '../basics/int-list';
import { above } from '../basics/numbers';
import { Bytes, Floats, floats, Ints } from '../native/memory';
import { Costs, NearestTwo, Reach } from './costs';
import { Nearest } from './nearest';

class CoverageReach extends Reach {
  private radius: Floats;

  constructor(
    private inner: Reach,
    private clients: i32,
    private cutoff: f64,
  ) {
    super();
    this.radius = floats(clients);
  }

  override setRadii(radius: Floats): void {
    for (let client = 0; client < this.clients; client++)
      this.radius[client] = radius[client] > 0 ? above(this.cutoff) : 0;
    this.inner.setRadii(this.radius);
  }

  list(site: i32, clients: Ints, costs: Floats, at: i32): i32 {
    const count = this.inner.list(site, clients, costs, at);
    for (let k = at; k < at + count; k++) costs[k] = costs[k] <= this.cutoff ? 0 : 1;
    return count;
  }
}

/** 0 for a pair that can be used and 1 for any other, so that an answer's cost is the weight that it leaves unserved. */
export class Coverage extends Costs {
  constructor(
    private inner: Costs,
    private cutoff: f64,
  ) {
    super(inner.sites, inner.clients);
    this.greatest = 1;
  }

  /** In the order of the true costs, which is one of theirs too. Nothing descends on these. */
  nearest(open: Bytes): Nearest {
    const nearest = this.inner.nearest(open);
    for (let at = 0; at < this.clients * nearest.depth; at++)
      nearest.cost[at] = nearest.cost[at] <= this.cutoff ? 0 : 1;
    return nearest;
  }

  assign(sites: IntList, into: NearestTwo): void {
    this.inner.assign(sites, into);
    for (let client = 0; client < this.clients; client++) {
      if (into.near[client] > this.cutoff) into.site[client] = sites.items[0];
      into.near[client] = into.near[client] <= this.cutoff ? 0 : 1;
      into.next[client] = into.next[client] <= this.cutoff ? 0 : 1;
    }
  }

  reach(): Reach {
    return new CoverageReach(this.inner.reach(), this.clients, this.cutoff);
  }

  reachWork(count: f64): f64 {
    return this.inner.reachWork(count) + count;
  }
}
