// A primal-dual ascent of the same relaxation (after Chambolle and Pock 2011). Sites are open by shares that move a
// little each step, so the direction is smooth, and a step need only price the sites with a share and a few others.
import { Floats, floats, Ints, ints } from 'native/memory';
import { greater, lesser } from '../numbers';
import { Lists } from '../search/lists';
import { priceOf, serve } from './pricing';
import { Volume } from './volume';

/** Rounds of moving the price level so that the shares add up to p. What is left over is made up in later steps. */
const LEVELLING_ROUNDS = 6;

export class Saddle {
  /** By site: the sum of its clients' scales, which sizes its steps. */
  mass: Floats;
  /** A hash table of sites by their lists, and each site's total cost, to know twins by. */
  byHash: Ints;
  totalCost: Floats;
  supportSize: i32 = 0;
  /** By place in the support. */
  price: Floats;
  nextShare: Floats;
  /** A site gains share while its price is below the level, plus its group's offset where a quota binds. */
  level: f64 = 0;
  offset: Floats;
  /** By group: its shares' sum, and how fast that rises and falls with the level. */
  total: Floats;
  rise: Floats;
  fall: Floats;

  constructor(
    public volume: Volume,
    public lists: Lists,
    /** By site: its group, or -1 if it is required. */
    public group: Ints,
    /** The sites with a share, and those that are about to get one. */
    public support: Ints,
  ) {
    const choice = volume.choice;
    this.mass = floats(choice.sites);
    this.byHash = ints(choice.sites);
    this.totalCost = floats(choice.sites);
    this.price = floats(choice.sites);
    this.nextShare = floats(choice.sites);
    this.offset = floats(choice.groups);
    this.total = floats(choice.groups);
    this.rise = floats(choice.groups);
    this.fall = floats(choice.groups);
  }
}

export function createSaddle(volume: Volume, lists: Lists, group: Ints, support: Ints): Saddle {
  return new Saddle(volume, lists, group, support);
}

function massOf(saddle: Saddle, site: i32): f64 {
  const lists = saddle.lists;
  const volume = saddle.volume;
  let mass: f64 = 0;
  for (let at = lists.start[site]; at < lists.start[site] + lists.count[site]; at++) {
    const client = lists.client[at];
    mass += volume.scale[client] * (lists.cost[at] < volume.best[client] ? 1 : 0.1);
  }
  return mass;
}

/** Whether another site with the same list came first. A crowd of twins would move as one, and overshoot. */
function hasTwin(saddle: Saddle, site: i32): boolean {
  const lists = saddle.lists;
  let hash = 0;
  let total: f64 = 1;
  for (let at = lists.start[site]; at < lists.start[site] + lists.count[site]; at++) {
    hash = (31 * hash + lists.client[at]) & 0xffffff;
    total += lists.cost[at] * (at - lists.start[site] + 1);
  }
  const slot = hash % lists.sites;
  const other = saddle.byHash[slot];
  if (other !== site && saddle.totalCost[other] === total && saddle.group[other] === saddle.group[site])
    return true;
  saddle.byHash[slot] = site;
  saddle.totalCost[site] = total;
  return false;
}

/** Adds a site whose list is loaded to the support, if it has a share already or is cheap enough to get one. */
export function admit(saddle: Saddle, site: i32, leastMass: f64): void {
  const price = priceOf(saddle.lists, site, saddle.volume.best);
  const isNew = saddle.volume.share[site] === 0;
  if (isNew && price >= saddle.level + saddle.offset[saddle.group[site]]) return;
  if (hasTwin(saddle, site) && isNew) return;
  // The level starts at the mean price of the sites that start with a share.
  if (!isNew) saddle.level += (price - saddle.level) / (saddle.supportSize + 1);
  saddle.mass[site] = massOf(saddle, site) + leastMass;
  saddle.price[saddle.supportSize] = price;
  saddle.support[saddle.supportSize] = site;
  saddle.supportSize++;
}

