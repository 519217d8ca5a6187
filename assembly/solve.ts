// The plan of `solve`. Each phase takes a problem, its standing and a budget, and returns at once if it has no work.
import { Budget } from './basics/budget';
import { greater, lesser } from './basics/numbers';
import { Effort } from './field';
import { branch } from './phases/branch';
import { certify } from './phases/certify';
import { descend } from './phases/descend';
import { serveMost } from './phases/serve-most';
import { swap } from './phases/swap';
import { Problem } from './problem/problem';
import { Standing } from './problem/standing';

/** The work that a bound may take: so much for each pair, between a floor and a ceiling that grows with the clients. */
const WORK_PER_PAIR: f64 = 100;
const LEAST_WORK: f64 = 5e7;
const MOST_WORK: f64 = 2e9;
const MOST_WORK_PER_CLIENT: f64 = 15_000;

function boundWork(problem: Problem): f64 {
  const most = MOST_WORK + MOST_WORK_PER_CLIENT * problem.clients;
  return lesser(greater(LEAST_WORK, WORK_PER_PAIR * problem.costs.pairs), most);
}

export function solveProblem(problem: Problem, standing: Standing, budget: Budget, effort: Effort): void {
  const latestFirst = descend(problem, standing, budget);
  if (problem.rules.leavesNoChoice) {
    standing.raiseUnservedBound(standing.unserved);
    standing.raiseBound(standing.cost);
  }
  swap(problem, standing, budget, latestFirst);
  if (effort === Effort.Fast) return;

  const bounding = budget.part(boundWork(problem));
  const branching = effort === Effort.Exact ? budget : budget.part(0);
  serveMost(problem, standing, bounding.share(0.5), branching);
  certify(problem, standing, bounding);
  branch(problem, standing, branching);
}
