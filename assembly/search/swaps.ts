import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { lesser } from '../basics/numbers';
import { Tournament } from '../basics/tournament';
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Problem } from '../problem/problem';
import { Layout } from './layout';
import { Lists } from './lists';
import { NO_SITE } from './open-sites';
import { Tally } from './tally';

/** How many open sites that share clients with a candidate are remembered for it. */
const NEIGHBOURS = 12;

/** Finds the best closing for an opening, and remembers enough to tell when it is worth another look. */
export class Swaps {
  // The best closing for the last opening, which may be NO_SITE.
  closing: i32 = -1;
  costChange: f64 = 0;
  unservedChange: f64 = 0;
  /** By candidate, from its last look: what its best swap nearby would have added, as a share of the rival's loss. */
  shortBy: Floats;
  /** When that look was, the nearby site that it would best replace, and what opening it alone would have saved. */
  private seenAt: Floats;
  private rival: Ints;
  private gain: Floats;
  /** The sites that served its clients, if their count is not negative. Its swaps with them change only as they do. */
  private neighbours: Ints;
  private neighbourCount: Ints;

  private tally: Tally;
  private tolerance: f64;
  private group: Ints;
  /** Whether a swap in one place can allow one elsewhere. */
  private hasQuotas: boolean;
  private fixesCount: boolean;
  /** The losses of the open sites that may close and strand nobody. */
  private losses: Tournament;
  /** By group: the site that a scan found best to close for one of its sites, and when. */
  private distant: Ints;
  private distantAt: Floats;
  private passBeganAt: f64 = 0;

  constructor(
    problem: Problem,
    private layout: Layout,
    lists: Lists,
    private clock: Clock,
  ) {
    const sites = problem.sites;
    const rules = problem.rules;
    this.shortBy = unclearedFloats(sites);
    this.seenAt = floats(sites);
    this.rival = unclearedInts(sites);
    this.gain = unclearedFloats(sites);
    this.neighbours = unclearedInts(NEIGHBOURS * sites);
    this.neighbourCount = unclearedInts(sites);
    this.tally = new Tally(layout, lists, problem.weight);
    this.tolerance = problem.tolerance;
    this.group = rules.group;
    this.hasQuotas = rules.groups > 1;
    this.fixesCount = rules.fixesCount;
    this.losses = new Tournament(sites);
    this.distant = ints(rules.groups);
    this.distantAt = floats(rules.groups);
  }

  /**
   * The place of the next candidate worth a look, or the end. That is a new one, one that gains more than some site
   * loses, or one whose rival has changed and that fell short by less than `promise`. With a promise of Infinity,
   * no candidate that could help is passed over.
   */
  nextCandidate(candidates: IntList, from: i32, promise: f64): i32 {
    const layout = this.layout;
    const leastLoss = lesser(this.leastLoss(), this.fixesCount ? Infinity : 0);
    if (from === 0) this.passBeganAt = layout.time;
    for (let at = from; at < candidates.size; at++) {
      const site = candidates.items[at];
      const seenAt = this.seenAt[site];
      if (layout.isOpen(site) || seenAt === layout.time) continue;
      if (seenAt === 0 || layout.changedAt[site] > seenAt || this.gain[site] > leastLoss) return at;
      if (promise === Infinity) {
        if (seenAt < layout.resetAt || this.neighbourChanged(site)) return at;
      } else if (layout.changedAt[this.rival[site]] > seenAt && this.shortBy[site] < promise) return at;
    }
    return candidates.size;
  }

