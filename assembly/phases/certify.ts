// Climbs the bound, and searches from the relaxed choices that it passes.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { countOf, greater, lesser } from '../basics/numbers';
import { Ration } from '../basics/ration';
import { Relaxation } from '../bound/relaxation';
import { Saddle } from '../bound/saddle';
import { Volume } from '../bound/volume';
import { searchOf } from '../capacity/search';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Search } from '../search/search';

/** Primal-dual steps. Small problems take fewer, since the volume algorithm finishes them quickly. */
const MOST_SADDLE_STEPS: f64 = 500;
const LEAST_SADDLE_STEPS: f64 = 50;
/** About what one such step costs, with its share of visits and searches. */
const STEP_WORK_PER_CLIENT: f64 = 60;
/** In all, the primal-dual steps look at each site this often, if the budget allows. */
const SADDLE_PASSES: f64 = 8;
/** Multipliers start with long steps and shares with short ones. They trade places, some 600-fold in all. */
const FIRST_PACE: f64 = 0.08;
const LOG_PACE_RANGE: f64 = 6.5;
const STEPS_PER_ADAPTATION = 10;
const STEPS_PER_ROUND = 25;
/** The most of an ascent's work that goes to searching from its choices. */
const SEARCH_SHARE: f64 = 0.5;
/** How far multipliers may rise before the lists are made again. Less keeps the lists short. */
const LEEWAY: f64 = 0.1;
/** A round that closes less of the gap than this has stalled, and so many of those in a row end the climb. */
const STALL: f64 = 0.01;
const MOST_STALLS = 3;
/** Across a wide gap it goes on for longer, for the sake of the choices that it passes. */
const WIDE_GAP: f64 = 0.01;
const WIDE_STALLS = 40;
/** Shakes in a row that may fail before the search gives up. */
const SHAKE_PATIENCE = 100;

/** The work that a bound may take: so much for each pair, between a floor and a ceiling that grows with the clients. */
const WORK_PER_PAIR: f64 = 100;
const LEAST_WORK: f64 = 5e7;
const MOST_WORK: f64 = 2e9;
const MOST_WORK_PER_CLIENT: f64 = 15_000;

export function boundWork(problem: Problem): f64 {
  const most = MOST_WORK + MOST_WORK_PER_CLIENT * problem.clients;
  return lesser(greater(LEAST_WORK, WORK_PER_PAIR * problem.costs.pairs), most);
}

class Certifier {
  private search: Search;
  private relaxation: Relaxation;

  constructor(
    private problem: Problem,
    private standing: Standing,
    budget: Budget,
  ) {
    const search = searchOf(problem, standing, budget.unlimited());
    if (problem.rules.free.size > 0)
      search.listLength *= search.crowding(problem.rules.free, problem.rules.free.size);
    search.storeMore();
    this.search = search;
    this.relaxation = new Relaxation(problem, standing, search, budget);
  }

  run(budget: Budget): void {
    const relaxation = this.relaxation;
    const climbing = budget.share(0.8);
    relaxation.setCaps(Infinity);
    // The primal-dual ascent knows nothing of dropping clients.
    const approaches = !relaxation.mayDropClients;
    if (approaches) this.approach(budget.share(0.55));
    this.climb(climbing, approaches);
    relaxation.handOver();
    if (relaxation.isRuledOut || budget.clock.timeIsUp) return;
    this.standing.enter(Phase.Search);
    relaxation.favourSupport(1e-6);
    this.search.shakeWhileItHelps(budget, SHAKE_PATIENCE);
    this.search.candidates.copy(this.problem.rules.free);
    this.search.improve(true);
    this.search.commit(true);
    relaxation.report(relaxation.value);
  }

  /** Leaves the standing multipliers that are nearly the best, but no bound. */
  estimate(budget: Budget): void {
    this.relaxation.setCaps(Infinity);
    if (this.relaxation.mayDropClients) this.climb(budget, false);
    else this.approach(budget);
    this.relaxation.handOver();
  }

