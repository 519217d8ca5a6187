// Each model's plan is a few phases. A phase takes a problem, its standing and a budget, and returns at once if it has no work.
import { Budget } from './basics/budget';
import { IntList } from './basics/int-list';
import { Effort, Objective } from './field';
import { boundByRules } from './objectives/cover';
import { solveCapacitated } from './plans/capacitated';
import { solveCovering } from './plans/covering';
import { solveMedian } from './plans/median';
import { Problem } from './problem/problem';
import { Standing } from './problem/standing';

/** `start` is empty unless the caller gave one. */
export function solveProblem(
  problem: Problem,
  standing: Standing,
  budget: Budget,
  effort: Effort,
  start: IntList,
): void {
  if (problem.objective === Objective.Cover) boundByRules(problem, standing);
  if (problem.capacities) solveCapacitated(problem, standing, budget, effort, start);
  else if (problem.objective === Objective.Median || problem.rules.leavesNoChoice)
    solveMedian(problem, standing, budget, effort, start);
  else solveCovering(problem, standing, budget, effort, start);
}
