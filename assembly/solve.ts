// The plan of `solve`. Each phase takes a problem, its standing and a budget, and returns at once if it has no work.
import { Budget } from './basics/budget';
import { IntList, range } from './basics/int-list';
import { above, lesser } from './basics/numbers';
import { isSampledMatrix, outlineMatrix, refineMatrix } from './coarse/matrix';
import {
  adjustPointsCoarsely,
  boundPointsCoarsely,
  boundPointsEarly,
  estimateCount,
  hasManyPoints,
  hasTooManyPointsToBound,
  MOST_SEARCHED_CLIENTS,
  solvePointsCoarsely,
  withStandbys,
} from './coarse/points';
import { boundVectorsCoarsely, hasDearVectors, hasManyVectors, solveVectorsCoarsely } from './coarse/vectors';
import { Graph } from './costs/graph/graph';
import { Pairs } from './costs/pairs';
import { tabulate } from './costs/table';
import { Center } from './cover/center';
import { Cover, coverWithFewer } from './cover/cover';
import { Covering, coveringWork } from './cover/covering';
import { polish } from './cover/polish';
import { prove } from './exact/prove';
import { Effort, Objective, Phase } from './field';
import { boundWork, certify } from './phases/certify';
import { descend } from './phases/descend';
import { serveMost } from './phases/serve-most';
import { swap, swapAmong } from './phases/swap';
import { Problem } from './problem/problem';
import { Relay } from './problem/relay';
import { Standing } from './problem/standing';

/** Up to this many pairs a problem is taken as it is, and its first answer is one that no swap improves. */
const FEW_PAIRS: f64 = 1e6;
/** A larger one moves a site of its start only for this share of the cost for each. */
const INERTIA: f64 = 2e-3;
/** A graph is tabulated if it has so few pairs, that takes so little work, and a pair takes this much. */
const MOST_TABULATED: f64 = 4e6;
const MOST_TABULATING_WORK: f64 = 6e9;
const DEAR_PAIR: f64 = 500;
/** Up to this many pairs the default effort branches, with this much work for the p-median and for other models. */
const SMALL_PAIRS: f64 = 250_000;
const SMALL_WORK: f64 = 1e9;
const SMALL_MODEL_WORK: f64 = 1e9;
/** The share of a covering search that 'fast' takes. */
const FAST_SHARE: f64 = 0.05;

function improveStart(problem: Problem, standing: Standing, budget: Budget, start: IntList): void {
  const isLarge = problem.costs.pairs > FEW_PAIRS;
  const sites = problem.rules.mend(isLarge ? withStandbys(problem, start) : start);
  problem.rules.p = sites.size;
  standing.offer(sites);
  problem.inertia = isLarge ? INERTIA : 0;
  const isRough = sites.size !== start.size || problem.rules.required.size > 0 || problem.rules.groups > 1;
  if (isLarge && hasManyPoints(problem)) adjustPointsCoarsely(problem, standing, budget, isRough);
  else if (isLarge && hasManyVectors(problem)) solveVectorsCoarsely(problem, standing, budget);
  else if (isLarge && isSampledMatrix(problem)) {
    for (let before: f64 = Infinity; standing.cost < before; refineMatrix(problem, standing, budget))
      before = standing.cost;
  } else swapAmong(problem, standing, budget, !isLarge);
  problem.inertia = 0;
}

function findAnswer(problem: Problem, standing: Standing, budget: Budget, start: IntList): void {
  const isLarge = problem.costs.pairs > FEW_PAIRS;
  if (isLarge && start.size === 0) estimateCount(problem, budget);
  if (problem.rules.leavesNoChoice) {
    standing.offer(problem.rules.mend(problem.rules.free));
    standing.raiseUnservedBound(standing.unserved);
    standing.raiseBound(standing.cost);
  } else if (start.size > 0) improveStart(problem, standing, budget, start);
  else if (isLarge && hasManyPoints(problem)) solvePointsCoarsely(problem, standing, budget);
  else if (isLarge && hasManyVectors(problem)) solveVectorsCoarsely(problem, standing, budget);
  else if (isLarge && isSampledMatrix(problem)) {
    outlineMatrix(problem, standing, budget);
    refineMatrix(problem, standing, budget);
  } else swap(problem, standing, budget, descend(problem, standing, budget));
}

