import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { above, lesser } from '../basics/numbers';
import { Reach } from '../costs/costs';
import { Tree } from '../costs/points/tree';
import { Floats, unclearedFloats } from '../native/memory';
import { Problem } from '../problem/problem';

/** Tells what sites are worth to payers, which are clients or groups of them: the sum of weight × max(0, rate - cost). */
export abstract class Worth {
  /** The payers that the last site serves wholly, and those that it serves in part. */
  inner: IntList;
  outer: IntList;

  /** A rate is what each unit of a payer's weight pays. It may be lowered at any time. */
  constructor(
    public payers: i32,
    public weight: Floats,
    public rate: Floats,
  ) {
    this.inner = new IntList(payers);
    this.outer = new IntList(payers);
  }

  /** At least the worth of any site in a box: a node of the sites' tree, or past its nodes a single site. */
  abstract of(sites: Tree, box: i32): f64;
}

/** Goes client by client and site by site. Where each site has few clients, that beats bounding boxes. */
export class PlainWorth extends Worth {
  private reach: Reach;
  private cost: Floats;

  constructor(
    private problem: Problem,
    rate: Floats,
    private clock: Clock,
  ) {
    super(problem.clients, problem.weight, rate);
    const radius = unclearedFloats(problem.clients);
    for (let client = 0; client < problem.clients; client++)
      radius[client] = lesser(rate[client], above(problem.cutoff));
    this.reach = problem.costs.reach();
    this.cost = unclearedFloats(problem.clients);
    this.reach.setRadii(radius);
  }

  of(sites: Tree, box: i32): f64 {
    if (box < 2 * sites.leaves) return Number.MAX_VALUE;
    const clients = this.inner.items;
    const costs = this.cost;
    const weight = this.weight;
    const rate = this.rate;
    const cutoff = this.problem.cutoff;
    const count = this.reach.list(sites.id[box - 2 * sites.leaves], clients, costs, 0);
    let worth: f64 = 0;
    let served = 0;
    for (let k = 0; k < count; k++) {
      const client = clients[k];
      const gain = rate[client] - costs[k];
      if (gain <= 0 || costs[k] > cutoff) continue;
      worth += weight[client] * gain;
      clients[served++] = client;
    }
    this.inner.size = served;
    this.clock.spend(this.problem.costs.reachWork(count));
    return worth;
  }
}