  /** Whether the opening's best swap serves more weight, or as much for `leastGain` less. Its list must be loaded. */
  helps(opening: i32, leastGain: f64): boolean {
    const layout = this.layout;
    const tally = this.tally;
    const touched = tally.touched;
    tally.count(opening);
    this.closing = NO_SITE;
    this.costChange = Infinity;
    this.unservedChange = Infinity;
    for (let k = 0; k < touched.size; k++) {
      if (touched.items[k] !== layout.sites) this.consider(opening, touched.items[k]);
      if (k < NEIGHBOURS) this.neighbours[NEIGHBOURS * opening + k] = touched.items[k];
    }
    const rival = this.closing;
    const isLocal = touched.size <= NEIGHBOURS && tally.gainedWeight === 0 && !this.hasQuotas;
    this.neighbourCount[opening] = isLocal ? touched.size : -1;
    this.gain[opening] = tally.gain;
    this.seenAt[opening] = layout.time;
    this.rival[opening] = rival >= 0 ? rival : layout.sites;
    this.shortBy[opening] = rival >= 0 && layout.loss[rival] > 0 ? this.costChange / layout.loss[rival] : 0;
    this.considerDistant(opening);
    if (!this.fixesCount) this.compare(opening, NO_SITE, -tally.gain, -tally.gainedWeight);
    if (Math.abs(this.unservedChange) > this.tolerance) return this.unservedChange < 0;
    return this.costChange < -leastGain;
  }

  private neighbourChanged(site: i32): boolean {
    const count = this.neighbourCount[site];
    for (let at = NEIGHBOURS * site; at < NEIGHBOURS * site + count; at++)
      if (this.layout.changedAt[this.neighbours[at]] > this.seenAt[site]) return true;
    return count < 0;
  }

  private consider(opening: i32, closing: i32): void {
    this.compare(opening, closing, this.tally.costChange(closing), this.tally.unservedChange(closing));
  }

  // @inline
  private compare(opening: i32, closing: i32, costChange: f64, unservedChange: f64): void {
    const behind = unservedChange - this.unservedChange;
    if (behind > this.tolerance || (behind >= -this.tolerance && costChange >= this.costChange)) return;
    if (!this.layout.open.maySwap(opening, closing)) return;
    this.closing = closing;
    this.costChange = costChange;
    this.unservedChange = unservedChange;
  }

  /** Of the sites that may close and strand nobody. */
  leastLoss(): f64 {
    const layout = this.layout;
    for (let k = layout.changed.size - 1; k >= 0; k--) {
      const site = layout.changed.items[k];
      if (site === layout.sites) continue;
      const mayClose =
        layout.isOpen(site) && this.group[site] >= 0 && layout.stranded[site] <= this.tolerance;
      this.losses.set(site, mayClose ? layout.netLoss(site) : Infinity);
    }
    layout.forgetChanges();
    return this.losses.leastKey;
  }

  /** Tries the best of the sites that share no client with the opening. */
  private considerDistant(opening: i32): void {
    const leastLoss = this.leastLoss();
    if (this.tally.gainedWeight === 0 && this.tally.gain <= leastLoss) return;
    let site = this.losses.least;
    if (leastLoss === Infinity || !this.layout.open.maySwap(opening, site))
      site = this.scanForClosing(opening);
    if (site >= 0) this.consider(opening, site);
  }

  /** Of the sites that may close for the opening, the one that loses least; or -1. It may be out of date, within a pass. */
  private scanForClosing(opening: i32): i32 {
    const layout = this.layout;
    const group = this.group[opening];
    const foundAt = this.distantAt[group];
    let best = this.distant[group];
    if (foundAt >= this.passBeganAt && (best < 0 || layout.changedAt[best] <= foundAt)) {
      // Then this look must not count as the last word.
      if (foundAt < layout.time) this.seenAt[opening] -= 0.5;
      return best;
    }
    this.clock.spend(2 * layout.open.size);
    best = -1;
    for (let k = 0; k < layout.open.size; k++) {
      const site = layout.open.items[k];
      const behind = best < 0 ? -Infinity : layout.stranded[site] - layout.stranded[best];
      const leads =
        behind < -this.tolerance || (behind <= this.tolerance && layout.netLoss(site) < layout.netLoss(best));
      if (leads && layout.open.maySwap(opening, site)) best = site;
    }
    this.distant[group] = best;
    this.distantAt[group] = layout.time;
    return best;
  }
}
