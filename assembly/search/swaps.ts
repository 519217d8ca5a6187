// The best closing for one opening, from one pass over the opening's list (Schubert and Rousseeuw 2021).
import { Bytes, bytes, Floats, floats, Ints, ints, unclearedInts } from 'native/memory';
import { addSavings, gatherSavings } from 'native/savings';
import { lesser, positivePart } from '../numbers';
import { Layout } from './layout';
import { setKey, Tournament } from './tournament';

/** How many open sites that share clients with a candidate are remembered for it. */
const NEIGHBOURS = 12;

export class Swaps {
  /**
   * By open site, in pairs: what the opening saves its clients if it stays, and if it closes. There are four pairs
   * for each, since clients that follow each other tend to share a site, and would wait for each other's additions.
   */
  savings: Floats;
  /** By open site: how much of its stranded weight the opening serves. */
  rescued: Floats;
  touched: Ints;
  isTouched: Bytes;
  /** The losses of the open sites that may close and strand nobody. */
  losses: Tournament;
  /** Open sites tried one by one, since the last call of `takeScans`. */
  scans: i32 = 0;
  /** By group: the site that a scan found best to close for one of its sites, and when. */
  distant: Ints;
  distantAt: Floats;
  passBeganAt: f64 = 0;

  /** By candidate, from its last look: when that was, and the nearby site that it would best replace. */
  seenAt: Floats;
  rival: Ints;
  /** What that swap would have added, as a share of the rival's loss. */
  shortBy: Floats;
  /** What opening it alone would have saved. */
  gain: Floats;
  /** The sites that served its clients, if their count is not negative. Its swaps with them change only as they do. */
  neighbours: Ints;
  neighbourCount: Ints;
  /** Whether a swap in one place can allow one elsewhere. */
  hasQuotas: boolean;

  // What `tally` found: how many sites it touched, and the weight that the opening is the first to serve.
  touchedCount: i32 = 0;
  gainedWeight: f64 = 0;

  // The best closing so far.
  closing: i32 = -1;
  costChange: f64 = 0;
  unservedChange: f64 = 0;

  constructor(
    public layout: Layout,
    public tolerance: f64,
    groups: i32,
    /** By site: its group, or -1 if it is required. By group: how many more of it may open, and may close. */
    public group: Ints,
    public mayOpen: Ints,
    public mayClose: Ints,
  ) {
    const sites = layout.sites;
    this.savings = floats(8 * (sites + 1));
    this.rescued = floats(sites + 1);
    this.touched = ints(sites + 1);
    this.isTouched = bytes(sites + 1);
    this.losses = new Tournament(sites);
    this.distant = ints(groups);
    this.distantAt = floats(groups);
    this.seenAt = floats(sites);
    this.rival = ints(sites);
    this.shortBy = floats(sites);
    this.gain = floats(sites);
    this.neighbours = unclearedInts(NEIGHBOURS * sites);
    this.neighbourCount = ints(sites);
    this.hasQuotas = groups > 1;
  }
}

export function createSwaps(
  layout: Layout,
  tolerance: f64,
  groups: i32,
  group: Ints,
  mayOpen: Ints,
  mayClose: Ints,
): Swaps {
  return new Swaps(layout, tolerance, groups, group, mayOpen, mayClose);
}

function neighbourChanged(swaps: Swaps, site: i32): boolean {
  const count = swaps.neighbourCount[site];
  for (let at = NEIGHBOURS * site; at < NEIGHBOURS * site + count; at++) {
    if (swaps.layout.changedAt[swaps.neighbours[at]] > swaps.seenAt[site]) return true;
  }
  return count < 0;
}

/**
 * The place of the next candidate worth a look, or `count`. That is a new one, one that gains more than some site
 * loses, or one whose rival has changed and that fell short by less than `promise`. With a promise of Infinity,
 * no candidate that could help is passed over.
 */
