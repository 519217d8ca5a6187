import { Budget } from '../basics/budget';
import { IntList, range } from '../basics/int-list';
import { fewer } from '../basics/numbers';
import { Random } from '../basics/random';
import { SparseRows } from '../basics/sparse';
import { Floats, floats, Ints, ints } from '../native/memory';
import { Problem } from '../problem/problem';
import { NO_SITE, OpenSites } from '../search/open-sites';

/** The most sites that are tried for a client, and the most open ones among which the idlest is sought. */
const TRIES = 50;
const IDLE_TRIES = 200;
/** Annealing starts at this share of the weight that an open site covers, and cools by this logarithm. */
const FIRST_HEAT: f64 = 0.035;
const LOG_COOLING: f64 = 2.7;
const STAGES = 100;

/**
 * The search of all covering models: it swaps in a site for a client that is left out. A client that stays out can be
 * made to count for more and more, which leads out of any local optimum (Gao et al. 2015; Zhang et al. 2020).
 */
export class Walk {
  open: OpenSites;
  private byClient: SparseRows;
  private random: Random;
  /** By client: how many open sites cover it, and the exclusive or of their numbers, which names a lone one. */
  private covers: Ints;
  private owner: Ints;
  /** The clients that are left out, each one's place among them, and the sum of their penalties. */
  private out: IntList;
  private outPlace: Ints;
  private missed: f64 = 0;
  /** The opening costs of the open sites. */
  private outlay: f64 = 0;
  /** By site: the penalties of the clients that it alone covers, the part that an opening takes over, and its last change. */
  private loss: Floats;
  private rescued: Floats;
  private changedAt: Floats;
  private touched: IntList;
  private steps: f64 = 10;
  // The best swap that has been tried since `forget`.
  private opening: i32 = NO_SITE;
  private closing: i32 = NO_SITE;
  private gain: f64 = 0;

  /** `bySite` has the clients that each site covers. Every client needs a positive penalty, which `seek` raises. */
  constructor(
    private problem: Problem,
    private bySite: SparseRows,
    private penalty: Floats,
    start: IntList,
    private budget: Budget,
  ) {
    this.open = new OpenSites(problem.rules);
    this.byClient = bySite.transposed();
    this.random = budget.clock.random;
    this.covers = ints(problem.clients);
    this.owner = ints(problem.clients);
    this.out = range(problem.clients);
    this.outPlace = range(problem.clients).items;
    this.loss = floats(problem.sites);
    this.rescued = floats(problem.sites);
    this.changedAt = floats(problem.sites);
    this.touched = new IntList(problem.sites);
    for (let client = 0; client < problem.clients; client++) this.missed += penalty[client];
    for (let k = 0; k < start.size; k++) this.toggle(start.items[k]);
    this.steps += 10;
    budget.spend(8.0 * bySite.size);
  }

  /** Looks for sites that cover everyone, and cost less than `limit` to open. Says whether it has found them. */
  seek(limit: f64): boolean {
    for (this.opening = NO_SITE; this.budget.lasts(); this.steps++) {
      while (this.outlay >= limit) {
        const idle = this.idlest(this.opening);
        if (idle === NO_SITE && this.opening === NO_SITE) return false;
        if (idle === NO_SITE) this.opening = NO_SITE;
        else this.toggle(idle);
      }
      if (this.out.size === 0) return true;
      this.step(limit);
      for (let k = 0; k < this.out.size; k++) this.penalty[this.out.items[k]] += 1;
      this.budget.spend(50 + this.out.size);
    }
    return false;
  }

  /** Covers as much penalty as it can, by simulated annealing. Puts the best sites into `best`. */
  anneal(best: IntList): void {
    const budget = this.budget;
    const bySite = this.bySite;
    let least = this.missed;
    let heat: f64 = 0;
    for (let client = 0; client < bySite.columns; client++) heat += this.penalty[client];
    heat = (FIRST_HEAT * (heat - this.missed)) / this.open.size;
    let idle = this.idlest(NO_SITE);
    for (let stage = STAGES; stage > 0; stage--, heat /= 1 + LOG_COOLING / STAGES) {
      for (const part = budget.share(1.0 / stage); part.lasts() && this.out.size > 0; this.steps += 10) {
        const client = this.out.items[this.random.below(this.out.size)];
        const start = this.byClient.start[client];
        const count = this.byClient.start[client + 1] - start;
        budget.spend(40);
        this.forget();
        if (count > 0)
          this.tryOpening(this.byClient.column[start + this.random.below(count)], idle, 0, Infinity);
        if (this.gain < -heat * this.random.exponential()) continue;
        this.swap();
        this.steps += 10;
        idle = this.idlest(NO_SITE);
        if (this.missed >= least && this.out.size > 0) continue;
        least = this.missed;
        best.copy(this.open);
      }
    }
  }

