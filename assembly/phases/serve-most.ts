// The least unserved weight is the least cost of another problem, in which a pair costs 0 if it can be used, else 1.
import { Budget, Clock } from '../basics/budget';
import { greater } from '../basics/numbers';
import { Coverage } from '../costs/coverage';
import { prove } from '../exact/prove';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { certify } from './certify';

class CoverageStanding extends Standing {
  constructor(
    coverage: Problem,
    clock: Clock,
    private real: Standing,
  ) {
    super(coverage, clock);
  }

  override isSettled(): boolean {
    return this.real.unservedIsProven;
  }

  /** Nobody unserved is better than somebody, however light. */
  override threshold(): f64 {
    return greater(Number.MIN_VALUE, this.real.leastUnserved - 0.99 * this.tolerance);
  }

  override enter(phase: Phase): void {
    this.real.enter(phase);
  }

  protected override onAnswer(): void {
    this.real.offer(this.sites);
  }

  protected override onBound(): void {
    this.real.raiseUnservedBound(this.lowerBound);
  }
}

/** Seeks the answer that serves the most weight, and bounds that. `branching` is what it may spend on a proof. */
export function serveMost(problem: Problem, standing: Standing, budget: Budget, branching: Budget): void {
  if (standing.unservedIsProven || budget.clock.timeIsUp) return;
  standing.raiseUnservedBound(problem.unservable());
  if (standing.unservedIsProven) return;
  const mark = markMemory();
  const coverage = problem.derive(new Coverage(problem.costs, problem.cutoff), problem.weight, problem.rules);
  coverage.cutoff = Number.MAX_VALUE;
  coverage.learnLeastCoverage(problem);
  const covering = new CoverageStanding(coverage, budget.clock, standing);
  covering.offer(standing.sites);
  certify(coverage, covering, budget);
  prove(coverage, covering, branching);
  releaseMemory(mark);
}
