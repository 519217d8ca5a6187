import { Budget } from '../basics/budget';
import { IntList, marked } from '../basics/int-list';
import { greater, lesser } from '../basics/numbers';
import { SparseRows } from '../basics/sparse';
import { Pairs } from '../costs/pairs';
import { tabulate } from '../costs/table';
import {
  Bytes,
  bytes,
  Floats,
  Ints,
  markMemory,
  releaseMemory,
  unclearedFloats,
  unclearedInts,
} from '../native/memory';
import { Problem } from '../problem/problem';
import { StandIn } from '../problem/stand-in';
import { Standing } from '../problem/standing';
import { markUndominated } from './dominance';
import { Walk } from './walk';

/** The most pairs in a table, unless the work has no limit. All clients are taken at once while they make fewer than this. */
const MOST_PAIRS: f64 = 16e6;
const FEW_PAIRS: f64 = 3e6;
/** A search takes all clients at once while an open site has fewer than this. */
const FEW_CLIENTS: f64 = 30;
/** A search takes so many sites for each open one, and at the least. */
const SAMPLE: f64 = 100;
const LEAST_SAMPLE: f64 = 6000;

/** A problem whose pairs either cover, at no cost, or cannot be used. */
export class CoverStandIn extends StandIn {
  constructor(
    real: Problem,
    sites: IntList,
    public table: SparseRows,
    weight: Floats,
    budget: Budget,
  ) {
    super(real, sites, new Pairs(table), weight, budget.clock);
    table.value.fill(0, 0, table.size);
    // So a search looks at every pair.
    this.problem.costs.greatest = 1;
    this.problem.cutoff = 0;
  }
}

/** The few clients that decide a covering problem. It gains those that an answer for it leaves out, until none is. */
export class Core {
  clients: IntList;
  /** Whether a choice may leave out a client who could be served, and yet be as good as the best. Then the core has all. */
  isPartial: boolean = false;
  /** The clients of some weight who can be served, and are not in the core yet. */
  private isOutside: Bytes;
  /** By place in the core. */
  private penalty: Floats;
  /** The sites that a search takes. By client: its nearest site, which joins them with it. */
  private sample: Bytes;
  private nearestSite: Ints;

  constructor(
    private problem: Problem,
    private standing: Standing,
  ) {
    const clients = problem.clients;
    this.clients = new IntList(clients);
    this.isOutside = bytes(clients);
    this.penalty = unclearedFloats(clients).fill(1, 0, clients);
    this.sample = problem.rules.markSample(greater(SAMPLE, LEAST_SAMPLE / problem.p), bytes(problem.sites));
    this.nearestSite = unclearedInts(clients);
    const mark = markMemory();
    const nearest = problem.costs.nearest(problem.allowedSites());
    problem.learnLeastCosts(nearest);
    const allowance = problem.allowance(standing.leastUnserved);
    for (let client = 0; client < clients; client++) {
      if (problem.weight[client] === 0 || nearest.cost[client * nearest.depth] > problem.cutoff) continue;
      this.isOutside[client] = 1;
      this.nearestSite[client] = nearest.site[client * nearest.depth];
      if (problem.weight[client] <= allowance) this.isPartial = true;
    }
    releaseMemory(mark);
    if (this.isPartial || clients < FEW_CLIENTS * problem.p) this.addAll();
  }

  /** Whether a table of all clients would be small. */
  get mayTakeAll(): boolean {
    return this.problem.costs.pairs * lesser(1, 2.0 / this.standing.sites.size) < FEW_PAIRS;
  }

  addAll(): void {
    for (let client = 0; client < this.problem.clients; client++) this.add(client);
  }

  /** Offers some sites. Adds the farthest client of each, if that costs `limit` or more. Says whether any did. */
  check(sites: IntList, limit: f64): boolean {
    const problem = this.problem;
    const nearest = this.standing.offer(sites).nearest;
    const before = this.clients.size;
    const mark = markMemory();
    const farthest = unclearedInts(problem.sites).fill(-1, 0, problem.sites);
    for (let client = 0; client < problem.clients; client++) {
      if (this.isOutside[client] === 0 || nearest.near[client] < limit) continue;
      const site = nearest.near[client] < Infinity ? nearest.site[client] : sites.items[client % sites.size];
      if (farthest[site] < 0 || nearest.near[client] > nearest.near[farthest[site]]) farthest[site] = client;
    }
    for (let k = 0; k < sites.size; k++)
      if (farthest[sites.items[k]] >= 0) this.add(farthest[sites.items[k]]);
    releaseMemory(mark);
    return this.clients.size > before;
  }

  /** Moves `answer` until it serves everyone for less than `limit`, and opens for less than `outlay`. Says whether it does. */
  pursue(answer: IntList, limit: f64, outlay: f64, budget: Budget): boolean {
    for (let isCovered = true; isCovered && budget.lasts(); ) {
      const mark = markMemory();
      const small = this.standIn(answer.mark(this.sample), answer, limit, budget);
      isCovered = false;
      if (small && small.problem.unservable() === 0) {
        const walk = new Walk(small.problem, small.table, this.penalty, small.own(answer), budget);
        isCovered = walk.seek(outlay);
        small.real(walk.open, answer);
      }
      releaseMemory(mark);
      if (isCovered && !this.check(answer, limit)) return true;
    }
    return false;
  }

  /** Covers the most weight that it can for less than `limit`, from the standing's answer, and offers that. */
  coverMost(limit: f64, budget: Budget): void {
    const mark = markMemory();
    const answer = this.standing.sites;
    this.addAll();
    const small = this.standIn(answer.mark(this.sample), answer, limit, budget);
    if (small) {
      const best = new IntList(small.problem.sites).copy(small.own(answer));
      new Walk(small.problem, small.table, this.weights(), best, budget).anneal(best);
      this.standing.offer(small.real(best, best));
    }
    releaseMemory(mark);
  }

  /** The core's problem among the marked sites, less those that it has no use for, though with all of `kept`. */
  standIn(siteMarks: Bytes, kept: IntList, limit: f64, budget: Budget): CoverStandIn | null {
    const problem = this.problem;
    const sites = marked(siteMarks, problem.sites);
    const most = budget.left < Infinity ? MOST_PAIRS : Infinity;
    const table = tabulate(problem.costs, sites, this.clients, limit, most, budget);
    if (!table) return null;
    const isKept = bytes(sites.size);
    for (let k = 0; k < kept.size; k++) isKept[sites.placeOf(kept.items[k])] = 1;
    markUndominated(problem, sites, table, isKept, budget);
    table.keepRows(isKept);
    const rows = marked(isKept, sites.size);
    for (let k = 0; k < rows.size; k++) rows.items[k] = sites.items[rows.items[k]];
    const count = this.clients.size;
    const weight = this.isPartial ? this.weights() : unclearedFloats(count).fill(1, 0, count);
    const small = new CoverStandIn(problem, rows, table, weight, budget);
    if (!this.isPartial) small.problem.tolerance = 0;
    return small;
  }

  private weights(): Floats {
    const weight = unclearedFloats(this.clients.size);
    for (let k = 0; k < this.clients.size; k++) weight[k] = this.problem.weight[this.clients.items[k]];
    return weight;
  }

  private add(client: i32): void {
    if (this.isOutside[client] === 0) return;
    this.isOutside[client] = 0;
    this.sample[this.nearestSite[client]] = 1;
    this.clients.push(client);
  }
}
