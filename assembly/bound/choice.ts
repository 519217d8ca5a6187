import { IntList } from '../basics/int-list';
import { fewer, greater, lesser, more, Sum } from '../basics/numbers';
import { selectLeast } from '../basics/order';
import { Buckets } from '../basics/sparse';
import { Bytes, bytes, Floats, floats, Ints, ints, unclearedInts } from '../native/memory';
import { EXCLUDED, REQUIRED, Rules } from '../problem/rules';

export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

/** The inner problem of the relaxation: the feasible choice of sites with the least total price. Greed finds it. */
export class Choice {
  /** By site. */
  price: Floats;
  state: Ints;
  isChosen: Bytes;
  chosen: IntList;
  /** The sites that are not closed: the open ones, then from `freeStart[g]` each group's free ones. */
  active: IntList;
  /** The sites that were fixed open or closed, in order, for undoing. */
  trail: IntList;
  private members: Buckets;
  private freeStart: Ints;
  /** How many of each group's free sites must, and may, be chosen. */
  private least: Ints;
  private most: Ints;
  /** The free sites that compete across groups for the `contested` places. */
  private pool: IntList;
  private contested: i32 = 0;
  /** Where the count is free, there are as many places as sites that are priced below 0, within these limits. */
  private leastContested: i32 = 0;
  private mostContested: i32 = 0;
  private total: Sum = new Sum();

  constructor(private rules: Rules) {
    const sites = rules.sites;
    const state = ints(sites);
    const bucket = unclearedInts(sites);
    for (let site = 0; site < sites; site++) {
      const group = rules.group[site];
      state[site] = group === REQUIRED ? OPEN : group === EXCLUDED ? CLOSED : FREE;
      bucket[site] = group < 0 ? rules.groups : group;
    }
    this.state = state;
    this.members = new Buckets(bucket, sites, rules.groups + 1);
    this.price = floats(sites);
    this.isChosen = bytes(sites);
    this.chosen = new IntList(sites);
    this.active = new IntList(sites);
    this.trail = new IntList(sites);
    this.freeStart = ints(rules.groups + 1);
    this.least = ints(rules.groups);
    this.most = ints(rules.groups);
    this.pool = new IntList(sites);
  }

  fix(site: i32, state: i32): void {
    this.state[site] = state;
    this.trail.push(site);
  }

  unfixFrom(count: i32): void {
    for (; this.trail.size > count; this.trail.size--)
      this.state[this.trail.items[this.trail.size - 1]] = FREE;
  }

  /** Takes in the sites' states. Returns how many sites are free, or -1 if no choice is feasible. */
  restrict(): i32 {
    const rules = this.rules;
    const active = this.active;
    const members = this.members;
    active.size = 0;
    for (let site = 0; site < rules.sites; site++) if (this.state[site] === OPEN) active.push(site);
    let settled = active.size;
    let pooled = 0;
    for (let group = 0; group < rules.groups; group++) {
      this.freeStart[group] = active.size;
      let open = 0;
      for (let at = members.start[group]; at < members.start[group + 1]; at++) {
        if (this.state[members.items[at]] === FREE) active.push(members.items[at]);
        else if (this.state[members.items[at]] === OPEN) open++;
      }
      this.least[group] = more(0, rules.min[group] - open);
      this.most[group] = fewer(rules.max[group] - open, active.size - this.freeStart[group]);
      if (this.least[group] > this.most[group]) return -1;
      settled += this.least[group];
      pooled += this.most[group] - this.least[group];
    }
    this.freeStart[rules.groups] = active.size;
    this.leastContested = more(0, rules.least - settled);
    this.mostContested = fewer(pooled, rules.most - settled);
    return this.leastContested > this.mostContested ? -1 : active.size - this.freeStart[0];
  }

  /** Fills in `chosen`, and returns its total price. */
  choose(): f64 {
    const active = this.active.items;
    const chosen = this.chosen;
    const pool = this.pool;
    for (let k = 0; k < chosen.size; k++) this.isChosen[chosen.items[k]] = 0;
    chosen.copyFirst(this.active, this.freeStart[0]);
    pool.size = 0;
    for (let group = 0; group < this.rules.groups; group++) {
      const start = this.freeStart[group];
      const forcedEnd = start + this.least[group];
      const allowedEnd = start + this.most[group];
      selectLeast(active, this.price, start, this.freeStart[group + 1], allowedEnd);
      selectLeast(active, this.price, start, allowedEnd, forcedEnd);
      for (let at = start; at < forcedEnd; at++) chosen.push(active[at]);
      for (let at = forcedEnd; at < allowedEnd; at++) pool.push(active[at]);
    }
    let gaining = 0;
    for (let k = 0; !this.rules.fixesCount && k < pool.size; k++)
      if (this.price[pool.items[k]] < 0) gaining++;
    this.contested = fewer(more(gaining, this.leastContested), this.mostContested);
    selectLeast(pool.items, this.price, 0, pool.size, this.contested);
    for (let k = 0; k < this.contested; k++) chosen.push(pool.items[k]);
    chosen.mark(this.isChosen);
    this.total.clear();
    for (let k = 0; k < chosen.size; k++) this.total.add(this.price[chosen.items[k]]);
    return this.total.value();
  }

  /** About the price below which a site is chosen. */
  dearest(): f64 {
    let dearest: f64 = this.rules.fixesCount ? -Infinity : 0;
    for (let k = 0; k < this.chosen.size; k++) dearest = greater(dearest, this.price[this.chosen.items[k]]);
    return dearest;
  }

  /**
   * Reduced-cost fixing, after `choose`: fixes each free site whose other state would add more than `slack` to the
   * total price. A site trades places only within its group, with one of the pool, or with none. Says whether it fixed any.
   */
  fixByPrice(slack: f64): boolean {
    const price = this.price;
    const active = this.active.items;
    const before = this.trail.size;
    let poolDearest: f64 = this.contested < this.mostContested ? 0 : -Infinity;
    let poolCheapest: f64 = this.contested > this.leastContested ? 0 : Infinity;
    for (let k = 0; k < this.pool.size; k++) {
      if (k < this.contested) poolDearest = greater(poolDearest, price[this.pool.items[k]]);
      else poolCheapest = lesser(poolCheapest, price[this.pool.items[k]]);
    }
    for (let group = 0; group < this.rules.groups; group++) {
      let dearestIn = poolDearest;
      let cheapestOut = poolCheapest;
      for (let at = this.freeStart[group]; at < this.freeStart[group + 1]; at++) {
        if (this.isChosen[active[at]] !== 0) dearestIn = greater(dearestIn, price[active[at]]);
        else cheapestOut = lesser(cheapestOut, price[active[at]]);
      }
      for (let at = this.freeStart[group]; at < this.freeStart[group + 1]; at++) {
        const site = active[at];
        if (this.isChosen[site] === 0) {
          if (price[site] - dearestIn > slack) this.fix(site, CLOSED);
        } else if (cheapestOut - price[site] > slack) this.fix(site, OPEN);
      }
    }
    return this.trail.size > before;
  }
}
