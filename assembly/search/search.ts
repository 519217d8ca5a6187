import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { countOf, greater, lesser } from '../basics/numbers';
import { Random } from '../basics/random';
import { Costs } from '../costs/costs';
import { Floats, unclearedFloats } from '../native/memory';
import { Outcome } from '../problem/outcome';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Crossover, Snapshot } from './crossover';
import { Layout } from './layout';
import { ReachLists, ROOM } from './lists';
import { NO_SITE } from './open-sites';
import { Radii } from './radii';
import { Swaps } from './swaps';

/** A candidate that fell short by more of its rival's loss than this waits for a thorough pass. */
const PROMISE: f64 = 0.5;
/** Below this share of the cost a gain may be rounding error. */
const LEAST_GAIN: f64 = 1e-12;
/** The work of a look at a candidate, for each client within its reach. */
const LOOK_WORK: f64 = 2;
/** How many open sites a client's radius takes in, on typical data. */
const SITES_IN_REACH: f64 = 2.7;
/** Lists that are measured to check that, and by what factor their mean may exceed it by chance. */
const PROBES = 8;
const CHANCE: f64 = 3;
/** A fine starts at so many times the multiplier, and doubles at most so often. */
const FIRST_FINE: f64 = 1.5;
const FINE_ROUNDS = 30;
/** Entries that fit in memory which is reused between calls. Fresh memory costs as much as several fetches. */
const CHEAP_ROOM: f64 = 1.5e6;

/** Swap search from a standing's best answer. It hands back each answer that looks better, to find its true cost. */
export class Search {
  radii: Radii;
  lists: ReachLists;
  layout: Layout;
  /** The best layout that the search has seen. */
  elite: Snapshot;
  /** The sites that may open. None may be required or excluded. */
  candidates: IntList;
  /** About how many clients a site has within reach. */
  listLength: f64;
  private latest: Snapshot;
  private fines: Floats;
  private swaps: Swaps;
  private crossover: Crossover;
  private costs: Costs;
  private tolerance: f64;
  private random: Random;
  /** As the standing's, since `improve` began. Without it a ring of near ties could be followed for ever. */
  private leastUnserved: f64 = 0;

  constructor(
    protected problem: Problem,
    protected standing: Standing,
    protected budget: Budget,
  ) {
    const listLength = lesser(1, SITES_IN_REACH / standing.sites.size) * problem.clients;
    const entries = lesser(listLength * problem.sites, greater(CHEAP_ROOM, 40.0 * problem.clients));
    const radii = new Radii(problem);
    const capacity = countOf(entries, ROOM) + problem.clients;
    const lists = new ReachLists(problem.costs, problem.weight, radii.radius, capacity, budget.clock);
    const layout = new Layout(problem, lists, radii.penalty, budget.clock);
    lists.storesAll = listLength * problem.sites < CHEAP_ROOM;
    this.listLength = listLength;
    this.radii = radii;
    this.lists = lists;
    this.layout = layout;
    this.elite = new Snapshot(layout);
    this.latest = new Snapshot(layout);
    this.fines = unclearedFloats(problem.clients);
    this.candidates = new IntList(problem.sites);
    this.swaps = new Swaps(problem, layout, lists, budget.clock);
    this.crossover = new Crossover(layout, problem.rules.fixesCount);
    this.costs = problem.costs;
    this.tolerance = problem.tolerance;
    this.random = budget.clock.random;
    this.cover(standing.sites);
    this.keep();
  }

  /** About the work of one look at every site. */
  get passWork(): f64 {
    return (this.costs.reachWork(this.listLength) + LOOK_WORK * this.listLength) * this.costs.sites;
  }

  /**
   * How many times longer than expected the lists of these sites are, where that is beyond chance. They are when
   * most of p goes to islands, or to required sites in a corner.
   */
  crowding(sites: IntList, count: i32): f64 {
    let total: f64 = 0;
    for (let k = 0; k < PROBES; k++)
      total += this.lists.glance(sites.items[Math.floor(((k + 0.5) * count) / PROBES) as i32]);
    return greater(1, total / PROBES / (CHANCE * this.listLength));
  }