/** Where a cost is dear to find and there are few pairs, finds them all once. */
function tabulateGraph(problem: Problem, budget: Budget): void {
  const costs = problem.costs;
  if (!(costs instanceof Graph) || costs.pairs > MOST_TABULATED || !budget.lasts()) return;
  if (problem.isPlain && costs.reachWork(costs.clients) < DEAR_PAIR * costs.clients) return;
  if (costs.reachWork(costs.clients) * costs.sites > MOST_TABULATING_WORK) return;
  const table = tabulate(
    costs,
    range(costs.sites),
    range(costs.clients),
    above(problem.cutoff),
    Infinity,
    budget,
  );
  if (table) problem.costs = new Pairs(table);
}

/** What may go to branching: all at 'exact', and otherwise some on a small problem. */
function branchingBudget(problem: Problem, budget: Budget, effort: Effort): Budget {
  if (effort === Effort.Exact) return budget;
  return budget.part(problem.costs.pairs > SMALL_PAIRS ? 0 : problem.isPlain ? SMALL_WORK : SMALL_MODEL_WORK);
}

function boundMedian(problem: Problem, standing: Standing, budget: Budget, effort: Effort): void {
  boundPointsEarly(problem, standing, budget);
  if (hasTooManyPointsToBound(problem)) {
    boundPointsCoarsely(problem, standing, budget);
    // Only the real clients can show how much weight must go unserved.
    const isEnough = standing.unservedIsProven || problem.clients > MOST_SEARCHED_CLIENTS;
    if (isEnough && effort !== Effort.Exact) return;
  } else if (problem.costs.pairs > FEW_PAIRS && hasDearVectors(problem)) {
    boundVectorsCoarsely(problem, standing, budget);
    if (effort !== Effort.Exact) return;
  }
  if (!standing.isSettled()) tabulateGraph(problem, budget);
  const work = boundWork(problem);
  serveMost(
    problem,
    standing,
    budget.part(lesser(work, 0.5 * budget.clock.affordable())),
    branchingBudget(problem, budget, effort),
  );
  // A bound comes only at the end of an ascent. So if time is short, a short one goes first.
  const affordable = budget.clock.affordable();
  if (affordable < work) certify(problem, standing, budget.part(affordable));
  certify(problem, standing, budget.part(work));
  if (problem.hasOpeningCosts) coverWithFewer(problem, standing, budget.part(work));
  prove(problem, standing, branchingBudget(problem, budget, effort));
}

/** 'center' and 'cover' start from a p-median's answer, which is spread well and serves the most weight. */
function solveCovering(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  effort: Effort,
  start: IntList,
): void {
  const service = problem.derive(problem.costs, problem.weight, problem.rules);
  service.putOpeningCostsFirst(problem, problem.cutoff);
  const serving = new Relay(service, budget.clock, standing);
  if (start.size > 0) serving.offer(problem.rules.mend(start));
  if (start.size === 0 && problem.objective === Objective.Cover) descend(service, serving, budget);
  else if (start.size === 0 || standing.unserved > 0) findAnswer(service, serving, budget, start);
  standing.raiseUnservedBound(standing.unserved > 0 ? service.unservable() : 0);
  problem.rules.p = standing.sites.size;
  tabulateGraph(problem, budget);
  if (effort !== Effort.Fast)
    serveMost(problem, standing, budget.part(boundWork(problem)), branchingBudget(problem, budget, effort));
  if (!standing.isSettled() && budget.lasts()) {
    standing.enter(Phase.Swaps);
    const model: Covering =
      problem.objective === Objective.Center ? new Center(problem, standing) : new Cover(problem, standing);
    const work = coveringWork(problem);
    model.shrink(budget.part(FAST_SHARE * work));
    if (effort !== Effort.Fast) {
      model.bound(budget.part(0.3 * work), budget.part(0));
      standing.enter(Phase.Search);
      model.shrink(budget.part(work));
      model.bound(budget.part(0.5 * work), branchingBudget(problem, budget, effort));
    }
  }
  if (!standing.sites.equals(start.sort())) polish(problem, standing, budget.part(boundWork(problem)));
}

export function solveProblem(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  effort: Effort,
  start: IntList,
): void {
  if (problem.objective !== Objective.Median && !problem.rules.leavesNoChoice) {
    solveCovering(problem, standing, budget, effort, start);
    return;
  }
  findAnswer(problem, standing, budget, start);
  if (effort !== Effort.Fast) boundMedian(problem, standing, budget, effort);
}
