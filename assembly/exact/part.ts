import { Budget, Clock } from '../basics/budget';
import { IntList, range } from '../basics/int-list';
import { EPSILON, greater, lesser, Sum } from '../basics/numbers';
import { sortByKey } from '../basics/order';
import { SparseRows } from '../basics/sparse';
import { Pairs } from '../costs/pairs';
import {
  Bytes,
  bytes,
  copyFloats,
  Floats,
  floats,
  Ints,
  ints,
  markMemory,
  releaseMemory,
} from '../native/memory';
import { certify } from '../phases/certify';
import { Problem } from '../problem/problem';
import { REQUIRED, Rules } from '../problem/rules';
import { Standing } from '../problem/standing';
import { prove } from './prove';
import { Remainder } from './remainder';
import { Solver } from './solver';

/** How far a part has been solved for some count of open sites. */
export const UNTRIED = 0;
export const TRIED = 1;
export const SOLVED = 2;

/** The work of a first try, for each pair: half for the bound, and half for a proof. */
const TRIAL_WORK: f64 = 40_000;

/** No answer that costs `limit` or more is of interest, even if it is the best. */
class PartStanding extends Standing {
  constructor(
    problem: Problem,
    clock: Clock,
    private limit: f64,
  ) {
    super(problem, clock);
  }

  override isSettled(): boolean {
    return this.isOptimal || this.gap <= this.wantedGap || this.lowerBound >= this.limit;
  }

  override threshold(): f64 {
    return lesser(super.threshold(), this.limit);
  }
}

/** Free sites that share their clients with no others. One more site, always open, stands for all fallbacks. */
export class Part {
  /** The parts form a list, which each combination reverses. */
  next: Part | null = null;
  /** How many of its sites the cheapest combination opens. */
  count: i32 = 0;
  /** By the count of this part and those before it together: how many are best this part's. */
  taken: Ints;
  /** By count of open sites. */
  bound: Floats;
  stage: Ints;
  /** By count, then by site: whether it is open in the best answer. */
  private isOpen: Bytes;
  private table: SparseRows;
  private opening: Floats;
  private multiplier: Floats;
  /** The sites, from the lowest price up. */
  private ranked: IntList;

  /** `place` gives each client's place in `clients`. At `most` so many sites open in all parts together. */
  constructor(
    private remainder: Remainder,
    public sites: IntList,
    clients: IntList,
    place: Ints,
    most: i32,
  ) {
    const pairs = remainder.pairs;
    const count = sites.size;
    let size = clients.size;
    for (let k = 0; k < count; k++) size += pairs.start[sites.items[k] + 1] - pairs.start[sites.items[k]];
    const table = new SparseRows(count + 1, clients.size, size);
    const multiplier = floats(clients.size);
    table.start[count + 1] = size;
    for (let k = 0; k < clients.size; k++) {
      const own = remainder.multiplier[clients.items[k]];
      const fallback = remainder.fallback[clients.items[k]];
      // Where there is no fallback, a cost that no choice of interest can pay does as well.
      const beyond = own + 2 * remainder.slack;
      table.column[size - clients.size + k] = k;
      table.value[size - clients.size + k] =
        fallback < Infinity ? fallback : remainder.isWhole ? Math.floor(beyond) + 1 : beyond;
      multiplier[k] = own;
    }
    const opening = floats(count + 1);
    for (let k = 0, end = 0; k < count; k++) {
      for (let at = pairs.start[sites.items[k]]; at < pairs.start[sites.items[k] + 1]; at++) {
        table.column[end] = place[pairs.column[at]];
        table.value[end++] = pairs.value[at];
      }
      table.start[k + 1] = end;
      opening[k] = remainder.problem.openingCost(sites.items[k]);
    }
    this.taken = ints(most + 1);
    this.bound = floats(count + 1);
    this.stage = ints(count + 1);
    this.isOpen = bytes((count + 1) * count);
    this.table = table;
    this.opening = opening;
    this.multiplier = multiplier;
    this.ranked = range(count);
    this.raiseBounds(multiplier, this.ranked);
  }

