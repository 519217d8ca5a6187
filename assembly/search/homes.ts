import { IntList } from '../basics/int-list';
import { insertSorted } from '../basics/order';
import { Floats, Ints, markMemory, releaseMemory, unclearedFloats, unclearedInts } from '../native/memory';
import { Problem } from '../problem/problem';
import { Layout } from './layout';

/** The candidates near each open site, at each level of a refinement. */
export const CENTRAL = 10;

/** Tells where sites lie, under costs with no coordinates: each is at home with a client that has it nearest. */
export class Homes {
  private home: Ints;
  private slotOf: Ints;
  private costs: Floats;
  private central: Ints;

  constructor(private problem: Problem) {
    const home = unclearedInts(problem.sites).fill(-1, 0, problem.sites);
    const mark = markMemory();
    const nearest = problem.costs.nearest(problem.allowedSites());
    for (let client = 0; client < problem.clients; client++) {
      const cost = nearest.cost[client * nearest.depth];
      const site = nearest.site[client * nearest.depth];
      if (problem.weight[client] === 0 || cost > problem.cutoff) continue;
      if (home[site] < 0 || cost < nearest.cost[home[site] * nearest.depth]) home[site] = client;
    }
    releaseMemory(mark);
    this.home = home;
    this.slotOf = unclearedInts(problem.sites + 1);
    this.costs = unclearedFloats(CENTRAL * (problem.rules.most + 1));
    this.central = unclearedInts(CENTRAL * (problem.rules.most + 1));
  }

  /** Of the closed ones among the first `count` sites, lists the few that lie nearest to each open site. */
  listCentral(layout: Layout, sites: IntList, count: i32, into: IntList): void {
    const open = layout.open;
    const places = CENTRAL * (open.size + 1);
    for (let slot = 0; slot < open.size; slot++) this.slotOf[open.items[slot]] = slot;
    this.slotOf[layout.sites] = open.size;
    this.costs.fill(Infinity, 0, places);
    for (let k = 0; k < count && k < sites.size; k++) {
      const client = this.home[sites.items[k]];
      if (client < 0 || layout.isOpen(sites.items[k])) continue;
      const last = (this.slotOf[layout.first[client]] + 1) * CENTRAL - 1;
      const cost = layout.near[client] / this.problem.weight[client];
      if (cost < this.costs[last])
        insertSorted(this.costs, this.central, last + 1 - CENTRAL, last, cost, sites.items[k]);
    }
    into.size = 0;
    for (let at = 0; at < places; at++) if (this.costs[at] < Infinity) into.push(this.central[at]);
  }
}
