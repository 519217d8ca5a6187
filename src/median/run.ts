// The phases of `solve`, in order.
import type { CheckedOptions } from '../problem/options';
import { Baseline } from './baseline';
import { branchAndBound } from './bound/branch';
import { approach, climbAndSearch, favourSupport, shakeWhileItHelps } from './bound/certify';
import { costGoal, coverageGoal, type Goal } from './bound/goals';
import { Relaxation } from './bound/relaxation';
import { surveyBound } from './bound/survey';
import type { Budget } from './budget';
import { Descent } from './descent';
import { type Instance, refuseOverflow } from './instance';
import { createRandom } from './random';
import { firstSearch, isSampled, refine } from './search/first-search';
import { Search } from './search/search';
import { Workspace } from './search/workspace';
import { Standing } from './standing';

/** The work that 'certified' may spend: so much for each pair, between a floor and a ceiling that grows with the clients. */
const WORK_PER_PAIR = 100;
const LEAST_WORK = 5e7;
const MOST_WORK = 2e9;
const MOST_WORK_PER_CLIENT = 15_000;
/** Shakes in a row that may fail before the search gives up. */
const SHAKE_PATIENCE = 100;

export class Run {
  readonly standing: Standing;
  search: Search | undefined;
  private readonly baseline: Baseline;
  /** The free sites, from those that the descent left open to the one that it closed first. */
  private readonly latestFirst: Int32Array;

  /** Descends. From then on there is an answer. */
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
    const toChoose = instance.problem.p - instance.problem.constraints.required.length;
    const onlyChoice = toChoose === 0 || toChoose === this.latestFirst.length;
    standing.unservedBound = onlyChoice ? standing.best.unserved : baseline.unservable;
    standing.lowerBound = onlyChoice ? standing.best.cost : baseline.bound(standing.best.unserved);
    standing.enter('descent');

    budget.needTime(4);
    standing.enter('swaps');
    const workspace = new Workspace(instance, budget, baseline);
    const search = new Search(workspace, standing, createRandom(options.seed));
    this.search = search;
    firstSearch(search, baseline, this.latestFirst);
    if (options.effort === 'fast') return;

    const work = Math.min(
      Math.max(LEAST_WORK, WORK_PER_PAIR * instance.sites * instance.clients),
      MOST_WORK + MOST_WORK_PER_CLIENT * instance.clients,
    );
    const end = budget.work + work;
    workspace.storeMore();
    if (!standing.unservedProven) {
      workspace.completeRadii();
      search.restart();
      this.pursue(search, coverageGoal(workspace, standing, baseline), work / 2);
      search.restart();
    }
    this.pursue(search, costGoal(workspace, standing, baseline), end - budget.work);
  }

  /** Bounds a goal and searches for better answers, for about this much work. Then branches, if asked to. */
  private pursue(search: Search, goal: Goal, work: number): void {
    const { instance, budget, standing, latestFirst } = this;
    const exact = this.options.effort === 'exact';
    const start = budget.work;
    const passWork = search.workspace.passWork;
    standing.enter('bound');
    budget.needTime(1);
    const relaxation = new Relaxation(search, standing, goal);
    // The primal-dual ascent and the survey know nothing of dropping clients.
    const servesAll = goal.costFactor === 1 && !relaxation.mayDropClients;
    if (servesAll) approach(search, relaxation, 0.55 * work, passWork);
    const climbs = exact || 3 * passWork < work;
    if (climbs) climbAndSearch(search, relaxation, start + 0.8 * work, servesAll);
    else if (servesAll && (instance.source.groupSites || passWork < 3 * work)) {
      standing.raiseBound(
        surveyBound(search.workspace, relaxation.multipliers.view.slice(), start + 0.9 * work),
      );
    }
    if (relaxation.isRuledOut) return;

    standing.enter('search');
    favourSupport(search, relaxation, 1e-6);
    shakeWhileItHelps(search, start + work, SHAKE_PATIENCE);
    const thorough = !isSampled(search.workspace);
    if (thorough) {
      search.setCandidates(latestFirst.slice().sort());
      search.improve(true);
    } else refine(search, this.baseline, latestFirst);
    search.commit(thorough);
    if (climbs) relaxation.report(relaxation.value);
    if (!exact) return;

    standing.enter('branching');
    branchAndBound(search, relaxation);
  }
}
