// The least unserved weight is the least cost of another problem, in which a pair costs 0 if it can be used, else 1.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { above, compareUnserved, greater } from '../basics/numbers';
import { Coverage } from '../costs/coverage';
import { Core } from '../cover/core';
import { prove } from '../exact/prove';
import { markMemory, releaseMemory } from '../native/memory';
import { certify } from '../phases/certify';
import { Problem } from '../problem/problem';
import { Relay } from '../problem/relay';
import { Standing } from '../problem/standing';

class CoverageStanding extends Relay {
  override isSettled(): boolean {
    return this.real.unservedIsProven;
  }

  /** Nobody unserved is better than somebody, however light. */
  override threshold(): f64 {
    return greater(Number.MIN_VALUE, this.real.leastUnserved - 0.99 * this.tolerance);
  }

  protected override onBound(): void {
    this.real.raiseUnservedBound(this.lowerBound);
  }
}

/** The covering search. Penalties are best at serving everyone, and annealing where that cannot be done. */
function coverMore(problem: Problem, standing: Standing, budget: Budget): void {
  const mark = markMemory();
  const core = new Core(problem, standing);
  const limit = above(problem.cutoff);
  if (compareUnserved(standing.unservedBound, problem.unservable(), problem.tolerance) <= 0)
    core.pursue(new IntList(problem.rules.most).copy(standing.sites), limit, Infinity, budget.share(0.5));
  if (!standing.unservedIsProven) core.coverMost(limit, budget);
  releaseMemory(mark);
}

/** Seeks the answer that serves the most weight, and bounds that. `branching` is what it may spend on a proof. */
export function serveMost(problem: Problem, standing: Standing, budget: Budget, branching: Budget): void {
  if (standing.unservedIsProven || budget.clock.timeIsUp) return;
  standing.raiseUnservedBound(problem.unservable());
  if (standing.unservedIsProven) return;
  const mark = markMemory();
  const coverage = problem.derive(new Coverage(problem.costs, problem.cutoff), problem.weight, problem.rules);
  coverage.cutoff = Number.MAX_VALUE;
  coverage.capacities = problem.capacities;
  coverage.learnLeastCoverage(problem);
  const covering = new CoverageStanding(coverage, budget.clock, standing);
  covering.offer(standing.sites);
  certify(coverage, covering, budget.share(problem.capacities ? 1.0 : 0.5));
  if (!standing.unservedIsProven && !problem.capacities) {
    coverMore(problem, standing, budget);
    covering.offer(standing.sites);
  }
  prove(coverage, covering, branching);
  releaseMemory(mark);
}
