import { Budget } from '../basics/budget';
import { IntList, range } from '../basics/int-list';
import { above, lesser, positivePart, Sum } from '../basics/numbers';
import { Allowance } from '../bound/allowance';
import { Choice } from '../bound/choice';
import { Sieve } from '../costs/vectors/sieve';
import { NO_LIMIT, Sketch } from '../costs/vectors/sketch';
import { KEYS_PER_COST } from '../costs/vectors/vectors';
import { bytes, Floats, floats, ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** Far more than rounding can add to a sum over the most clients that there can be. */
const ROUNDING_MARGIN: f64 = 1e-8;
/** Exact prices may take this many times the work of the pass that priced all sites by the sketch. */
const EXACT_WORK: f64 = 1;
/** Pairs that are fewer rounding errors apart are measured, since the sketch would understate them by 1% or more. */
const SHARPNESS: f64 = 200;

/**
 * A true bound from any multipliers, in one pass over all pairs. The sketch understates every cost, and so every price.
 * Then the sites that the relaxation chooses are priced exactly, until it chooses no others.
 */
export class VectorSurvey {
  private choice: Choice;
  /** By client: the cost from which on it adds nothing to a price. */
  private radius: Floats;

  constructor(
    private problem: Problem,
    private sketch: Sketch,
    /** By client. One may have the weight of all that coincide with it. */
    private weight: Floats,
    private multiplier: Floats,
  ) {
    const radius = floats(problem.clients);
    for (let client = 0; client < problem.clients; client++)
      if (multiplier[client] > 0)
        radius[client] = above(lesser(multiplier[client] / weight[client], problem.cutoff));
    this.choice = new Choice(problem.rules);
    this.radius = radius;
  }

  run(standing: Standing, budget: Budget): void {
    const problem = this.problem;
    const before = budget.clock.work;
    this.choice.restrict();
    if (!this.priceAll(budget)) return;
    const prices = this.priceChosen(budget.part(EXACT_WORK * (budget.clock.work - before)));
    const allowance = new Allowance(problem.clients, this.weight);
    allowance.set(problem.allowance(standing.leastUnserved), this.multiplier);
    const saving = allowance.drop(this.multiplier, floats(problem.clients));
    const paid = new Sum().of(this.multiplier, problem.clients);
    const bound = paid + prices - saving - ROUNDING_MARGIN * (paid - prices + saving);
    if (bound < Infinity) standing.raiseBound(bound);
  }

  /** After `run`: lists the best choice by price, then the best without those sites, and so on. */
  listCheapest(choices: i32): IntList {
    const into = new IntList(choices * this.problem.p);
    const choice = this.choice;
    for (let round = 0; round < choices; round++) {
      choice.choose();
      for (let k = 0; k < choice.chosen.size; k++) {
        into.push(choice.chosen.items[k]);
        choice.price[choice.chosen.items[k]] = 0;
      }
    }
    return into;
  }

  /** What a client adds to the worth of a site that costs it so much. */
  // @inline
  private gain(client: i32, cost: f64): f64 {
    return cost < this.radius[client]
      ? positivePart(this.multiplier[client] - this.weight[client] * cost)
      : 0;
  }

  private priceAll(budget: Budget): boolean {
    const problem = this.problem;
    const sketch = this.sketch;
    const limit = ints(problem.clients);
    for (let client = 0; client < problem.clients; client++)
      limit[client] = sketch.limitOf(this.radius[client]);
    const clients = range(problem.clients);
    const paying = new IntList(problem.clients);
    for (let client = 0; client < problem.clients; client++) if (limit[client] > 0) paying.push(client);
    const active = this.choice.active;
    const isMirrored = problem.costs.sitesAreClients && 2.0 * active.size * paying.size > problem.costs.pairs;
    const sieve = new Sieve(sketch.sites.grid, sketch.clients.grid, limit, isMirrored);
    for (sieve.start(isMirrored ? clients : active, isMirrored ? clients : paying); sieve.next(); ) {
      if (!budget.lasts()) return false;
      const row = sieve.row;
      const sharp = sketch.sites.isDrawnIn[row] === 0 ? sketch.keyOfErrors(SHARPNESS) : NO_LIMIT;
      let doubtful = 0;
      for (let k = 0; k < sieve.count; k++) {
        const column = sieve.column[k];
        if (sieve.key[k] < sharp || sketch.clients.isDrawnIn[column] !== 0) sieve.column[doubtful++] = column;
        else this.charge(row, column, sketch.floorOf(sieve.key[k]), isMirrored);
      }
      sketch.sites.measure(row, sketch.clients, sieve.column, doubtful, sieve.cost);
      for (let k = 0; k < doubtful; k++) this.charge(row, sieve.column[k], sieve.cost[k], isMirrored);
      budget.spend(sketch.keyWork * (sieve.width + KEYS_PER_COST * doubtful) + 10.0 * sieve.count);
    }
    return true;
  }

  private charge(site: i32, client: i32, cost: f64, isMirrored: boolean): void {
    const price = this.choice.price;
    price[site] -= this.gain(client, cost);
    if (isMirrored && client !== site) price[client] -= this.gain(site, cost);
  }

  /** Returns the total price of the best choice. */
  private priceChosen(budget: Budget): f64 {
    const problem = this.problem;
    const choice = this.choice;
    const reach = problem.costs.reach();
    const isExact = bytes(problem.sites);
    const clients = unclearedInts(problem.clients);
    const costs = unclearedFloats(problem.clients);
    reach.setRadii(this.radius);
    let prices: f64 = 0;
    for (let changed = true; changed; ) {
      changed = false;
      prices = choice.choose();
      for (let k = 0; k < choice.chosen.size && budget.lasts(); k++) {
        const site = choice.chosen.items[k];
        if (isExact[site] !== 0) continue;
        const count = reach.list(site, clients, costs, 0);
        choice.price[site] = 0;
        for (let at = 0; at < count; at++) choice.price[site] -= this.gain(clients[at], costs[at]);
        isExact[site] = 1;
        changed = true;
        budget.spend(problem.costs.reachWork(count));
      }
    }
    return prices;
  }
}