export function nextCandidate(swaps: Swaps, candidates: Ints, from: i32, count: i32, promise: f64): i32 {
  const layout = swaps.layout;
  const leastLoss = swaps.losses.key[leastLosing(swaps)];
  if (from === 0) swaps.passBeganAt = layout.clock;
  for (let at = from; at < count; at++) {
    const site = candidates[at];
    const seenAt = swaps.seenAt[site];
    if (layout.place[site] >= 0 || seenAt === layout.clock) continue;
    if (seenAt === 0 || layout.changedAt[site] > seenAt || swaps.gain[site] > leastLoss) return at;
    if (promise === Infinity) {
      if (seenAt < layout.resetAt || neighbourChanged(swaps, site)) return at;
    } else if (layout.changedAt[swaps.rival[site]] > seenAt && swaps.shortBy[site] < promise) return at;
  }
  return count;
}

/** Whether the constraints let one site open and the other close. */
export function maySwap(swaps: Swaps, opening: i32, closing: i32): boolean {
  const leaves = swaps.group[closing];
  const joins = swaps.group[opening];
  return leaves === joins || (leaves >= 0 && swaps.mayClose[leaves] > 0 && swaps.mayOpen[joins] > 0);
}

function consider(swaps: Swaps, opening: i32, closing: i32, costChange: f64, unservedChange: f64): void {
  const behind = unservedChange - swaps.unservedChange;
  if (behind > swaps.tolerance || (behind >= -swaps.tolerance && costChange >= swaps.costChange)) return;
  if (!maySwap(swaps, opening, closing)) return;
  swaps.closing = closing;
  swaps.costChange = costChange;
  swaps.unservedChange = unservedChange;
}

function leastLosing(swaps: Swaps): i32 {
  const layout = swaps.layout;
  for (; layout.changedCount > 0; layout.changedCount--) {
    const site = layout.changed[layout.changedCount - 1];
    if (site === layout.sites) continue;
    const eligible =
      layout.place[site] >= 0 && swaps.group[site] >= 0 && layout.stranded[site] <= swaps.tolerance;
    setKey(swaps.losses, site, eligible ? layout.loss[site] : Infinity);
  }
  layout.reportedAt = layout.clock;
  return swaps.losses.winner[1];
}

/** Of the sites that may close for the opening, the one that loses least; or -1. It may be out of date, within a pass. */
function scanForClosing(swaps: Swaps, opening: i32): i32 {
  const layout = swaps.layout;
  const group = swaps.group[opening];
  const foundAt = swaps.distantAt[group];
  let best = swaps.distant[group];
  if (foundAt >= swaps.passBeganAt && (best < 0 || layout.changedAt[best] <= foundAt)) {
    // Then this look must not count as the last word.
    if (foundAt < layout.clock) swaps.seenAt[opening] -= 0.5;
    return best;
  }
  swaps.scans += layout.openCount;
  best = -1;
  for (let k = 0; k < layout.openCount; k++) {
    const site = layout.open[k];
    const behind = best < 0 ? -Infinity : layout.stranded[site] - layout.stranded[best];
    const leads =
      behind < -swaps.tolerance || (behind <= swaps.tolerance && layout.loss[site] < layout.loss[best]);
    if (leads && maySwap(swaps, opening, site)) best = site;
  }
  swaps.distant[group] = best;
  swaps.distantAt[group] = layout.clock;
  return best;
}

/** Tries the best of the sites that share no client with the opening. */
function considerDistant(swaps: Swaps, opening: i32, gain: f64, gainedWeight: f64): void {
  const layout = swaps.layout;
  let site = leastLosing(swaps);
  const leastLoss = swaps.losses.key[site];
  if (gainedWeight === 0 && gain <= leastLoss) return;
  if (leastLoss === Infinity || !maySwap(swaps, opening, site)) site = scanForClosing(swaps, opening);
  if (site >= 0)
    consider(swaps, opening, site, layout.loss[site] - gain, layout.stranded[site] - gainedWeight);
}

export function takeScans(swaps: Swaps): i32 {
  const scans = swaps.scans;
  swaps.scans = 0;
  return scans;
}

