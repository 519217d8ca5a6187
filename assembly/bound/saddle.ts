import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { fewer, greater, lesser } from '../basics/numbers';
import { scatteringStep } from '../basics/order';
import { Floats, floats, Ints, ints } from '../native/memory';
import { Problem } from '../problem/problem';
import { Rules } from '../problem/rules';
import { Lists } from '../search/lists';
import { Multipliers } from './multipliers';
import { Pricing } from './pricing';
import { Relaxation } from './relaxation';

/** Rounds of moving the price level so that the shares add up to p. What is left over is made up in later steps. */
const LEVELLING_ROUNDS = 6;
/** The product of the multipliers' pace and the shares'. Much more, and the two chase each other. */
const PACE_PRODUCT: f64 = 0.05;
/** The weight of the last step in a trend. */
const RECENCY: f64 = 0.15;

/**
 * A primal-dual ascent of a relaxation (after Chambolle and Pock 2011). Sites are open by shares that move a little
 * each step, so the direction is smooth, and a step need only price the sites with a share and a few others.
 */
export class Saddle {
  private rules: Rules;
  private multipliers: Multipliers;
  private pricing: Pricing;
  private share: Floats;
  /** The sites with a share, and those that are about to get one; and by place among them, their prices and next shares. */
  private support: IntList;
  private price: Floats;
  private nextShare: Floats;
  /** By site: the sum of its clients' scales, which sizes its steps. */
  private mass: Floats;
  /** A hash table of sites by their lists, and each site's total cost, to know twins by. */
  private byHash: Ints;
  private totalCost: Floats;
  /** A site gains share while its price is below the level, plus its group's offset where a quota binds. */
  private level: f64 = 0;
  private offset: Floats;
  /** By group: its shares' sum, and how fast that rises and falls with the level. */
  private total: Floats;
  private rise: Floats;
  private fall: Floats;
  private stride: i32;
  private cursor: i32 = 0;
  private leastMass: f64 = 0;
  /** By client: its shortfall of late. */
  private trend: Floats;

  constructor(
    relaxation: Relaxation,
    private problem: Problem,
    private lists: Lists,
    private budget: Budget,
  ) {
    const rules = problem.rules;
    const sites = rules.sites;
    this.rules = rules;
    this.multipliers = relaxation.multipliers;
    this.pricing = relaxation.pricing;
    this.share = relaxation.share;
    this.support = new IntList(sites);
    this.price = floats(sites);
    this.nextShare = floats(sites);
    this.mass = floats(sites);
    this.byHash = ints(sites);
    this.totalCost = floats(sites);
    this.offset = floats(rules.groups);
    this.total = floats(rules.groups);
    this.rise = floats(rules.groups);
    this.fall = floats(rules.groups);
    this.trend = floats(relaxation.multipliers.clients);
    this.stride = scatteringStep(rules.free.size);
  }

  start(sites: IntList, cost: f64): void {
    this.leastMass = (0.01 * cost) / sites.size;
    for (let k = 0; k < sites.size; k++) {
      this.share[sites.items[k]] = 1;
      this.lists.load(sites.items[k]);
      this.admit(sites.items[k]);
    }
  }

  /** Looks at `visits` sites beside those with a share, then moves the shares, and the multipliers at this pace. */
  step(visits: i32, pace: f64): void {
    const lists = this.lists;
    const support = this.support;
    const free = this.rules.free;
    lists.makeRoom();
    this.pricing.interest = this.level + 0.1 * Math.abs(this.level);
    for (let place = 0; place < support.size; place++) {
      if (this.budget.clock.timeIsUp) return;
      this.budget.spend(lists.load(support.items[place]) + 20);
      this.price[place] = this.priceOf(support.items[place]);
    }
    for (let visit = fewer(visits, free.size); visit > 0 && !this.budget.clock.timeIsUp; visit--) {
      this.cursor = (this.cursor + this.stride) % free.size;
      const site = free.items[this.cursor];
      if (this.share[site] > 0) continue;
      this.budget.spend(lists.glance(site) + 40);
      this.admit(site);
    }
    this.moveShares(PACE_PRODUCT / pace);
    this.moveMultipliers(pace);
  }

  /** Lets the steps of unserved clients grow, and those of their sites shrink to match. */
  adapt(): void {
    if (!this.multipliers.adaptScales(this.trend)) return;
    for (let place = 0; place < this.support.size; place++) {
      const site = this.support.items[place];
      this.budget.spend(2 * this.lists.load(site));
      this.mass[site] = this.massOf(site) + this.leastMass;
    }
  }

  // @inline
  private priceOf(site: i32): f64 {
    return this.pricing.price(this.lists, site, this.multipliers.value);
  }

