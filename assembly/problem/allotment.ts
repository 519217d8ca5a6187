import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { countOf, greater, lesser, Sum } from '../basics/numbers';
import { Buckets } from '../basics/sparse';
import { NearestTwo } from '../costs/costs';
import { Rows } from '../costs/rows';
import { Objective } from '../field';
import { Floats, Ints, markMemory, releaseMemory, unclearedFloats, unclearedInts } from '../native/memory';
import { Capacities } from './capacities';
import { Outcome } from './outcome';
import { Problem } from './problem';

/** A share this small is rounding error, and a site may be overloaded by this part of its room to take a share whole. */
const DUST: f64 = 1e-12;
const OVERLOAD: f64 = 1e-10;
const MOST_FILLING_ROUNDS = 100;

/** Who serves whom, under capacities. It takes nothing that overloads a site, so every one is feasible. */
export class Allotment extends Outcome {
  /** Ascending. */
  sites: IntList;
  serviceCost: f64 = 0;
  /** The pairs in use. `term` is the client's whole weight × its cost there. */
  size: i32 = 0;
  site: Ints;
  client: Ints;
  share: Floats;
  term: Floats;
  /** By site: the room that is left. By client: the share that is not served. */
  private room: Floats;
  private lacking: Floats;
  private capacity: i32;
  private capacities: Capacities;

  constructor(private problem: Problem) {
    super();
    const capacities = problem.capacities as Capacities;
    // Without ties a best allotment has fewer pairs than clients and sites together.
    const capacity = capacities.isSplit
      ? countOf(4.0 * problem.clients + 8.0 * problem.rules.most, 1e9 as i32)
      : problem.clients;
    this.sites = new IntList(problem.rules.most);
    this.site = unclearedInts(capacity);
    this.client = unclearedInts(capacity);
    this.share = unclearedFloats(capacity);
    this.term = unclearedFloats(capacity);
    this.room = unclearedFloats(problem.sites);
    this.lacking = unclearedFloats(problem.clients);
    this.capacity = capacity;
    this.capacities = capacities;
  }

  /** Starts afresh, with nobody served. */
  begin(sites: IntList): Allotment {
    this.sites.copy(sites).sort();
    this.size = 0;
    for (let k = 0; k < sites.size; k++) this.room[sites.items[k]] = this.capacities.room[sites.items[k]];
    this.lacking.fill(1, 0, this.problem.clients);
    return this;
  }

  /** Lets an open site serve up to this share of a client: as much as fits. */
  add(site: i32, client: i32, wanted: f64, term: f64): void {
    const capacities = this.capacities;
    const load = capacities.load[client];
    const room = this.room[site];
    let share = lesser(wanted, this.lacking[client]);
    if (share * load > room + (capacities.isSplit ? OVERLOAD * capacities.room[site] : 0) && load > 0)
      share = capacities.isSplit ? room / load : 0;
    if (share < DUST || this.size === this.capacity) return;
    this.room[site] -= share * load;
    this.lacking[client] = this.lacking[client] - share < DUST ? 0 : this.lacking[client] - share;
    this.site[this.size] = site;
    this.client[this.size] = client;
    this.share[this.size] = share;
    this.term[this.size++] = term;
  }

  /** Takes the pairs of an allotment for the same sites and clients. Call `sumUp` next. */
  copy(other: Allotment): Allotment {
    this.begin(other.sites);
    for (let k = 0; k < other.size; k++)
      this.add(other.site[k], other.client[k], other.share[k], other.term[k]);
    return this;
  }

  /** Sends the waiting clients, of some weight or else of none, to the nearest sites with room, round after round. */
  fill(areWeightless: boolean, budget: Budget): Allotment {
    const problem = this.problem;
    const capacities = this.capacities;
    const mark = markMemory();
    const nearest = new NearestTwo(problem.clients);
    const roomy = new IntList(this.sites.size);
    const waiting = new IntList(problem.clients);
    for (let client = 0; client < problem.clients; client++)
      if (this.lacking[client] > 0 && (problem.weight[client] === 0) === areWeightless) waiting.push(client);
    for (let round = 0; round < MOST_FILLING_ROUNDS && waiting.size > 0; round++) {
      let least = waiting.items[0];
      for (let k = 0; k < waiting.size; k++)
        if (capacities.load[waiting.items[k]] < capacities.load[least]) least = waiting.items[k];
      roomy.size = 0;
      for (let k = 0; k < this.sites.size; k++) {
        const site = this.sites.items[k];
        const dust = capacities.isSplit ? DUST * lesser(capacities.room[site], Number.MAX_VALUE) : 0;
        if (capacities.fits(least, greater(0, this.room[site] - dust))) roomy.push(site);
      }
      if (roomy.size === 0) break;
      const roundMark = markMemory();
      problem.costs.assign(roomy, nearest);
      releaseMemory(roundMark);
      budget.spend(problem.evaluationWork);
      const count = waiting.size;
      waiting.size = 0;
      for (let k = 0; k < count; k++) {
        const client = waiting.items[k];
        if (nearest.near[client] > problem.cutoff || nearest.near[client] >= problem.costs.greatest) continue;
        this.add(nearest.site[client], client, 1, problem.weight[client] * nearest.near[client]);
        if (this.lacking[client] > 0) waiting.push(client);
      }
    }
    releaseMemory(mark);
    return this;
  }

  sumUp(): Allotment {
    const problem = this.problem;
    const mark = markMemory();
    const cost = new Sum();
    const unserved = new Sum();
    for (let k = 0; k < this.size; k++)
      cost.add(this.term[k] < Number.MAX_VALUE ? this.share[k] * this.term[k] : Infinity);
    for (let client = 0; client < problem.clients; client++)
      unserved.add(this.lacking[client] * problem.weight[client]);
    this.serviceCost = cost.value();
    this.unserved = unserved.value();
    // Where every pair can be used, at a greatest cost, that stands for going unserved.
    if (problem.costs.greatest <= problem.cutoff) {
      cost.add(this.unserved * problem.costs.greatest);
      this.unserved = 0;
    }
    if (problem.objective === Objective.Cover) cost.clear();
    for (let k = 0; k < this.sites.size; k++) cost.add(problem.openingCost(this.sites.items[k]));
    this.cost = cost.value();
    releaseMemory(mark);
    return this;
  }

  /** By pair: its cost, straight from the costs. It brings the terms into line, and takes a pass over each open site. */
  measure(): Floats {
    const problem = this.problem;
    const order = problem.costs.order;
    const costs = unclearedFloats(this.size);
    const mark = markMemory();
    const rows = new Rows(problem.costs);
    const bySite = new Buckets(this.site, this.size, problem.sites);
    for (let k = 0; k < this.sites.size; k++) {
      const site = this.sites.items[k];
      const row = rows.read(site);
      for (let at = bySite.start[site]; at < bySite.start[site + 1]; at++) {
        const pair = bySite.items[at];
        costs[pair] = row[order ? order[this.client[pair]] : this.client[pair]];
        this.term[pair] = problem.weight[this.client[pair]] * costs[pair];
      }
    }
    releaseMemory(mark);
    return costs;
  }

  /** By client: its pair of the greatest share, or -1. */
  mainPairs(): Ints {
    const main = unclearedInts(this.problem.clients).fill(-1, 0, this.problem.clients);
    for (let pair = 0; pair < this.size; pair++) {
      const other = main[this.client[pair]];
      if (other < 0 || this.share[pair] > this.share[other]) main[this.client[pair]] = pair;
    }
    return main;
  }

  // @inline
  servedShare(client: i32): f64 {
    return 1 - this.lacking[client];
  }
}