  /** Makes the best swap that covers one client who is left out, however little it gains. */
  private step(limit: f64): void {
    const problem = this.problem;
    const client = this.out.items[this.random.below(this.out.size)];
    const start = this.byClient.start[client];
    const count = this.byClient.start[client + 1] - start;
    const idle = this.idlest(this.opening);
    // What a unit of opening cost is worth, in penalties.
    const rate =
      idle === NO_SITE || !problem.hasOpeningCosts ? 0 : this.loss[idle] / problem.openingCost(idle);
    const rest = 1 + this.random.below(3);
    this.forget();
    for (let k = 0; k < fewer(count, TRIES); k++) {
      const site = this.byClient.column[start + (count > TRIES ? this.random.below(count) : k)];
      if (this.steps - this.changedAt[site] > rest) this.tryOpening(site, idle, rate, limit);
    }
    this.swap();
  }

  private forget(): void {
    this.opening = NO_SITE;
    this.closing = NO_SITE;
    this.gain = -Infinity;
  }

  private swap(): void {
    if (this.opening !== NO_SITE) this.toggle(this.opening);
    if (this.closing !== NO_SITE) this.toggle(this.closing);
  }

  /** The open site that loses least for its opening cost, of those that may close, and not `spared`. */
  private idlest(spared: i32): i32 {
    const open = this.open;
    const problem = this.problem;
    let best = NO_SITE;
    let least: f64 = Infinity;
    for (let k = 0; k < fewer(open.size, IDLE_TRIES); k++) {
      const site = open.items[open.size > IDLE_TRIES ? this.random.below(open.size) : k];
      const loss = problem.hasOpeningCosts ? this.loss[site] / problem.openingCost(site) : this.loss[site];
      if (!(loss < least || (loss === least && best >= 0 && this.changedAt[site] < this.changedAt[best])))
        continue;
      if (site === spared || problem.rules.group[site] < 0) continue;
      if (problem.hasOpeningCosts && !open.maySwap(NO_SITE, site)) continue;
      best = site;
      least = loss;
    }
    this.budget.spend(3 * fewer(open.size, IDLE_TRIES));
    return best;
  }

  private tryOpening(opening: i32, idle: i32, rate: f64, limit: f64): void {
    const clients = this.bySite.column;
    const end = this.bySite.start[opening + 1];
    const covers = this.covers;
    const penalty = this.penalty;
    const rescued = this.rescued;
    const touched = this.touched;
    let gain = -rate * this.problem.openingCost(opening);
    touched.size = 0;
    for (let at = this.bySite.start[opening]; at < end; at++) {
      const client = clients[at];
      if (covers[client] === 0) gain += penalty[client];
      else if (covers[client] === 1) {
        const owner = this.owner[client];
        if (rescued[owner] === 0) touched.push(owner);
        rescued[owner] += penalty[client];
      }
    }
    this.budget.spend(4 * (end - this.bySite.start[opening]) + 40);
    if (this.outlay + this.problem.openingCost(opening) < limit) this.consider(opening, NO_SITE, gain);
    if (idle !== NO_SITE && rescued[idle] === 0) touched.push(idle);
    for (let k = 0; k < touched.size; k++) {
      const site = touched.items[k];
      const change = gain + rescued[site] - this.loss[site] + rate * this.problem.openingCost(site);
      if (change >= this.gain && this.steps - this.changedAt[site] > 1) this.consider(opening, site, change);
      rescued[site] = 0;
    }
  }

  /** Of equal swaps, takes the one whose sites have rested longest. */
  private consider(opening: i32, closing: i32, gain: f64): void {
    if (gain < this.gain || !this.open.maySwap(opening, closing)) return;
    if (gain === this.gain && this.ageOf(opening, closing) >= this.ageOf(this.opening, this.closing)) return;
    this.opening = opening;
    this.closing = closing;
    this.gain = gain;
  }

  private ageOf(opening: i32, closing: i32): f64 {
    return (opening < 0 ? 0 : this.changedAt[opening]) + (closing < 0 ? 0 : this.changedAt[closing]);
  }

  private toggle(site: i32): void {
    const sign = this.open.has(site) ? -1 : 1;
    const out = this.out;
    const end = this.bySite.start[site + 1];
    this.open.toggle(site);
    this.outlay += sign * this.problem.openingCost(site);
    this.changedAt[site] = this.steps;
    for (let at = this.bySite.start[site]; at < end; at++) {
      const client = this.bySite.column[at];
      const penalty = sign * this.penalty[client];
      const others = this.covers[client] - (sign < 0 ? 1 : 0);
      this.covers[client] += sign;
      if (others === 1) this.loss[this.owner[client] ^ (sign < 0 ? site : 0)] -= penalty;
      this.owner[client] ^= site;
      if (others > 0) continue;
      this.loss[site] += penalty;
      this.missed -= penalty;
      if (sign < 0) {
        this.outPlace[client] = out.size;
        out.push(client);
      } else {
        out.size--;
        out.items[this.outPlace[client]] = out.items[out.size];
        this.outPlace[out.items[out.size]] = this.outPlace[client];
      }
    }
    this.budget.spend(5 * (end - this.bySite.start[site]));
  }
}