  /** Takes the multipliers most of the way to the top, at the cost of a few passes over all sites. */
  private approach(budget: Budget): void {
    const problem = this.problem;
    const search = this.search;
    const passes = lesser(SADDLE_PASSES, budget.left / 3 / search.passWork);
    const affordable = lesser(problem.sites, budget.left / (STEP_WORK_PER_CLIENT * problem.clients));
    const steps = Math.floor(greater(LEAST_SADDLE_STEPS, lesser(MOST_SADDLE_STEPS, affordable)));
    const visits = countOf(
      greater((passes * problem.sites) / steps, lesser(0.5, passes) * problem.p),
      problem.sites,
    );
    const saddle = new Saddle(this.relaxation, problem, search.lists, budget);
    const searching = new Ration(budget.clock, lesser(SEARCH_SHARE, passes / 4));
    saddle.start(search.elite.sites, this.standing.cost);
    let pace = FIRST_PACE;
    for (let step = 1; step <= steps && budget.lasts() && !this.standing.isSettled(); step++) {
      saddle.step(visits, pace);
      pace /= 1 + LOG_PACE_RANGE / steps;
      if (step % STEPS_PER_ADAPTATION === 0) saddle.adapt();
      if (step % 50 === 0) this.relaxation.relieve(Infinity, 0.005 * problem.clients);
      if (step % 10 === 0 && 2 * step >= steps && searching.begin())
        this.searchFrom(this.relaxation.rounded(), Number.MIN_VALUE, searching);
    }
  }

  /** The volume algorithm, until the bound stalls. `warm` says that `approach` came first. */
  private climb(budget: Budget, warm: boolean): void {
    const relaxation = this.relaxation;
    const volume = new Volume(relaxation, this.standing, this.problem.clients);
    relaxation.setCaps(LEEWAY);
    volume.blend = warm ? 0.02 : 0.1;
    volume.resume(warm ? volume.blend : 1);
    relaxation.report(relaxation.value);
    const searching = new Ration(budget.clock, SEARCH_SHARE);
    for (let stalls = 0; stalls < this.patience() && budget.lasts() && !relaxation.isRuledOut; ) {
      const before = relaxation.value;
      for (let step = 1; step <= STEPS_PER_ROUND && budget.lasts(); step++) {
        volume.climb(1);
        if (step % 8 === 0 && !relaxation.isRuledOut && budget.lasts() && searching.begin())
          this.searchFrom(relaxation.choice.chosen, 0.002, searching);
      }
      relaxation.report(relaxation.value);
      const progress = (relaxation.value - before) / (this.standing.cost - before);
      stalls = progress > STALL ? 0 : stalls + 1;
      if (progress < 0.05) volume.blend = greater(0.01, volume.blend * 0.7);
      relaxation.multipliers.adaptScales(relaxation.multipliers.direction);
      if (budget.lasts()) relaxation.relieve(LEEWAY, stalls > 0 ? 0 : 0.002 * this.problem.clients);
    }
  }

  private patience(): i32 {
    return this.standing.gap > WIDE_GAP && this.standing.unservedIsProven ? WIDE_STALLS : MOST_STALLS;
  }

  private searchFrom(sites: IntList, leastShare: f64, searching: Ration): void {
    this.relaxation.favourSupport(leastShare);
    if (this.relaxation.mayDropClients) this.search.searchFrom(sites);
    else this.search.searchWithFines(sites, this.relaxation.multipliers.value);
    this.search.commit(false);
    searching.end();
  }
}

/** For a stand-in, whose own bound is of no use: its multipliers are, and its answer. */
export function findMultipliers(problem: Problem, standing: Standing, budget: Budget): void {
  if (budget.clock.timeIsUp) return;
  const mark = markMemory();
  new Certifier(problem, standing, budget).estimate(budget);
  releaseMemory(mark);
}

export function certify(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || budget.clock.timeIsUp) return;
  standing.enter(Phase.Bound);
  const mark = markMemory();
  new Certifier(problem, standing, budget).run(budget);
  releaseMemory(mark);
}

/** A bound comes only at the end of an ascent. So if time is short for this much work, a short one goes first. */
export function certifyInTime(problem: Problem, standing: Standing, budget: Budget, work: f64): void {
  const affordable = budget.clock.affordable();
  if (affordable < work) certify(problem, standing, budget.part(affordable));
  certify(problem, standing, budget.part(work));
}
