// The inner problem of the relaxation: the feasible choice of sites with the least total price. Greed finds it.
import { Bytes, bytes, Floats, floats, Ints, ints } from 'native/memory';
import { greater, lesser, Sum } from '../numbers';
import { selectLeast } from './select';

export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

export class Choice {
  price: Floats;
  /** The sites that were fixed open or closed, in order, for undoing. */
  trail: Ints;
  trailSize: i32 = 0;

  /** The sites that are not closed: the open ones, then from `freeStart[g]` each group's free ones. */
  active: Ints;
  freeStart: Ints;
  /** How many of each group's free sites must, and may, be chosen. */
  least: Ints;
  most: Ints;
  /** The free sites that compete across groups for the `contested` places. */
  pool: Ints;
  poolSize: i32 = 0;
  contested: i32 = 0;

  isChosen: Bytes;
  total: Sum = new Sum();

  constructor(
    public sites: i32,
    public p: i32,
    /** By site. */
    public state: Ints,
    public chosen: Ints,
    /** Group g has the `members` from `groupStart[g]`. Required and excluded sites are in none. */
    public groups: i32,
    public members: Ints,
    public groupStart: Ints,
    public groupMin: Ints,
    public groupMax: Ints,
  ) {
    this.price = floats(sites);
    this.trail = ints(sites);
    this.active = ints(sites);
    this.freeStart = ints(groups + 1);
    this.least = ints(groups);
    this.most = ints(groups);
    this.pool = ints(sites);
    this.isChosen = bytes(sites);
  }
}

export function createChoice(
  sites: i32,
  p: i32,
  state: Ints,
  chosen: Ints,
  groups: i32,
  members: Ints,
  groupStart: Ints,
  groupMin: Ints,
  groupMax: Ints,
): Choice {
  return new Choice(sites, p, state, chosen, groups, members, groupStart, groupMin, groupMax);
}

export function activeCount(choice: Choice): i32 {
  return choice.freeStart[choice.groups];
}

export function fixSite(choice: Choice, site: i32, state: i32): void {
  choice.state[site] = state;
  choice.trail[choice.trailSize] = site;
  choice.trailSize++;
}

export function fixedCount(choice: Choice): i32 {
  return choice.trailSize;
}

export function unfixFrom(choice: Choice, count: i32): void {
  for (; choice.trailSize > count; choice.trailSize--)
    choice.state[choice.trail[choice.trailSize - 1]] = FREE;
}

/** Takes in the sites' states. Returns how many sites are free, or -1 if no choice is feasible. */
export function restrict(choice: Choice): i32 {
  let count = 0;
  for (let site = 0; site < choice.sites; site++)
    if (choice.state[site] === OPEN) choice.active[count++] = site;
  choice.contested = choice.p - count;
  choice.poolSize = 0;
  for (let group = 0; group < choice.groups; group++) {
    choice.freeStart[group] = count;
    let open = 0;
    for (let at = choice.groupStart[group]; at < choice.groupStart[group + 1]; at++) {
      const site = choice.members[at];
      if (choice.state[site] === FREE) choice.active[count++] = site;
      else if (choice.state[site] === OPEN) open++;
    }
    const free = count - choice.freeStart[group];
    const least = choice.groupMin[group] > open ? choice.groupMin[group] - open : 0;
    const most = choice.groupMax[group] - open < free ? choice.groupMax[group] - open : free;
    if (least > most) return -1;
    choice.least[group] = least;
    choice.most[group] = most;
    choice.contested -= least;
    choice.poolSize += most - least;
  }
  choice.freeStart[choice.groups] = count;
  return choice.contested < 0 || choice.contested > choice.poolSize ? -1 : count - choice.freeStart[0];
}

/** Fills in `chosen`, and returns its total price. */
export function choose(choice: Choice): f64 {
  const active = choice.active;
  const chosen = choice.chosen;
  for (let k = 0; k < choice.p; k++) choice.isChosen[chosen[k]] = 0;
  let count = 0;
  let pooled = 0;
  for (; count < choice.freeStart[0]; count++) chosen[count] = active[count];
  for (let group = 0; group < choice.groups; group++) {
    const start = choice.freeStart[group];
    const forcedEnd = start + choice.least[group];
    const allowedEnd = start + choice.most[group];
    selectLeast(active, choice.price, start, choice.freeStart[group + 1], allowedEnd);
    selectLeast(active, choice.price, start, allowedEnd, forcedEnd);
    for (let at = start; at < forcedEnd; at++) chosen[count++] = active[at];
    for (let at = forcedEnd; at < allowedEnd; at++) choice.pool[pooled++] = active[at];
  }
  selectLeast(choice.pool, choice.price, 0, pooled, choice.contested);
  for (let k = 0; k < choice.contested; k++) chosen[count++] = choice.pool[k];

  choice.total.clear();
  for (let k = 0; k < choice.p; k++) {
    choice.isChosen[chosen[k]] = 1;
    choice.total.add(choice.price[chosen[k]]);
  }
  return choice.total.value();
}

/**
 * Reduced-cost fixing, after `choose`: fixes each free site whose other state would add more than `slack` to the
 * total price. A site trades places only within its group or with one of the pool. Returns how many it fixed.
 */
export function fixByPrice(choice: Choice, slack: f64): i32 {
  const price = choice.price;
  const before = choice.trailSize;
  let poolDearest: f64 = -Infinity;
  let poolCheapest: f64 = Infinity;
  for (let k = 0; k < choice.poolSize; k++) {
    if (k < choice.contested) poolDearest = greater(poolDearest, price[choice.pool[k]]);
    else poolCheapest = lesser(poolCheapest, price[choice.pool[k]]);
  }
  for (let group = 0; group < choice.groups; group++) {
    let dearestIn = poolDearest;
    let cheapestOut = poolCheapest;
    for (let at = choice.freeStart[group]; at < choice.freeStart[group + 1]; at++) {
      const site = choice.active[at];
      if (choice.isChosen[site] !== 0) dearestIn = greater(dearestIn, price[site]);
      else cheapestOut = lesser(cheapestOut, price[site]);
    }
    for (let at = choice.freeStart[group]; at < choice.freeStart[group + 1]; at++) {
      const site = choice.active[at];
      if (choice.isChosen[site] === 0) {
        if (price[site] - dearestIn > slack) fixSite(choice, site, CLOSED);
      } else if (cheapestOut - price[site] > slack) fixSite(choice, site, OPEN);
    }
  }
  return choice.trailSize - before;
}
