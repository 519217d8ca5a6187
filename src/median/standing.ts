import { compareUnserved } from '../../assembly/numbers';
import type { CheckedOptions } from '../problem/options';
import type { BoundedSolution, Solution } from '../types';
import { type Budget, Stop } from './budget';
import { type Instance, refuseOverflow } from './instance';

/** What counts as proven for fractional data: inside the 1e-9 that `optimal` promises. */
export const PROVEN_GAP = 9e-10;

export interface Outcome {
  cost: number;
  unserved: number;
}

/** The best answer and the best bounds so far. It ends the run once they meet. */
export class Standing {
  best: Solution;
  /** The least that any best answer has left unserved. Ties count from here, so that they cannot creep upward. */
  leastUnserved: number;
  lowerBound = 0;
  unservedBound = 0;
  /** Set once a fractional cost has been seen. Until then a proof must be exact. */
  sawFraction = false;
  private phase = 'descent';

  constructor(
    private readonly instance: Instance,
    private readonly budget: Budget,
    readonly options: CheckedOptions,
    sites: number[],
  ) {
    const start = performance.now();
    this.best = instance.evaluate(sites, true);
    this.leastUnserved = this.best.unserved;
    budget.evaluationTime = performance.now() - start;
  }

  /** Whether `a` leaves less weight unserved than `b`, or as much at a cost lower by more than `margin`. */
  beats(a: Outcome, b: Outcome, margin = 0): boolean {
    const order = compareUnserved(a.unserved, b.unserved, this.instance.problem.tolerance);
    return order < 0 || (order === 0 && a.cost < b.cost - margin);
  }

  isBeatenBy(outcome: Outcome): boolean {
    return this.beats(outcome, { cost: this.best.cost, unserved: this.leastUnserved });
  }

  get integral(): boolean {
    return !this.sawFraction && this.instance.problem.tolerance === 0 && Number.isSafeInteger(this.best.cost);
  }

  get unservedProven(): boolean {
    return compareUnserved(this.leastUnserved, this.unservedBound, this.instance.problem.tolerance) <= 0;
  }

  private get gap(): number {
    if (!this.unservedProven) return 1;
    return this.best.cost > this.lowerBound ? (this.best.cost - this.lowerBound) / this.best.cost : 0;
  }

  private get optimal(): boolean {
    return this.gap <= (this.integral ? 0 : 1e-9);
  }

  /** Evaluates a feasible choice, and keeps it if it is the best. Returns its true outcome. */
  offer(sites: ArrayLike<number>): Outcome {
    const solution = this.instance.evaluate(Array.from(Int32Array.from(sites).sort()));
    if (this.isBeatenBy(solution)) {
      refuseOverflow(solution);
      this.best = solution;
      this.leastUnserved = Math.min(this.leastUnserved, solution.unserved);
      this.announce();
    }
    this.budget.work += this.instance.evaluationWork;
    return solution;
  }

  raiseBound(bound: number): void {
    if (!(bound > this.lowerBound)) return;
    this.lowerBound = bound;
    this.announce();
  }

  raiseUnservedBound(bound: number): void {
    if (!(bound > this.unservedBound)) return;
    this.unservedBound = bound;
    this.announce();
  }

  enter(phase: string): void {
    this.phase = phase;
    this.announce();
  }

  private announce(): void {
    const { sites, cost, unserved } = this.best;
    this.options.onProgress?.({
      phase: this.phase,
      sites: [...sites],
      cost,
      unserved,
      lowerBound: Math.min(this.lowerBound, cost),
    });
    if (this.optimal || this.gap <= this.options.gap) throw new Stop(false);
  }

  result(timeIsUp: boolean): BoundedSolution {
    return {
      ...this.best,
      lowerBound: Math.min(this.lowerBound, this.best.cost),
      unservedBound: this.unservedProven ? this.best.unserved : this.unservedBound,
      gap: this.gap,
      status: this.optimal ? 'optimal' : timeIsUp ? 'time-limit' : 'finished',
    };
  }
}
