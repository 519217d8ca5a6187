import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { countOf, EPSILON, greater, Sum } from '../basics/numbers';
import { copyFloats, Floats, floats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Search } from '../search/search';
import { Allowance } from './allowance';
import { Choice, CLOSED } from './choice';
import { Multipliers } from './multipliers';
import { CappedLists, Pricing } from './pricing';

/** A site is of interest if its price is within this share of the mean above the dearest that was chosen. */
const INTEREST: f64 = 0.03;

/**
 * The Lagrangian relaxation of "every client is served once": a bound on the cost of the choices of sites that agree
 * with what has been fixed. It sees the costs through a search's lists.
 */
export class Relaxation {
  multipliers: Multipliers;
  choice: Choice;
  pricing: Pricing;
  /** By site: how far the relaxed choices opened it, on average. */
  share: Floats;
  /** The bound at the multipliers; Infinity once no choice is left that could be of interest. */
  value: f64 = -Infinity;
  /** By client: 1 less the times that it was served in the last evaluation. */
  shortfall: Floats;
  private allowance: Allowance;
  private lists: CappedLists;
  /** How far rounding may have raised the last evaluation. */
  private error: f64 = 0;
  private sum: Sum = new Sum();

  constructor(
    private problem: Problem,
    private standing: Standing,
    private search: Search,
    private budget: Budget,
  ) {
    const multipliers = new Multipliers(
      problem,
      search.layout,
      search.radii,
      problem.allowance(standing.leastUnserved),
    );
    const capacity = countOf(0.6 * problem.sites * search.listLength, 1_000_000);
    this.multipliers = multipliers;
    this.choice = new Choice(problem.rules);
    this.share = floats(problem.sites);
    this.shortfall = floats(problem.clients);
    this.pricing = new Pricing(problem, budget.clock);
    this.allowance = new Allowance(problem.clients, problem.weight, problem.isSplit);
    this.lists = new CappedLists(search.lists, multipliers.cap, problem.sites, capacity, budget.clock);
    if (standing.hasMultipliers) this.takeOver();
  }

  private takeOver(): void {
    const multipliers = this.multipliers;
    const weight = this.problem.weight;
    for (let client = 0; client < multipliers.clients; client++) {
      const value = this.standing.multipliers[client];
      multipliers.value[client] = value;
      if (value > 0)
        this.search.radii.widen(client, (value + 0.25 * multipliers.scale[client]) / weight[client]);
    }
    this.search.restart();
  }

  /** Leaves the multipliers with the standing, for a later phase. */
  handOver(): void {
    copyFloats(this.standing.multipliers, this.multipliers.value, this.problem.clients);
    this.standing.hasMultipliers = true;
  }

  /** The value that a bound must exceed to reach the standing's threshold. */
  private cut(): f64 {
    if (this.lists.sawFraction) this.standing.sawFraction = true;
    const threshold = this.standing.threshold();
    return this.standing.isIntegral
      ? Math.ceil(threshold) - 1
      : threshold === Number.MIN_VALUE
        ? 0
        : threshold;
  }

  /** An answer that serves more may cost more, so nothing is ruled out by cost until the unserved weight is proven. */
  private rulesOut(bound: f64): boolean {
    return bound > this.cut() && this.standing.unservedIsProven;
  }

  get isRuledOut(): boolean {
    return this.value === Infinity || this.rulesOut(this.value) || this.standing.isSettled();
  }

  get mayDropClients(): boolean {
    return this.allowance.droppable.size > 0;
  }

  /** Raises the standing's bound, from one on all choices that have not been ruled out. */
  report(bound: f64): void {
    const reached = this.rulesOut(bound) ? this.standing.threshold() : bound;
    this.standing.raiseBound(this.standing.isIntegral ? Math.ceil(reached) : reached);
  }

