import { Clock } from '../basics/budget';
import { Phase } from '../field';
import { Problem } from './problem';
import { Standing } from './standing';

/** The standing of a problem that differs from another only in what an answer costs. It passes on all but its bound. */
export class Relay extends Standing {
  constructor(
    problem: Problem,
    clock: Clock,
    protected real: Standing,
  ) {
    super(problem, clock);
  }

  override enter(phase: Phase): void {
    this.real.enter(phase);
  }

  protected override onAnswer(): void {
    if (this.problem.capacities) this.real.takeOver(this.allotment, this.problem);
    else this.real.offer(this.sites);
  }

  protected override onBound(): void {
    this.real.raiseUnservedBound(this.unservedBound);
  }
}
