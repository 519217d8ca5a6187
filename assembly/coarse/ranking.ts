import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { lesser } from '../basics/numbers';
import { insertSorted } from '../basics/order';
import { Buckets } from '../basics/sparse';
import { Scanner } from '../costs/matrix/lines';
import { Matrix } from '../costs/matrix/matrix';
import { Floats, Ints, markMemory, releaseMemory, unclearedFloats, unclearedInts } from '../native/memory';
import { findBelowLimits, setLimit, valueAt } from '../native/window';
import { Problem } from '../problem/problem';
import { Layout } from '../search/layout';

/**
 * Ranks a matrix's sites against the open site that each would replace: the one that serves its nearest client. That
 * takes only the clients who would gain by it, and those of that one site: a fifth of what a look at it takes.
 */
export class Ranking {
  private scanner: Scanner;
  /** By client: its site's place among the open ones, and its two costs, not weighted, with a stiff one for no site. */
  private slot: Ints;
  private near: Floats;
  private next: Floats;
  /** For each open site, and last for sites that gain anywhere: the `depth` best, and what each would add. */
  private best: Ints;
  private change: Floats;

  constructor(
    private problem: Problem,
    private layout: Layout,
    private depth: i32,
  ) {
    this.scanner = new Scanner((problem.costs as Matrix).lines);
    this.slot = unclearedInts(problem.clients);
    this.near = unclearedFloats(problem.clients);
    this.next = unclearedFloats(problem.clients);
    this.best = unclearedInts(depth * (problem.p + 1));
    this.change = unclearedFloats(depth * (problem.p + 1));
  }

  /** The ascending list of the `count` best sites for each open one. */
  list(count: i32, into: IntList): IntList {
    into.size = 0;
    for (let at = 0; at < this.depth * (this.problem.p + 1); at++)
      if (at % this.depth < count && this.change[at] < Infinity) into.push(this.best[at]);
    return into;
  }

  rank(sites: IntList, budget: Budget): void {
    const mark = markMemory();
    const p = this.problem.p;
    this.readLayout();
    const members = new Buckets(this.slot, this.problem.clients, p + 1);
    let leastLoss: f64 = Infinity;
    for (let k = 0; k < p; k++) {
      const site = this.layout.open.items[k];
      if (this.problem.rules.group[site] >= 0 && this.layout.stranded[site] === 0)
        leastLoss = lesser(leastLoss, this.layout.loss[site]);
    }
    this.change.fill(Infinity, 0, this.depth * (p + 1));
    for (let k = 0; k < sites.size && budget.lasts(); k++) {
      if (!this.layout.isOpen(sites.items[k])) this.rankSite(sites.items[k], members, leastLoss);
      budget.spend(this.problem.costs.reachWork((this.problem.clients as f64) / p));
    }
    releaseMemory(mark);
  }

  private readLayout(): void {
    const problem = this.problem;
    const layout = this.layout;
    const slotOf = unclearedInts(problem.sites + 1);
    for (let k = 0; k < problem.p; k++) slotOf[layout.open.items[k]] = k;
    slotOf[problem.sites] = problem.p;
    let totalWeight: f64 = 0;
    for (let client = 0; client < problem.clients; client++) totalWeight += problem.weight[client];
    const stiff = (1e6 * layout.ceiling) / totalWeight;
    for (let client = 0; client < problem.clients; client++) {
      const weight = problem.weight[client];
      const near = layout.near[client];
      const next = layout.next[client];
      this.slot[client] = slotOf[layout.first[client]];
      this.near[client] = weight === 0 ? 0 : near < Infinity ? near / weight : stiff;
      this.next[client] = weight === 0 ? 0 : next < Infinity ? next / weight : stiff;
      setLimit(this.scanner.window, client, this.near[client]);
    }
  }

  private rankSite(site: i32, members: Buckets, leastLoss: f64): void {
    const scanner = this.scanner;
    const window = scanner.window;
    const hits = scanner.hits;
    const weight = this.problem.weight;
    const cutoff = this.problem.cutoff;
    const near = this.near;
    const none = this.problem.p;
    const start = scanner.copyRow(site);
    const found = findBelowLimits(window, start, scanner.clients, 0, hits);
    let gain: f64 = 0;
    let least: f64 = Infinity;
    let slot = none;
    for (let k = 0; k < found; k++) {
      const client = hits[k];
      const cost = valueAt(window, start + client);
      if (!(cost >= 0)) scanner.lines.refuse();
      if (cost > cutoff || cost >= near[client]) continue;
      gain += weight[client] * (near[client] - cost);
      if (cost >= least || this.slot[client] === none) continue;
      if (!this.layout.open.maySwap(site, this.layout.open.items[this.slot[client]])) continue;
      least = cost;
      slot = this.slot[client];
    }
    scanner.markChecked(site);
    if (gain === 0) return;
    let loss: f64 = slot === none ? Infinity : 0;
    for (let k = members.start[slot]; slot !== none && k < members.start[slot + 1]; k++) {
      const client = members.items[k];
      const cost = valueAt(window, start + client);
      const usable = cost <= cutoff ? cost : Infinity;
      loss += weight[client] * (Math.min(usable, this.next[client]) - Math.min(usable, near[client]));
    }
    const change = lesser(loss, leastLoss) - gain;
    const last = (slot + 1) * this.depth - 1;
    const key = change < Infinity ? change : -gain;
    if (key < this.change[last]) insertSorted(this.change, this.best, last + 1 - this.depth, last, key, site);
  }
}