  /** Lets each multiplier rise by `leeway` times its scale, and makes the lists again to reach that far. */
  setCaps(leeway: f64): void {
    this.multipliers.setCaps(leeway);
    this.lists.clear();
    this.allowance.set(this.problem.allowance(this.standing.leastUnserved), this.multipliers.cap);
    this.budget.spend(20.0 * this.problem.clients);
  }

  /** Makes room for the multipliers that press on their caps, if there are more than a few. */
  relieve(leeway: f64, few: f64): void {
    const multipliers = this.multipliers;
    multipliers.countPressure();
    if (multipliers.onRadii > few) {
      multipliers.widenRadii();
      this.search.restart();
    }
    if (multipliers.onCaps > few || multipliers.onRadii > few) this.setCaps(leeway);
  }

  /** The feasible choice with the greatest shares. */
  rounded(): IntList {
    const choice = this.choice;
    this.budget.spend(10.0 * this.problem.sites);
    choice.restrict();
    for (let site = 0; site < this.problem.sites; site++) choice.price[site] = 0.5 - this.share[site];
    choice.choose();
    return choice.chosen;
  }

  /** Makes the search's candidates its elite's sites, and those that have at least this share. */
  favourSupport(leastShare: f64): void {
    const free = this.problem.rules.free;
    const search = this.search;
    search.layout.moveTo(search.elite.sites);
    search.candidates.size = 0;
    for (let k = 0; k < free.size; k++) {
      const site = free.items[k];
      const isSupported = this.choice.state[site] !== CLOSED && this.share[site] >= leastShare;
      if (isSupported || search.layout.isOpen(site)) search.candidates.push(site);
    }
    this.budget.spend(4.0 * free.size);
  }

  /** The bound that these multipliers give, less what rounding may have added. */
  evaluate(multiplier: Floats): f64 {
    const lists = this.lists;
    const choice = this.choice;
    const budget = this.budget;
    const clients = this.problem.clients;
    let longest: f64 = 0;
    for (let k = 0; k < choice.active.size; k++) {
      if (budget.clock.timeIsUp) return -Infinity;
      const site = choice.active.items[k];
      const length = lists.load(site);
      choice.price[site] = this.pricing.price(lists, site, multiplier);
      longest = greater(longest, length);
      budget.spend(length + 24);
    }
    const prices = choice.choose();
    if (this.problem.capacities)
      this.pricing.interest = choice.dearest() + (INTEREST * Math.abs(prices)) / choice.chosen.size;
    this.shortfall.fill(1, 0, clients);
    for (let k = 0; k < choice.chosen.size; k++) {
      budget.spend(lists.load(choice.chosen.items[k]));
      this.pricing.serve(lists, choice.chosen.items[k], multiplier, 1, this.shortfall);
    }
    const saving = this.allowance.drop(multiplier, this.shortfall);
    budget.spend(20.0 * this.allowance.droppable.size + 6.0 * clients);
    const paid = this.sum.of(multiplier, clients);
    // The most that a choice of any interest can save its clients.
    const worth = (this.problem.hasOpeningCosts ? 2 * this.standing.cost : 0) + Math.abs(prices);
    this.error = EPSILON * (3 * (paid + saving) + (0.25 * longest + 4) * worth);
    const bound = paid + prices - saving - this.error;
    return bound < Infinity ? bound : -Infinity;
  }

  /** Takes in the states. Where they leave no choice, or one whose cost is plain, settles that and returns false. */
  restrict(): boolean {
    this.budget.spend(2.0 * this.problem.sites);
    const free = this.choice.restrict();
    if (free > 0 || (free === 0 && this.problem.capacities !== null)) return true;
    if (free === 0) {
      this.choice.choose();
      this.standing.offer(this.choice.chosen);
    }
    this.value = Infinity;
    return false;
  }

  /** Takes the last evaluation as the bound, and fixes the sites whose other state would lift it past the cut. */
  accept(bound: f64): void {
    this.value = bound;
    if (this.isRuledOut || !this.standing.unservedIsProven) return;
    if (this.choice.fixByPrice(this.cut() - bound + 2 * this.error)) this.restrict();
  }
}
