// The first answer to a problem without capacities, by the method that suits its size and its costs.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { greater } from '../basics/numbers';
import { isSampledMatrix, outlineMatrix, refineMatrix } from '../coarse/matrix';
import {
  adjustPointsCoarsely,
  estimateCount,
  hasManyPoints,
  solvePointsCoarsely,
  withStandbys,
} from '../coarse/points';
import { hasManyVectors, solveVectorsCoarsely } from '../coarse/vectors';
import { Vectors } from '../costs/vectors/vectors';
import { descend } from '../phases/descend';
import { swap, swapAmong } from '../phases/swap';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** Up to this many pairs a problem is taken as it is, and its first answer is one that no swap improves. */
export const FEW_PAIRS: f64 = 1e6;
/** A larger one moves a site of its start only for this share of the cost for each. */
const INERTIA: f64 = 2e-3;
/** A descent on vectors takes about so many passes over the pairs, and the clock cannot stop the first. */
const DESCENT_PASSES: f64 = 3;

function lacksTimeToDescend(problem: Problem, budget: Budget): boolean {
  const costs = problem.costs;
  return costs instanceof Vectors && !budget.clock.allows(DESCENT_PASSES * costs.sites * costs.reachWork(0));
}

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

/** `timeShare` is how much of the time left may go to swaps after a descent. */
export function findAnswer(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  start: IntList,
  timeShare: f64 = Infinity,
): void {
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
  } else if (isLarge && lacksTimeToDescend(problem, budget)) improveStart(problem, standing, budget, start);
  else {
    const latestFirst = descend(problem, standing, budget);
    swap(problem, standing, budget.part(timeShare * greater(1, budget.clock.affordable())), latestFirst);
  }
}
