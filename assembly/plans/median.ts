// The plan for the least total cost.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { lesser } from '../basics/numbers';
import {
  boundPointsCoarsely,
  boundPointsEarly,
  hasTooManyPointsToBound,
  MOST_SEARCHED_CLIENTS,
} from '../coarse/points';
import { boundVectorsCoarsely, hasDearVectors } from '../coarse/vectors';
import { prove } from '../exact/prove';
import { Effort } from '../field';
import { coverWithFewer } from '../objectives/cover';
import { serveMost } from '../objectives/serve-most';
import { boundWork, certifyInTime } from '../phases/certify';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { FEW_PAIRS, findAnswer } from './first-answer';
import { branchingBudget, tabulateGraph } from './preparation';

/** Where time is short, swaps leave most of it to the bound, which searches too. */
const SWAPPING_SHARE: f64 = 0.15;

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
  certifyInTime(problem, standing, budget, work);
  if (problem.hasOpeningCosts) coverWithFewer(problem, standing, budget.part(work));
  prove(problem, standing, branchingBudget(problem, budget, effort));
}

export function solveMedian(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  effort: Effort,
  start: IntList,
): void {
  findAnswer(problem, standing, budget, start, effort === Effort.Fast ? Infinity : SWAPPING_SHARE);
  if (effort !== Effort.Fast) boundMedian(problem, standing, budget, effort);
}