/** Prices the support from this place on. Returns the place of the first site whose list is not loaded, or -1. */
export function priceSupport(saddle: Saddle, from: i32, workLimit: f64): i32 {
  const volume = saddle.volume;
  for (let place = from; place < saddle.supportSize; place++) {
    const site = saddle.support[place];
    if (saddle.lists.count[site] < 0 || volume.work > workLimit) return place;
    saddle.price[place] = priceOf(saddle.lists, site, volume.best);
    volume.work += saddle.lists.count[site] + 20;
  }
  return -1;
}

function sumShares(saddle: Saddle, pace: f64): void {
  for (let group = 0; group < saddle.volume.choice.groups; group++) {
    saddle.total[group] = 0;
    saddle.rise[group] = 0;
    saddle.fall[group] = 0;
  }
  for (let place = 0; place < saddle.supportSize; place++) {
    const site = saddle.support[place];
    const group = saddle.group[site];
    saddle.nextShare[place] = 1;
    if (group < 0) continue;
    const slope = pace / saddle.mass[site];
    const share =
      saddle.volume.share[site] + slope * (saddle.level + saddle.offset[group] - saddle.price[place]);
    saddle.nextShare[place] = lesser(1, greater(0, share));
    saddle.total[group] += saddle.nextShare[place];
    // A share at a limit may leave it further on, so it counts a little.
    saddle.rise[group] += share >= 1 ? 0.01 * slope : share > 0 ? slope : 0.3 * slope;
    saddle.fall[group] += share <= 0 ? 0.01 * slope : share < 1 ? slope : 0.3 * slope;
  }
}

/** Finds the support's next shares: a step against their prices, brought back to p in all and within the quotas. */
export function moveShares(saddle: Saddle, pace: f64, free: f64): void {
  const choice = saddle.volume.choice;
  for (let round = 0; round < LEVELLING_ROUNDS; round++) {
    sumShares(saddle, pace);
    let missing = free;
    let rise: f64 = 0;
    let fall: f64 = 0;
    for (let group = 0; group < choice.groups; group++) {
      missing -= saddle.total[group];
      rise += saddle.rise[group];
      fall += saddle.fall[group];
      const slope = greater(saddle.rise[group], saddle.fall[group]);
      if (choice.groups === 1 || slope === 0) continue;
      const unforced = saddle.total[group] - slope * saddle.offset[group];
      const forced = lesser(greater(unforced, choice.groupMin[group]), choice.groupMax[group]);
      saddle.offset[group] = (forced - unforced) / slope;
      missing -= forced - saddle.total[group];
    }
    if (rise > 0) saddle.level += missing / (missing > 0 ? rise : fall);
  }
  sumShares(saddle, pace);
  for (let client = 0; client < saddle.volume.clients; client++) saddle.volume.direction[client] = 1;
  saddle.volume.work += 8 * (LEVELLING_ROUNDS + 1) * saddle.supportSize;
}

/** Takes the service of the support from this place on off the direction. Returns as `priceSupport` does. */
export function serveSupport(saddle: Saddle, from: i32, workLimit: f64): i32 {
  const volume = saddle.volume;
  for (let place = from; place < saddle.supportSize; place++) {
    const site = saddle.support[place];
    // Looking one step ahead keeps shares and multipliers from chasing each other in circles.
    const ahead = 2 * saddle.nextShare[place] - volume.share[site];
    if (ahead === 0) continue;
    if (saddle.lists.count[site] < 0 || volume.work > workLimit) return place;
    serve(saddle.lists, site, volume.best, ahead, volume.direction);
    volume.work += saddle.lists.count[site] + 20;
  }
  return -1;
}

export function moveMultipliers(saddle: Saddle, pace: f64): void {
  const volume = saddle.volume;
  for (let client = 0; client < volume.clients; client++) {
    const moved = volume.best[client] + pace * volume.scale[client] * volume.direction[client];
    // Written so that NaN, from costs near overflow, lands on the floor.
    volume.best[client] = lesser(greater(moved, volume.floor[client]), volume.cap[client]);
  }
  let kept = 0;
  for (let place = 0; place < saddle.supportSize; place++) {
    const site = saddle.support[place];
    volume.share[site] = saddle.nextShare[place];
    if (volume.share[site] > 0) saddle.support[kept++] = site;
  }
  saddle.supportSize = kept;
  volume.work += 3 * volume.clients;
}
