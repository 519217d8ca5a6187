import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { lesser } from '../basics/numbers';
import { Floats, Ints, ints, markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Search } from '../search/search';
import { Annealing } from './annealing';
import { backtrack } from './backtracking';
import { roomOf } from './totals';
import { Transport } from './transport';

/** The heat and the work for each client of a short anneal, and of a long one. */
const SHORT_HEAT: f64 = 0.1;
const SHORT_WORK: f64 = 15_000;
const LONG_HEAT: f64 = 0.3;
const LONG_WORK: f64 = 5e6;
/** A long one takes less on few clients: so much for each pair of them. */
const LONG_WORK_PER_CLIENT: f64 = 2000;
/** Long ones in a row that may fail. */
const PATIENCE = 8;
/** Within this gap, one failure is enough. */
const CLOSE_ENOUGH: f64 = 1e-3;
/** Radii grow until a layout has so many pairs for each client, or in all. */
const MOST_NODES_PER_CLIENT: f64 = 40;
const MOST_NODES: f64 = 1e6;
/** Up to this many pairs every client looks everywhere. */
const FEW_PAIRS: f64 = 2000;
/** A client that pays so many times its penalty is held back by the fine. */
const FAR_BEYOND: f64 = 10;
/** Among fewer sites, flows and branching find shares better than whole clients do. */
const FEW_SITES = 100;
/** How many choices of sites are remembered, so that none is searched from twice. */
const MEMORY = 4096;

/** The search under capacities. A flow gives each choice of sites its shares, and annealing goes on from there. */
export class CapacitySearch extends Search {
  private annealer: Annealing | null = null;
  private seen: Ints = ints(MEMORY);

  constructor(problem: Problem, standing: Standing, budget: Budget) {
    super(problem, standing, budget);
    this.annealer = new Annealing(problem, this.layout, this.lists, this.candidates, standing.draft, budget);
    const isSmall = problem.costs.pairs <= (standing.unservedIsProven ? FEW_PAIRS : MOST_NODES);
    for (let client = 0; client < problem.clients && isSmall; client++) this.radii.widen(client, Infinity);
    if (isSmall) this.restart();
  }

  private get annealing(): Annealing {
    return this.annealer as Annealing;
  }

  /** Each search has done all of this by the time it ends. */
  override improve(_thorough: boolean): void {}
  override commit(_thorough: boolean): void {}

  override searchFrom(sites: IntList): void {
    let hash = 0;
    for (let k = 0; k < sites.size; k++)
      hash ^= Math.floor(
        ((sites.items[k] + 1.5) * (sites.items[k] * 0.618 + 98765.4321) * 1021) % 2e9,
      ) as i32;
    if (this.seen[hash % MEMORY] === hash + 1) return;
    this.seen[hash % MEMORY] = hash + 1;
    this.annealFrom(sites, SHORT_HEAT, SHORT_WORK * this.problem.clients);
  }

  override shakeWhileItHelps(budget: Budget, patience: i32): void {
    const standing = this.standing;
    if (this.problem.isSplit && this.candidates.size < FEW_SITES) return;
    const clients: f64 = this.problem.clients;
    const work =
      patience < 10 ? SHORT_WORK * clients : lesser(LONG_WORK, LONG_WORK_PER_CLIENT * clients) * clients;
    for (
      let failures = 0;
      failures < lesser(patience, PATIENCE) && budget.lasts() && !standing.isSettled();
      failures++
    ) {
      if (standing.gap < CLOSE_ENOUGH && failures > 0) return;
      const before = standing.cost;
      this.annealFrom(standing.sites, LONG_HEAT, budget.left < 2 * work ? budget.left : work);
      if (standing.cost !== before) failures = -1;
    }
  }

