// The best closing for one opening, from one pass over the opening's list (Schubert and Rousseeuw 2021).
import { Bytes, bytes, Floats, floats, Ints, ints } from 'native/memory';
import { lesser, positivePart } from '../numbers';
import { Layout } from './layout';

// Where to look for the site to close: among those that share a client with the opening, or among all.
export const NEARBY = 0;
export const ANYWHERE = 1;
/** Anywhere, and with no shortcut: it finds a swap if there is one. */
export const THOROUGH = 2;

export class Swaps {
  layout: Layout;
  tolerance: f64;
  /** By site: its group, or -1 if it is required. By group: how many more of it may open, and may close. */
  group: Ints;
  mayOpen: Ints;
  mayClose: Ints;

  /** By open site: how much of its loss and of its stranded weight the opening makes up for. */
  relief: Floats;
  rescued: Floats;
  touched: Ints;
  isTouched: Bytes;
  /** The least loss of any site that may close, as of `leastLossAt` on the layout's clock. */
  leastLoss: f64 = 0;
  leastLossAt: i32 = 0;

  /** By candidate, from its last look: when that was, and the nearby site that it would best replace. */
  seenAt: Ints;
  rival: Ints;
  /** What that swap would have added, as a share of the rival's loss. */
  shortBy: Floats;
  /** What opening it alone would have saved. */
  gain: Floats;

  // The best closing so far.
  closing: i32 = -1;
  costChange: f64 = 0;
  unservedChange: f64 = 0;

  constructor(layout: Layout, tolerance: f64, group: Ints, mayOpen: Ints, mayClose: Ints) {
    const sites = layout.sites;
    this.layout = layout;
    this.tolerance = tolerance;
    this.group = group;
    this.mayOpen = mayOpen;
    this.mayClose = mayClose;
    this.relief = floats(sites + 1);
    this.rescued = floats(sites + 1);
    this.touched = ints(sites + 1);
    this.isTouched = bytes(sites + 1);
    this.seenAt = ints(sites);
    this.rival = ints(sites);
    this.shortBy = floats(sites);
    this.gain = floats(sites);
  }
}

export function createSwaps(
  layout: Layout,
  tolerance: f64,
  group: Ints,
  mayOpen: Ints,
  mayClose: Ints,
): Swaps {
  return new Swaps(layout, tolerance, group, mayOpen, mayClose);
}

/**
 * The place of the next candidate worth a look, or `count`. That is a new one, one that gains more than some site
 * loses, or one whose rival has changed and that fell short by less than `promise`.
 * With a promise of Infinity it is any that has not seen this very layout.
 */
export function nextCandidate(swaps: Swaps, candidates: Ints, from: i32, count: i32, promise: f64): i32 {
  const layout = swaps.layout;
  for (let at = from; at < count; at++) {
    const site = candidates[at];
    const seenAt = swaps.seenAt[site];
    if (layout.place[site] >= 0 || seenAt === layout.clock) continue;
    if (promise === Infinity || seenAt === 0 || layout.changedAt[site] > seenAt) return at;
    const rival = swaps.rival[site];
    if (layout.changedAt[rival] > seenAt && swaps.shortBy[site] < promise) return at;
    if (swaps.gain[site] > leastLoss(swaps, false)) return at;
  }
  return count;
}

// @inline
function consider(swaps: Swaps, opening: i32, closing: i32, costChange: f64, unservedChange: f64): void {
  const behind = unservedChange - swaps.unservedChange;
  if (behind > swaps.tolerance || (behind >= -swaps.tolerance && costChange >= swaps.costChange)) return;
  const leaves = swaps.group[closing];
  const joins = swaps.group[opening];
  if (leaves !== joins && (leaves < 0 || swaps.mayClose[leaves] <= 0 || swaps.mayOpen[joins] <= 0)) return;
  swaps.closing = closing;
  swaps.costChange = costChange;
  swaps.unservedChange = unservedChange;
}

/** Unless it must be `exact`, one that is a few swaps old will do: finding it reads every open site. */
function leastLoss(swaps: Swaps, exact: boolean): f64 {
  const layout = swaps.layout;
  if (layout.clock - swaps.leastLossAt <= (exact ? 0 : layout.openCount >> 6)) return swaps.leastLoss;
  let least: f64 = Infinity;
  for (let k = 0; k < layout.openCount; k++) {
    const site = layout.open[k];
    if (layout.loss[site] < least && layout.stranded[site] <= swaps.tolerance && swaps.group[site] >= 0) {
      least = layout.loss[site];
    }
  }
  swaps.leastLoss = least;
  swaps.leastLossAt = layout.clock;
  return least;
}

/** The site that is best closed for this one, or -1 if none may be. The opening's list must be loaded. */
export function bestClosing(swaps: Swaps, opening: i32, scope: i32): i32 {
  const layout = swaps.layout;
  const clients = layout.lists.client;
  const costs = layout.lists.cost;
  const firsts = layout.first;
  const nears = layout.near;
  const nexts = layout.next;
  const relief = swaps.relief;
  const isTouched = swaps.isTouched;
  let gain: f64 = 0;
  let gainedWeight: f64 = 0;
  let touchedCount = 0;
  const end = layout.lists.start[opening] + layout.lists.count[opening];
  for (let at = layout.lists.start[opening]; at < end; at++) {
    const client = clients[at];
    const next = nexts[client];
    const near = nears[client];
    const site = firsts[client];
    if (isTouched[site] === 0) {
      isTouched[site] = 1;
      swaps.touched[touchedCount++] = site;
    }
    if (next < Infinity) {
      const saved = positivePart(near - costs[at]);
      gain += saved;
      relief[site] += positivePart(next - costs[at]) - saved;
      continue;
    }
    const cost = lesser(costs[at], layout.ceiling);
    if (near === Infinity) {
      gain -= cost;
      gainedWeight += layout.weight[client];
    } else {
      const saved = positivePart(near - cost);
      gain += saved;
      relief[site] -= cost + saved;
      swaps.rescued[site] += layout.weight[client];
    }
  }

  swaps.closing = -1;
  swaps.costChange = Infinity;
  swaps.unservedChange = Infinity;
  for (let k = 0; k < touchedCount; k++) {
    const site = swaps.touched[k];
    if (site !== layout.sites) {
      const unservedChange = layout.stranded[site] - swaps.rescued[site] - gainedWeight;
      consider(swaps, opening, site, layout.loss[site] - relief[site] - gain, unservedChange);
    }
    relief[site] = 0;
    swaps.rescued[site] = 0;
    isTouched[site] = 0;
  }
  const rival = swaps.closing;
  swaps.gain[opening] = gain;
  swaps.seenAt[opening] = layout.clock;
  swaps.rival[opening] = rival >= 0 ? rival : layout.sites;
  swaps.shortBy[opening] = rival >= 0 && layout.loss[rival] > 0 ? swaps.costChange / layout.loss[rival] : 0;

  if (scope !== NEARBY && (gainedWeight > 0 || gain > leastLoss(swaps, scope === THOROUGH))) {
    for (let k = 0; k < layout.openCount; k++) {
      const site = layout.open[k];
      consider(swaps, opening, site, layout.loss[site] - gain, layout.stranded[site] - gainedWeight);
    }
  }
  return swaps.closing;
}

/** Whether the swap that `bestClosing` found serves more weight, or as much for `leastGain` less. */
export function swapHelps(swaps: Swaps, leastGain: f64): boolean {
  if (Math.abs(swaps.unservedChange) > swaps.tolerance) return swaps.unservedChange < 0;
  return swaps.costChange < -leastGain;
}
