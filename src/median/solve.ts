import { ANYWHERE, THOROUGH } from '../../assembly/search/swaps';
import { type Backend, withBackend } from '../kernels/backend';
import { checkProblem } from '../problem/check';
import { type CheckedOptions, checkOptions } from '../problem/options';
import type { BoundedSolution, Problem, SolveOptions } from '../types';
import { Baseline } from './baseline';
import { branchAndBound } from './bound/branch';
import { climbAndSearch, favourSupport, shakeWhileItHelps } from './bound/certify';
import { costGoal, coverageGoal, type Goal } from './bound/goals';
import { Relaxation } from './bound/relaxation';
import { Budget, Stop } from './budget';
import { Descent } from './descent';
import { Instance, refuseOverflow } from './instance';
import { createRandom } from './random';
import { firstSearch, isSampled, listLength, refine, sampleSize } from './search/first-search';
import { Search } from './search/search';
import { ROOM } from './search/site-lists';
import { Workspace } from './search/workspace';
import { Standing } from './standing';

/** The work that 'certified' may spend: so much for each pair, between a floor and a ceiling that grows with the clients. */
const WORK_PER_PAIR = 100;
const LEAST_WORK = 2e7;
const MOST_WORK = 6e9;
const MOST_WORK_PER_CLIENT = 4000;
/** The share of it for the bound. The rest goes to shaking the best answer. */
const BOUND_SHARE = 0.8;
/** With fewer steps than this the bound would be worth nothing. */
const LEAST_STEPS = 3;
const FAST_ROOM = 1.5e6;
const SHAKE_PATIENCE = 40;

/** One call of `solve`, from the descent on. */
class Run {
  readonly standing: Standing;
  search: Search | undefined;
  private readonly baseline: Baseline;
  /** The free sites, from those that the descent left open to the one that it closed first. */
  private readonly latestFirst: Int32Array;

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
    private readonly options: CheckedOptions,
  ) {
    const descent = new Descent(instance);
    this.baseline = new Baseline(instance, descent);
    const sites = descent.run();
    this.standing = new Standing(instance, budget, options, sites);
    refuseOverflow(this.standing.best);
    const required = new Set(instance.problem.constraints.required);
    const free = sites.filter((site) => !required.has(site));
    this.latestFirst = new Int32Array(descent.removed.length + free.length);
    this.latestFirst.set(descent.removed.view);
    this.latestFirst.set(free, descent.removed.length);
    this.latestFirst.reverse();
  }

  /** Ends by returning, or by throwing a `Stop`. */
  proceed(): void {
    const { instance, budget, standing, baseline, options } = this;
    standing.unservedBound = baseline.unservable;
    standing.lowerBound = baseline.bound(standing.best.unserved);
    // With nothing to choose, the descent's answer is the only one.
    if (
      this.latestFirst.length === 0 ||
      standing.best.sites.length === instance.problem.constraints.required.length ||
      this.latestFirst.length + instance.problem.constraints.required.length === instance.problem.p
    ) {
      standing.unservedBound = standing.best.unserved;
      standing.lowerBound = standing.best.cost;
    }
    standing.enter('descent');

    budget.needTime(4);
    standing.enter('swaps');
    const fetched =
      options.effort === 'fast' && isSampled(instance) ? 4 * sampleSize(instance) : instance.sites;
    const workspace = new Workspace(
      instance,
      budget,
      baseline,
      Math.min(options.effort === 'fast' ? FAST_ROOM : ROOM, fetched * listLength(instance)),
    );
    if (options.effort === 'fast') workspace.lists.allowStoring(FAST_ROOM);
    const search = new Search(workspace, standing, createRandom(options.seed));
    this.search = search;
    firstSearch(search, baseline, this.latestFirst);
    if (options.effort === 'fast') return;
    workspace.lists.allowStoring(ROOM);

    const pairs = instance.sites * instance.clients;
    const work = Math.min(
      Math.max(LEAST_WORK, WORK_PER_PAIR * pairs),
      MOST_WORK + MOST_WORK_PER_CLIENT * instance.clients,
    );
    const end = budget.work + work;
    if (!standing.unservedProven) {
      for (let client = 0; client < instance.clients; client++) workspace.radii.widen(client, Infinity);
      search.restart();
      this.pursue(search, coverageGoal(workspace, standing, baseline), work / 2);
      search.restart();
    }
    this.pursue(search, costGoal(workspace, standing, baseline), end - budget.work);
  }

  private pursue(search: Search, goal: Goal, work: number): void {
    const { instance, budget, standing, latestFirst } = this;
    const exact = this.options.effort === 'exact';
    const end = budget.work + work;
    const stepWork = instance.sites * instance.source.reachWork(listLength(instance));
    if (!exact && LEAST_STEPS * stepWork > work) {
      standing.enter('search');
      search.setCandidates(latestFirst.slice(0, sampleSize(instance)).sort());
      shakeWhileItHelps(search, budget.work + work / 4, SHAKE_PATIENCE);
      refine(search, this.baseline, latestFirst);
      search.commit(ANYWHERE);
      return;
    }
    standing.enter('bound');
    budget.needTime(1);
    const relaxation = new Relaxation(search, standing, goal);
    climbAndSearch(search, relaxation, budget.work + BOUND_SHARE * work);
    if (relaxation.isRuledOut) return;

    standing.enter('search');
    favourSupport(search, relaxation, 1e-6);
    shakeWhileItHelps(search, end, SHAKE_PATIENCE);
    search.setCandidates(latestFirst.slice().sort());
    const scope = isSampled(instance) ? ANYWHERE : THOROUGH;
    search.improve(scope);
    search.commit(scope);
    relaxation.report(relaxation.value);
    if (!exact) return;

    standing.enter('branching');
    branchAndBound(search, relaxation);
  }
}

/** Runs a step, and says whether it stopped for lack of time. */
function runsOutOfTime(step: () => void): boolean {
  try {
    step();
    return false;
  } catch (error) {
    if (error instanceof Stop) return error.timeIsUp;
    throw error;
  }
}

export function solveOn(
  loadBackend: () => Backend,
  problem: Problem,
  options?: SolveOptions,
): BoundedSolution {
  const start = performance.now();
  const checkedOptions = checkOptions(options);
  const checked = checkProblem(problem);
  return withBackend(loadBackend, (backend) => {
    const budget = new Budget(start + 1000 * checkedOptions.timeLimit);
    const run = new Run(new Instance(backend, checked), budget, checkedOptions);
    const timeIsUp = runsOutOfTime(() => run.proceed());
    if (timeIsUp) runsOutOfTime(() => run.search?.salvage());
    return run.standing.result(timeIsUp);
  });
}