/** For a client that fewer than two open sites can serve. */
function tallyLonely(swaps: Swaps, client: i32, cost: f64): void {
  const layout = swaps.layout;
  const site = layout.first[client];
  if (layout.near[client] === Infinity) {
    swaps.savings[8 * site] -= cost;
    swaps.gainedWeight += layout.weight[client];
  } else {
    swaps.savings[8 * site] += positivePart(layout.near[client] - cost);
    swaps.savings[8 * site + 1] -= cost;
    swaps.rescued[site] += layout.weight[client];
  }
}

/** Sums what an opening saves, by the site that now serves each of its clients. Returns what it saves in all. */
function tally(swaps: Swaps, opening: i32): f64 {
  const layout = swaps.layout;
  const clients = layout.lists.client;
  const costs = layout.lists.cost;
  const firsts = layout.first;
  const nears = layout.near;
  const nexts = layout.next;
  const savings = swaps.savings;
  const isTouched = swaps.isTouched;
  const touched = swaps.touched;
  const start = layout.lists.start[opening];
  const end = start + layout.lists.count[opening];
  let touchedCount = 0;
  let anyLonely = false;
  for (let at = start; at < end; at++) {
    const client = clients[at];
    const next = nexts[client];
    const site = firsts[client];
    if (isTouched[site] === 0) {
      isTouched[site] = 1;
      touched[touchedCount++] = site;
    }
    if (next < Infinity) addSavings(savings, 8 * site + 2 * (client & 3), nears[client], next, costs[at]);
    else anyLonely = true;
  }
  swaps.touchedCount = touchedCount;
  swaps.gainedWeight = 0;
  // A loop of its own, since a call in the one above would push its variables out of the registers.
  for (let at = start; anyLonely && at < end; at++) {
    if (nexts[clients[at]] === Infinity) tallyLonely(swaps, clients[at], lesser(costs[at], layout.ceiling));
  }
  let gain: f64 = 0;
  for (let k = 0; k < touchedCount; k++) {
    gatherSavings(savings, 8 * touched[k]);
    gain += savings[8 * touched[k]];
  }
  return gain;
}

/** The site that is best closed for this one, or -1 if none may be. The opening's list must be loaded. */
export function bestClosing(swaps: Swaps, opening: i32): i32 {
  const layout = swaps.layout;
  const gain = tally(swaps, opening);
  const gainedWeight = swaps.gainedWeight;
  const touchedCount = swaps.touchedCount;
  swaps.closing = -1;
  swaps.costChange = Infinity;
  swaps.unservedChange = Infinity;
  for (let k = 0; k < touchedCount; k++) {
    const site = swaps.touched[k];
    if (site !== layout.sites) {
      const relief = swaps.savings[8 * site + 1] - swaps.savings[8 * site];
      const unservedChange = layout.stranded[site] - swaps.rescued[site] - gainedWeight;
      consider(swaps, opening, site, layout.loss[site] - relief - gain, unservedChange);
    }
    if (k < NEIGHBOURS) swaps.neighbours[NEIGHBOURS * opening + k] = site;
    swaps.savings[8 * site] = 0;
    swaps.savings[8 * site + 1] = 0;
    swaps.rescued[site] = 0;
    swaps.isTouched[site] = 0;
  }
  const rival = swaps.closing;
  const isLocal = touchedCount <= NEIGHBOURS && gainedWeight === 0 && !swaps.hasQuotas;
  swaps.neighbourCount[opening] = isLocal ? touchedCount : -1;
  swaps.gain[opening] = gain;
  swaps.seenAt[opening] = layout.clock;
  swaps.rival[opening] = rival >= 0 ? rival : layout.sites;
  swaps.shortBy[opening] = rival >= 0 && layout.loss[rival] > 0 ? swaps.costChange / layout.loss[rival] : 0;
  considerDistant(swaps, opening, gain, gainedWeight);
  return swaps.closing;
}

/** Whether the swap that `bestClosing` found serves more weight, or as much for `leastGain` less. */
export function swapHelps(swaps: Swaps, leastGain: f64): boolean {
  if (Math.abs(swaps.unservedChange) > swaps.tolerance) return swaps.unservedChange < 0;
  return swaps.costChange < -leastGain;
}
