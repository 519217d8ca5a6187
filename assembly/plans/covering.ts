// The plan for 'center' and 'cover'.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { Effort, Objective, Phase } from '../field';
import { Center } from '../objectives/center';
import { Cover } from '../objectives/cover';
import { Covering, coveringWork } from '../objectives/covering';
import { polish } from '../objectives/polish';
import { serveMost } from '../objectives/serve-most';
import { boundWork } from '../phases/certify';
import { descend } from '../phases/descend';
import { Problem } from '../problem/problem';
import { Relay } from '../problem/relay';
import { Standing } from '../problem/standing';
import { findAnswer } from './first-answer';
import { branchingBudget, tabulateGraph } from './preparation';

/** The share of a covering search that 'fast' takes. */
const FAST_SHARE: f64 = 0.05;
const POLISH_WORK: f64 = 1e9;

/** They start from a p-median's answer, which is spread well and serves the most weight. */
export function solveCovering(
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
  standing.isAtStart = start.size > 0 && standing.sites.equals(start.sort());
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
  if (!standing.isAtStart) polish(problem, standing, budget.part(POLISH_WORK));
}
