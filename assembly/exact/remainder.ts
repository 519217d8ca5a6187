import { Budget } from '../basics/budget';
import { above, EPSILON, greater, isWhole, lesser, Sum } from '../basics/numbers';
import { SparseRows } from '../basics/sparse';
import { Allowance } from '../bound/allowance';
import { Choice, CLOSED, FREE, OPEN } from '../bound/choice';
import { Pricing } from '../bound/pricing';
import { Handle } from '../native/handle';
import { Floats, floats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { ReachLists } from '../search/lists';

/** With more pairs than this left, a remainder is of no more use than the problem. */
const MOST_PAIRS = 2_000_000;

/**
 * What the standing's multipliers leave undecided. A choice that costs less than `limit` agrees with the sites'
 * states, and serves each client by one of the pairs or by its fallback, unless it leaves the client unserved.
 */
export class Remainder extends Handle {
  limit: f64;
  /** Whether those choices cost whole numbers. Then so is the limit. */
  isWhole: boolean;
  choice: Choice;
  /** Weighted, and cheaper than their client's fallback. Of the free sites, and under capacities of the open ones too. */
  pairs: SparseRows;
  /** By client: its weighted cost at a site that is fixed open, or else the most that it can cost. 0 for one that does not count. */
  fallback: Floats;
  multiplier: Floats;
  /** How much of the weight that counts may go unserved. */
  allowance: f64;
  /** How far a choice may lie above the bound, and still be of interest. */
  slack: f64 = 0;
  /** The pairs that cost about their multiplier. A MILP solver needs a row for each, and none for the others. */
  closeCalls: f64 = 0;
  private radius: Floats;
  private lists: ReachLists;

  constructor(
    public problem: Problem,
    public standing: Standing,
    public budget: Budget,
  ) {
    super();
    const radius = floats(problem.clients);
    this.isWhole = standing.isIntegral;
    this.limit = standing.isIntegral ? Math.ceil(standing.threshold()) : standing.threshold();
    this.choice = new Choice(problem.rules);
    this.pairs = new SparseRows(0, 0, 0);
    this.fallback = floats(problem.clients);
    this.multiplier = floats(problem.clients);
    this.allowance = problem.allowance(standing.leastUnserved);
    this.radius = radius;
    this.lists = new ReachLists(problem.costs, problem.weight, radius, problem.clients, budget.clock);
    this.lists.storesAll = false;
  }

  /** False where too much is left, or the budget ends. */
  reduce(): boolean {
    const problem = this.problem;
    const least = problem.leastCosts();
    const greatest = problem.costs.greatest <= problem.cutoff ? problem.costs.greatest : Infinity;
    for (let client = 0; client < problem.clients; client++) {
      if (problem.weight[client] === 0 || least[client] === Infinity) continue;
      const fallback = problem.weight[client] * greatest;
      this.fallback[client] = fallback;
      this.multiplier[client] = lesser(greater(0, this.standing.multipliers[client]), fallback);
    }
    if (!this.findSlack() || !this.narrow()) return false;
    if (!this.isWhole) return true;
    // Only now is it known that a choice below the limit is at least 1 below it.
    this.slack = greater(0, this.slack - 1);
    return this.narrow();
  }

  /** Takes a bound on the choices that are left. */
  report(bound: f64): void {
    this.standing.raiseBound(lesser(this.isWhole ? Math.ceil(bound) : bound, this.limit));
  }

  /** Lets the lists hold every usable pair that costs at most this much more than its multiplier. */
  private reach(beyond: f64): void {
    const problem = this.problem;
    for (let client = 0; client < problem.clients; client++) {
      if (this.fallback[client] === 0) continue;
      const cost = (this.multiplier[client] + beyond) / problem.weight[client];
      this.radius[client] = above(lesser(cost * (1 + 4 * EPSILON), problem.cutoff));
    }
    this.lists.renew();
  }

  /** Prices the sites. */
  private findSlack(): boolean {
    const clients = this.problem.clients;
    const choice = this.choice;
    this.reach(0);
    choice.restrict();
    const pricing = new Pricing(this.problem, this.budget.clock);
    let longest: f64 = 0;
    for (let k = 0; k < choice.active.size; k++) {
      if (!this.budget.lasts()) return false;
      const site = choice.active.items[k];
      longest = greater(longest, this.lists.glance(site));
      choice.price[site] = pricing.price(this.lists, site, this.multiplier);
    }
    const prices = choice.choose();
    const allowance = new Allowance(clients, this.problem.weight, this.problem.isSplit);
    allowance.set(this.allowance, this.fallback);
    const saving = allowance.drop(this.multiplier, floats(clients));
    const paid = new Sum().of(this.multiplier, clients);
    // The most that a choice of interest can save its clients.
    const worth = this.limit + Math.abs(prices);
    const error = EPSILON * (4 * (paid + saving) + (longest + 8) * worth);
    this.slack = greater(0, this.limit - (paid + prices - saving)) + 2 * error;
    return this.slack < Infinity;
  }

  /** Opening a free site adds to the bound at least its price less this. */
  private dearestChosen(): f64 {
    const choice = this.choice;
    let dearest: f64 = this.problem.rules.fixesCount ? -Infinity : 0;
    for (let k = 0; k < choice.chosen.size; k++) {
      const site = choice.chosen.items[k];
      if (choice.state[site] === FREE) dearest = greater(dearest, choice.price[site]);
    }
    return dearest;
  }

  /** Fixes the sites, and drops the pairs, that would take a choice past the slack. */
  private narrow(): boolean {
    const problem = this.problem;
    const choice = this.choice;
    const lists = this.lists;
    const fallback = this.fallback;
    choice.unfixFrom(0);
    choice.fixByPrice(this.slack);
    const dearest = this.dearestChosen();
    const capacities = problem.capacities;
    // However dear a pair is, a small enough share of it may fit in the slack.
    const pairSlack = problem.isSplit ? Infinity : this.slack;
    this.reach(pairSlack);
    // The first pass finds the fallbacks, the second counts the pairs, and the third keeps them.
    for (let pass = capacities ? 1 : 0; pass < 3; pass++) {
      let size = 0;
      this.closeCalls = 0;
      for (let site = 0; site < problem.sites; site++) {
        if (pass === 2) this.pairs.start[site] = size;
        const state = choice.state[site];
        if (capacities ? state === CLOSED : state !== (pass === 0 ? OPEN : FREE)) continue;
        if (size > MOST_PAIRS || !this.budget.lasts()) return false;
        const slack =
          pairSlack - (state === FREE ? lesser(greater(0, choice.price[site] - dearest), this.slack) : 0);
        const count = lists.glance(site);
        for (let at = lists.start[site]; at < lists.start[site] + count; at++) {
          const client = lists.client[at];
          const cost = lists.cost[at];
          if (cost >= fallback[client] || (pass > 0 && cost - this.multiplier[client] > slack)) continue;
          if (capacities !== null && !capacities.fits(client, capacities.room[site])) continue;
          if (!isWhole(cost)) this.isWhole = false;
          if (pass === 0) fallback[client] = cost;
          if (pass === 2) {
            this.pairs.column[size] = client;
            this.pairs.value[size] = cost;
            if (cost > greater(0, this.multiplier[client] - this.slack)) this.closeCalls++;
          }
          size += pass > 0 ? 1 : 0;
        }
      }
      if (pass === 1) this.pairs = new SparseRows(problem.sites, problem.clients, size);
      if (pass === 2) this.pairs.start[problem.sites] = size;
    }
    if (this.standing.isIntegral && !this.isWhole) this.standing.sawFraction = true;
    return true;
  }
}