  /** Prepares for many passes over all sites. */
  storeMore(): void {
    const isDear = this.costs.reachWork(this.listLength) > 6 * this.listLength;
    if (isDear && this.listLength * this.costs.sites < ROOM) this.lists.storesAll = true;
  }

  /** Starts again from the best answer, after the caller has widened radii. */
  restart(): void {
    this.lists.renew();
    this.layout.start(this.standing.sites, this.standing.cost);
    this.keep();
  }

  /** Makes the layout the elite. */
  keep(): void {
    this.budget.spend(this.costs.clients);
    this.elite.record(this.layout);
  }

  /** Swaps until no promising candidate helps, or if `thorough` until none at all does, or the budget ends. */
  improve(thorough: boolean): void {
    this.leastUnserved = Infinity;
    while (this.pass(PROMISE) || (thorough && this.pass(Infinity)));
  }

  /** Hands in the layout while it looks best. If it cost more than it looked, widens the radii and searches on. */
  commit(thorough: boolean): void {
    const layout = this.layout;
    const standing = this.standing;
    while (standing.isBeatenBy(layout)) {
      const truth = standing.offer(layout.open);
      if (!this.budget.lasts()) return;
      const ceilingFits = standing.cost <= layout.ceiling / 2 && standing.cost >= layout.ceiling / 1000;
      if (this.beats(layout, truth, this.leastGain())) this.cover(truth.sites);
      else if (ceilingFits || (standing.cost === 0 && layout.ceiling === 1)) {
        this.keep();
        return;
      } else layout.start(truth.sites, standing.cost);
      this.improve(thorough);
      if (standing.isBeatenBy(layout)) continue;
      layout.moveTo(standing.sites);
      this.improve(thorough);
      this.keep();
    }
  }

  /** Searches from a feasible choice, and keeps whatever part of the result beats the elite. */
  searchFrom(sites: IntList): void {
    this.layout.moveTo(sites);
    this.improve(false);
    this.merge();
  }

  /**
   * The same, where a cutoff may bind. Swaps that must serve everyone have hardly any freedom. So clients are left out for a
   * fine, which starts from their multiplier and grows until none is.
   */
  searchWithFines(sites: IntList, multipliers: Floats): void {
    const layout = this.layout;
    layout.moveTo(sites);
    if (layout.unserved <= this.elite.unserved || this.problem.capacities) {
      this.searchFrom(sites);
      return;
    }
    const problem = this.problem;
    const least = problem.leastCosts();
    const fines = this.fines;
    for (let client = 0; client < problem.clients; client++) {
      const reach = lesser(problem.weight[client] * problem.cutoff, layout.ceiling);
      fines[client] =
        least[client] < Infinity && reach > 0 ? FIRST_FINE * greater(multipliers[client], reach) : 0;
    }
    layout.fines = fines;
    layout.start(sites, this.standing.cost);
    this.improve(true);
    for (let round = 0; round < FINE_ROUNDS && layout.raiseFines(fines); round++) this.improve(true);
    layout.fines = null;
    layout.start(this.latest.sites.copy(layout.open), this.standing.cost);
    this.budget.spend(40.0 * problem.clients);
    this.improve(false);
    this.merge();
  }

  /** Moves some of the elite's sites at random, lets their neighbours adapt, and keeps whatever part gains. */
  shake(moves: i32): void {
    const layout = this.layout;
    const elite = this.elite.sites;
    layout.moveTo(elite);
    for (let move = 0; move < moves && this.candidates.size > 0; move++) {
      const opening = this.candidates.items[this.random.below(this.candidates.size)];
      const closing = elite.items[this.random.below(elite.size)];
      if (layout.isOpen(opening) || !layout.isOpen(closing)) continue;
      // Where the count is free, a third of the moves only open, and a third only close.
      const kind = this.problem.rules.fixesCount ? 0 : this.random.below(3);
      if (layout.open.maySwap(kind === 1 ? NO_SITE : opening, kind === 2 ? NO_SITE : closing))
        layout.swap(kind === 1 ? NO_SITE : opening, kind === 2 ? NO_SITE : closing);
    }
    this.improve(false);
    this.merge();
  }

