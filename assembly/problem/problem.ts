import { IntList, range } from '../basics/int-list';
import { isWhole, lesser, Sum } from '../basics/numbers';
import { Costs } from '../costs/costs';
import { Nearest } from '../costs/nearest';
import { Objective } from '../field';
import { Bytes, bytes, Floats, markMemory, releaseMemory, unclearedFloats } from '../native/memory';
import { Capacities } from './capacities';
import { Rules } from './rules';

/** The caller's problem, or a smaller one that stands for it. Its clients are in the order of its costs. */
export class Problem {
  sites: i32;
  clients: i32;
  objective: Objective = Objective.Median;
  /** The greatest cost that can be used. Finite. */
  cutoff: f64 = Number.MAX_VALUE;
  /** How far apart two unserved weights may be and still be equal. 0 for whole weights. */
  tolerance: f64 = 0;
  /** A search makes no swap that gains less than this share of the cost for each open site. */
  inertia: f64 = 0;
  capacities: Capacities | null = null;
  hasOpeningCosts: boolean = false;
  /** By site, if it has them. */
  opening: Floats;
  private leastCost: Floats;
  private unservableWeight: f64 = -1;

  constructor(
    public costs: Costs,
    public weight: Floats,
    public rules: Rules,
  ) {
    this.sites = costs.sites;
    this.clients = costs.clients;
    this.opening = weight;
    this.leastCost = unclearedFloats(costs.clients);
  }

  get p(): i32 {
    return this.rules.p;
  }

  /** Whether it is the p-median problem, and no more. */
  get isPlain(): boolean {
    return this.objective === Objective.Median && !this.hasOpeningCosts && !this.capacities;
  }

  get isSplit(): boolean {
    const capacities = this.capacities;
    return capacities ? capacities.isSplit : false;
  }

  // @inline
  openingCost(site: i32): f64 {
    return this.hasOpeningCosts ? this.opening[site] : 0;
  }

  get opensWhole(): boolean {
    for (let site = 0; this.hasOpeningCosts && site < this.sites; site++)
      if (!isWhole(this.opening[site])) return false;
    return true;
  }

  setOpeningCosts(opening: Floats): void {
    this.opening = opening;
    this.hasOpeningCosts = true;
  }

  /** Takes another problem's opening costs, times a factor. `sites` are this one's, in the other's numbers. */
  takeOpeningCosts(other: Problem, sites: IntList, factor: f64 = 1): void {
    if (!other.hasOpeningCosts) return;
    this.setOpeningCosts(unclearedFloats(sites.size));
    for (let k = 0; k < sites.size; k++) this.opening[k] = factor * other.opening[sites.items[k]];
  }

  /** Takes another problem's opening costs, made so great that they count far more than any cost up to `dearest`. */
  putOpeningCostsFirst(other: Problem, dearest: f64): void {
    let weight: f64 = 0;
    let opening: f64 = 0;
    for (let client = 0; client < this.clients; client++) weight += this.weight[client];
    for (let site = 0; site < this.sites; site++) opening += other.openingCost(site);
    const total = lesser(1e3 * this.sites * (weight * dearest > 0 ? weight * dearest : 1), 1e300);
    this.takeOpeningCosts(other, range(this.sites), opening > 0 ? lesser(total / opening, 1e300) : 1);
  }

  /** A plain problem with this one's cutoff and tolerance. */
  derive(costs: Costs, weight: Floats, rules: Rules): Problem {
    const problem = new Problem(costs, weight, rules);
    problem.cutoff = this.cutoff;
    problem.tolerance = this.tolerance;
    problem.inertia = this.inertia;
    return problem;
  }

  /** About the work of evaluating an answer. */
  get evaluationWork(): f64 {
    return 20.0 * this.clients + this.costs.reachWork((3.0 * this.clients) / this.p) * this.p;
  }

  /** By site: whether it is not excluded. */
  allowedSites(): Bytes {
    return this.rules.required.mark(this.rules.free.mark(bytes(this.sites)));
  }

  /** Each client's cost with every allowed site open, or Infinity if none can serve it. Found once, when first needed. */
  leastCosts(): Floats {
    if (this.unservableWeight >= 0) return this.leastCost;
    if (this.costs.sitesAreClients && this.rules.free.size + this.rules.required.size === this.sites) {
      this.unservableWeight = 0;
      return this.leastCost.fill(0, 0, this.clients);
    }
    const mark = markMemory();
    this.learnLeastCosts(this.costs.nearest(this.allowedSites()));
    releaseMemory(mark);
    return this.leastCost;
  }

  /** The weight that no choice of sites can serve. */
  unservable(): f64 {
    this.leastCosts();
    return this.unservableWeight;
  }

  learnLeastCosts(withAllSites: Nearest): void {
    const unservable = new Sum();
    for (let client = 0; client < this.clients; client++) {
      const cost = withAllSites.cost[client * withAllSites.depth];
      this.leastCost[client] = cost <= this.cutoff ? cost : Infinity;
      if (cost > this.cutoff) unservable.add(this.weight[client]);
    }
    this.unservableWeight = unservable.value();
  }

  /** Where this problem's cost is the weight that another leaves unserved. */
  learnLeastCoverage(real: Problem): void {
    const least = real.leastCosts();
    for (let client = 0; client < this.clients; client++)
      this.leastCost[client] = least[client] < Infinity ? 0 : 1;
    this.unservableWeight = 0;
  }

  /** How much weight that could be served may go unserved, in a choice as good as one that leaves `unserved`. */
  allowance(unserved: f64): f64 {
    return unserved === 0 ? 0 : Math.max(0, unserved - this.unservable()) + this.tolerance;
  }
}
