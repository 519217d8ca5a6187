import { Budget } from '../basics/budget';
import { Objective } from '../field';
import { markMemory, releaseMemory, unclearedFloats } from '../native/memory';
import { swapAmong } from '../phases/swap';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** Lowers the sum of weight × cost, by swaps that leave the radius, or the opening costs, no greater. */
export function polish(problem: Problem, standing: Standing, budget: Budget): void {
  if (!budget.lasts()) return;
  const mark = markMemory();
  const rules = problem.rules.withCount(standing.sites.size);
  const service = problem.derive(problem.costs, problem.weight, rules);
  if (problem.objective === Objective.Center) service.cutoff = standing.cost;
  else {
    const tier = unclearedFloats(problem.sites);
    for (let site = 0; site < problem.sites; site++) tier[site] = problem.openingCost(site);
    rules.tier = tier;
  }
  const serving = new Standing(service, budget.clock);
  serving.offer(standing.sites);
  swapAmong(service, serving, budget, true);
  standing.offer(serving.sites, true);
  releaseMemory(mark);
}