  /** Shakes until the budget ends, or that has failed `patience` times in a row. */
  shakeWhileItHelps(budget: Budget, patience: i32): void {
    const best = new Outcome();
    best.take(this.elite);
    for (let failures = 0; failures < patience && budget.lasts(); failures++) {
      this.shake(1 + (failures % 3) + (Math.floor(0.2 * this.elite.sites.size) as i32));
      if (this.elite.cost >= best.cost && this.elite.unserved >= best.unserved) continue;
      best.cost = this.elite.cost;
      best.unserved = lesser(best.unserved, this.elite.unserved);
      failures = -1;
    }
    this.commit(false);
  }

  /** Widens the radii around these sites, and starts from them. */
  private cover(sites: IntList): void {
    this.radii.cover(this.standing.evaluate(sites).nearest);
    this.budget.spend(40.0 * this.costs.clients);
    if (!this.radii.areWhole) this.standing.sawFraction = true;
    this.lists.renew();
    this.layout.start(sites, this.standing.cost);
  }

  private beats(outcome: Outcome, other: Outcome, margin: f64): boolean {
    return outcome.beats(other.cost - margin, other.unserved, this.tolerance);
  }

  private leastGain(): f64 {
    const gain = LEAST_GAIN * lesser(this.standing.cost, Number.MAX_VALUE);
    return this.standing.isIntegral ? lesser(gain, 0.5) : gain;
  }

  /** Looks once at each candidate that is worth it, and swaps at once where that helps. Says whether any did. */
  private pass(promise: f64): boolean {
    const candidates = this.candidates;
    const swaps = this.swaps;
    const leastGain = greater(this.leastGain(), (this.problem.inertia * this.layout.cost) / this.problem.p);
    // Few candidates come up again and again; of many, most are looked at once or twice.
    const stores = candidates.size <= 16 * this.layout.open.size;
    let swapped = this.closeUseless(leastGain);
    this.budget.spend(2 * candidates.size);
    for (let at = swaps.nextCandidate(candidates, 0, promise); at < candidates.size; ) {
      if (!this.budget.lasts()) return false;
      const opening = candidates.items[at];
      this.budget.spend(LOOK_WORK * (stores ? this.lists.load(opening) : this.lists.glance(opening)) + 80);
      if (swaps.helps(opening, leastGain) && this.trySwap(opening, swaps.closing, leastGain / 2)) {
        this.closeUseless(leastGain);
        swapped = true;
      }
      at = swaps.nextCandidate(candidates, at + 1, promise);
    }
    return swapped;
  }

  /** Closes the sites that cost more than they save, where the count is free. Says whether any did. */
  private closeUseless(leastGain: f64): boolean {
    const layout = this.layout;
    const open = layout.open;
    if (this.problem.rules.fixesCount || this.swaps.leastLoss() >= -leastGain) return false;
    const before = open.size;
    this.budget.spend(2 * before);
    for (let k = before - 1; k >= 0; k--) {
      const site = open.items[k];
      if (layout.netLoss(site) >= -leastGain || layout.stranded[site] > this.tolerance) continue;
      if (open.maySwap(NO_SITE, site)) this.trySwap(NO_SITE, site, leastGain / 2);
    }
    return open.size < before;
  }

  /** Makes the swap if it really helps: the sums that proposed it carry rounding error. */
  private trySwap(opening: i32, closing: i32, leastGain: f64): boolean {
    const layout = this.layout;
    const cost = layout.cost;
    this.leastUnserved = lesser(this.leastUnserved, layout.unserved);
    if (opening !== NO_SITE) this.lists.keep(opening);
    layout.swap(opening, closing);
    if (layout.beats(cost - leastGain, this.leastUnserved, this.tolerance)) return true;
    layout.swap(closing, opening);
    return false;
  }

  /** Combines the layout with the elite, and leaves the best of all in both. */
  private merge(): void {
    const layout = this.layout;
    this.latest.record(layout);
    const eliteLeads = this.beats(this.elite, this.latest, 0);
    const base = eliteLeads ? this.elite : this.latest;
    this.budget.spend(5.0 * layout.clients + 100.0 * base.sites.size);
    layout.moveTo(this.crossover.cross(base, eliteLeads ? this.latest : this.elite, 2 * layout.ceiling));
    if (layout.open.isFeasible && this.beats(layout, base, 0)) this.improve(false);
    else layout.moveTo(base.sites);
    if (layout.cost !== this.elite.cost || !eliteLeads) this.keep();
  }
}