  /** Adds a site whose list is loaded to the support, if it has a share already or is cheap enough to get one. */
  private admit(site: i32): void {
    const price = this.priceOf(site);
    const isNew = this.share[site] === 0;
    if (isNew && price >= this.level + this.offset[this.rules.group[site]]) return;
    if (this.hasTwin(site) && isNew) return;
    this.lists.keep(site);
    // The level starts at the mean price of the sites that start with a share. Where the count is free it stays at 0.
    if (!isNew && this.rules.fixesCount) this.level += (price - this.level) / (this.support.size + 1);
    this.mass[site] = this.massOf(site) + this.leastMass;
    this.price[this.support.size] = price;
    this.support.push(site);
  }

  private massOf(site: i32): f64 {
    const lists = this.lists;
    const multipliers = this.multipliers;
    let mass: f64 = 0;
    for (let at = lists.start[site]; at < lists.start[site] + lists.count[site]; at++) {
      const client = lists.client[at];
      mass += multipliers.scale[client] * (lists.cost[at] < multipliers.value[client] ? 1.0 : 0.1);
    }
    return mass;
  }

  /** Whether another site with the same list came first. A crowd of twins would move as one, and overshoot. */
  private hasTwin(site: i32): boolean {
    const lists = this.lists;
    const group = this.rules.group;
    let hash = 0;
    let total: f64 = 1 + this.problem.openingCost(site);
    for (let at = lists.start[site]; at < lists.start[site] + lists.count[site]; at++) {
      hash = (31 * hash + lists.client[at]) & 0xffffff;
      total += lists.cost[at] * (at - lists.start[site] + 1);
    }
    const slot = hash % this.rules.sites;
    const other = this.byHash[slot];
    if (other !== site && this.totalCost[other] === total + hash && group[other] === group[site]) return true;
    this.byHash[slot] = site;
    this.totalCost[site] = total + hash;
    return false;
  }

  private sumShares(pace: f64): void {
    const rules = this.rules;
    this.total.fill(0, 0, rules.groups);
    this.rise.fill(0, 0, rules.groups);
    this.fall.fill(0, 0, rules.groups);
    for (let place = 0; place < this.support.size; place++) {
      const site = this.support.items[place];
      const group = rules.group[site];
      this.nextShare[place] = 1;
      if (group < 0) continue;
      const slope = pace / this.mass[site];
      const share = this.share[site] + slope * (this.level + this.offset[group] - this.price[place]);
      this.nextShare[place] = lesser(1, greater(0, share));
      this.total[group] += this.nextShare[place];
      // A share at a limit may leave it further on, so it counts a little.
      this.rise[group] += share >= 1 ? 0.01 * slope : share > 0 ? slope : 0.3 * slope;
      this.fall[group] += share <= 0 ? 0.01 * slope : share < 1 ? slope : 0.3 * slope;
    }
  }

  /** Finds the support's next shares: a step against their prices, brought back to p in all and within the quotas. */
  private moveShares(pace: f64): void {
    const rules = this.rules;
    for (let round = 0; round < LEVELLING_ROUNDS; round++) {
      this.sumShares(pace);
      let missing: f64 = rules.toChoose;
      let rise: f64 = 0;
      let fall: f64 = 0;
      for (let group = 0; group < rules.groups; group++) {
        missing -= this.total[group];
        rise += this.rise[group];
        fall += this.fall[group];
        const slope = greater(this.rise[group], this.fall[group]);
        if (rules.groups === 1 || slope === 0) continue;
        const unforced = this.total[group] - slope * this.offset[group];
        const forced = lesser(greater(unforced, rules.min[group]), rules.max[group]);
        this.offset[group] = (forced - unforced) / slope;
        missing -= forced - this.total[group];
      }
      if (rise > 0 && rules.fixesCount) this.level += missing / (missing > 0 ? rise : fall);
    }
    this.sumShares(pace);
    this.budget.spend(8.0 * (LEVELLING_ROUNDS + 1) * this.support.size);
  }

  private moveMultipliers(pace: f64): void {
    const multipliers = this.multipliers;
    const clients = multipliers.clients;
    const direction = multipliers.direction.fill(1, 0, clients);
    const support = this.support;
    let kept = 0;
    for (let place = 0; place < support.size; place++) {
      const site = support.items[place];
      // Looking one step ahead keeps shares and multipliers from chasing each other in circles.
      const ahead = 2 * this.nextShare[place] - this.share[site];
      this.share[site] = this.nextShare[place];
      if (this.share[site] > 0) support.items[kept++] = site;
      if (ahead === 0) continue;
      this.budget.spend(this.lists.load(site) + 20);
      this.pricing.serve(this.lists, site, multipliers.value, ahead, direction);
    }
    support.size = kept;
    for (let client = 0; client < clients; client++) {
      const moved = multipliers.value[client] + pace * multipliers.scale[client] * direction[client];
      multipliers.value[client] = multipliers.clamp(client, moved);
      this.trend[client] += RECENCY * (direction[client] - this.trend[client]);
    }
    this.budget.spend(3.0 * clients);
  }
}