  /** Gives these sites the best shares, or an assignment near those, and offers that. Then moves sites and clients. */
  annealFrom(sites: IntList, heat: f64, work: f64): void {
    const standing = this.standing;
    const isSplit = this.problem.isSplit;
    const isSettled = this.settle(sites);
    backtrack(this.problem, this.layout, standing, this.budget);
    if (isSettled && (!isSplit || this.candidates.size > 0)) {
      this.annealing.run(heat, this.budget.part(work));
      // A flow gets rid of overloads that are far from any room.
      const needsFlow = isSplit || standing.draft.sumUp().unserved > standing.unserved;
      this.elite.sites.copy(standing.draft.sites);
      if (!isSplit) this.offerDraft();
      if (needsFlow) this.settle(this.elite.sites);
    }
    this.layout.moveTo(standing.sites);
    this.keep();
  }

  /** Writes what each client pays under the best shares among these sites. */
  findPayments(sites: IntList, into: Floats): void {
    this.layout.moveTo(sites);
    const mark = markMemory();
    const transport = new Transport(this.problem, this.layout, this.budget);
    transport.solve();
    for (let client = 0; client < this.problem.clients; client++) into[client] = transport.payment(client, 0);
    releaseMemory(mark);
  }

  private offerDraft(): void {
    const standing = this.standing;
    const draft = standing.draft.sumUp();
    // Sites beyond the radii may have room for whoever is left.
    const isPromising = draft.cost < standing.cost || !standing.unservedIsProven;
    if (draft.unserved > standing.unservedBound && isPromising) draft.fill(false, this.budget);
    standing.allot(draft);
  }

  /** Finds and offers the flow, and seats the clients by it. While it could be the best, widens the radii that bind. */
  private settle(sites: IntList): boolean {
    const problem = this.problem;
    const standing = this.standing;
    const layout = this.layout;
    layout.moveTo(sites);
    const mayServeMore =
      !standing.unservedIsProven &&
      (sites === standing.sites || roomOf(problem, sites) > roomOf(problem, standing.sites));
    for (let widens = true; widens; ) {
      const mark = markMemory();
      const transport = new Transport(problem, layout, this.budget);
      const isSolved = transport.solve();
      const hasRoom = layout.nodesUsed < MOST_NODES + MOST_NODES_PER_CLIENT * problem.clients;
      const isPromising = mayServeMore || transport.hopedCost(this.radii.penalty) < standing.cost;
      widens = isSolved && hasRoom && isPromising && this.widenRadii(transport);
      if (isSolved && !widens) {
        transport.allot(standing.draft, !problem.isSplit);
        this.offerDraft();
        this.annealing.seat(transport);
      }
      releaseMemory(mark);
      if (!isSolved) return false;
      if (widens) {
        this.lists.renew();
        layout.start(this.elite.sites.copy(layout.open), Infinity);
      }
    }
    return true;
  }

  /** Of the clients that might do better beyond. Says whether there were any. */
  private widenRadii(transport: Transport): boolean {
    const problem = this.problem;
    const radii = this.radii;
    const least = problem.leastCosts();
    let price: f64 = Infinity;
    for (let slot = 0; slot < this.layout.open.size; slot++) price = lesser(price, transport.price[slot]);
    let binds = false;
    for (let pass = 0; pass < 2 && (pass === 0 || binds); pass++) {
      for (let client = 0; client < problem.clients; client++) {
        if (problem.weight[client] === 0 || least[client] === Infinity || !radii.mayWiden(client)) continue;
        const payment = transport.payment(client, price);
        if (pass === 0) binds = binds || payment > radii.penalty[client];
        else if (payment > 0.8 * radii.penalty[client]) radii.double(client, least[client]);
        // It has far to go, and each round costs a flow.
        if (pass > 0 && payment > FAR_BEYOND * radii.penalty[client]) radii.double(client, least[client]);
      }
    }
    this.budget.spend(20.0 * problem.clients);
    return binds;
  }
}

export function searchOf(problem: Problem, standing: Standing, budget: Budget): Search {
  return problem.capacities
    ? new CapacitySearch(problem, standing, budget)
    : new Search(problem, standing, budget);
}