  /** Any multipliers bound every count. They are cut to the fallbacks, and the sites sorted by their price. */
  private raiseBounds(multiplier: Floats, ranked: IntList): void {
    const table = this.table;
    const count = this.sites.size;
    for (let k = 0; k < table.columns; k++)
      multiplier[k] = lesser(greater(0, multiplier[k]), table.value[table.start[count] + k]);
    const price = floats(count);
    let worth: f64 = 0;
    for (let k = 0; k < count; k++) {
      for (let at = table.start[k]; at < table.start[k + 1]; at++)
        price[k] += lesser(0, table.value[at] - multiplier[table.column[at]]);
      worth -= price[k];
      price[k] += this.opening[k];
    }
    sortByKey(ranked.items, price, 0, count);
    const paid = new Sum().of(multiplier, table.columns);
    let prices: f64 = 0;
    for (let k = 0; k <= count; k++) {
      const least =
        paid + prices - EPSILON * (4 * paid + (table.size + 4.0) * (2 * worth + Math.abs(prices)));
      this.bound[k] = greater(this.remainder.isWhole ? Math.ceil(least) : least, this.bound[k]);
      if (k < count) prices += price[ranked.items[k]];
    }
  }

  /** Adds the real sites of the best answer with its count. */
  listAnswer(into: IntList): void {
    const sites = this.sites;
    for (let k = 0; k < sites.size; k++)
      if (this.isOpen[this.count * sites.size + k] !== 0) into.push(sites.items[k]);
  }

  /** Takes its count to the next stage. Its bound need not rise by more than `room`. Returns what is left of that. */
  advance(room: f64, budget: Budget): f64 {
    const mark = markMemory();
    const count = this.count;
    const solver = budget.clock.solver as Solver | null;
    const isTrial = this.stage[count] === UNTRIED && (solver === null || !solver.isEager);
    const real = this.remainder.standing;
    const size = this.sites.size;
    const problem = this.problemFor(count);
    const limit = this.bound[count] + room;
    const standing = new PartStanding(problem, budget.clock, limit);
    standing.wantedGap = real.wantedGap;
    if (!this.remainder.isWhole) standing.sawFraction = true;
    standing.lowerBound = this.bound[count];
    copyFloats(standing.multipliers, this.multiplier, problem.clients);
    standing.hasMultipliers = true;
    standing.offer(problem.rules.mend(this.startFor(count)));
    const trial = budget.part(TRIAL_WORK * this.table.size);
    if (problem.rules.leavesNoChoice) standing.raiseBound(standing.cost);
    certify(problem, standing, trial.share(0.5));
    prove(problem, standing, isTrial ? trial : budget);
    this.raiseBounds(standing.multipliers, range(size));
    this.bound[count] = lesser(standing.lowerBound, standing.cost);
    // One that has only used up its room may come up again, with more.
    const isAtLimit = standing.lowerBound >= limit && !standing.isOptimal;
    this.stage[count] = !isAtLimit && (standing.isSettled() || this.stage[count] === TRIED) ? SOLVED : TRIED;
    this.isOpen.fill(0, count * size, (count + 1) * size);
    for (let k = 0; k < count; k++) this.isOpen[count * size + standing.sites.items[k]] = 1;
    releaseMemory(mark);
    return limit - this.bound[count];
  }

  private problemFor(count: i32): Problem {
    const size = this.sites.size;
    const clients = this.table.columns;
    const group = ints(size + 1);
    group[size] = REQUIRED;
    const rules = new Rules(size + 1, count + 1, group, 1, ints(1), ints(1).fill(size, 0, 1));
    const problem = new Problem(new Pairs(this.table), floats(clients).fill(1, 0, clients), rules);
    if (this.remainder.problem.hasOpeningCosts) problem.setOpeningCosts(this.opening);
    return problem;
  }

  /** The sites to start from: those of the last try, or else of the real answer, and then the cheapest. */
  private startFor(count: i32): IntList {
    const size = this.sites.size;
    const answer = this.remainder.standing.sites;
    const wanted = new IntList(2 * size);
    for (let k = 0; k < 2 * size; k++) {
      const own = this.ranked.items[k % size];
      const site = this.sites.items[own];
      const wasOpen =
        this.stage[count] === UNTRIED
          ? answer.items[answer.placeOf(site)] === site
          : this.isOpen[count * size + own] !== 0;
      if (wasOpen || k >= size) wanted.push(own);
    }
    return wanted;
  }
}
