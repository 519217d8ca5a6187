import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { above, compareUnserved, greater, isWhole, lesser } from '../basics/numbers';
import { Phase } from '../field';
import { Floats, unclearedFloats } from '../native/memory';
import { Evaluation } from './evaluation';
import { Outcome } from './outcome';
import { Problem } from './problem';

/** What counts as proven for fractional data: inside the 1e-9 that `optimal` promises. */
export const PROVEN_GAP: f64 = 9e-10;

/** The best answer to a problem so far, and the best bounds. Phases hand all that they find to it. */
export class Standing extends Outcome {
  /** Ascending; empty until there is an answer. */
  sites: IntList;
  /** The least that any best answer has left unserved. Ties count from here, so that they cannot creep upward. */
  leastUnserved: f64 = Infinity;
  lowerBound: f64 = 0;
  unservedBound: f64 = 0;
  /** The gap that is good enough. */
  wantedGap: f64 = 0;
  /** By client: the multipliers of the last relaxation, from which the next one starts. */
  multipliers: Floats;
  hasMultipliers: boolean = false;
  /** Until a fractional cost has been seen, a proof must be exact. */
  sawFraction: boolean = false;
  protected tolerance: f64;
  private evaluation: Evaluation;

  constructor(
    protected problem: Problem,
    protected clock: Clock,
  ) {
    super();
    this.sites = new IntList(problem.rules.most);
    this.multipliers = unclearedFloats(problem.clients);
    this.tolerance = problem.tolerance;
    this.evaluation = new Evaluation(problem);
    for (let site = 0; problem.hasOpeningCosts && site < problem.sites; site++)
      if (!isWhole(problem.openingCost(site))) this.sawFraction = true;
  }

  /** Whether every answer that a bound has seen has a whole cost. */
  get isIntegral(): boolean {
    return !this.sawFraction && this.tolerance === 0 && Number.isSafeInteger(this.cost);
  }

  get unservedIsProven(): boolean {
    return compareUnserved(this.leastUnserved, this.unservedBound, this.tolerance) <= 0;
  }

  get gap(): f64 {
    if (!this.unservedIsProven) return 1;
    return this.cost > this.lowerBound ? (this.cost - this.lowerBound) / this.cost : 0;
  }

  get isOptimal(): boolean {
    return this.gap <= (this.isIntegral ? 0 : 1e-9);
  }

  /** Whether nothing is left to seek. */
  isSettled(): boolean {
    return this.isOptimal || this.gap <= this.wantedGap;
  }

  /** Choices that cannot cost less than this are of no interest. */
  threshold(): f64 {
    return this.cost * (1 - greater(this.isIntegral ? 0 : PROVEN_GAP, this.wantedGap * (1 - 1e-6) - 1e-15));
  }

  isBeatenBy(outcome: Outcome): boolean {
    return this.sites.size === 0 || outcome.beats(this.cost, this.leastUnserved, this.tolerance);
  }

  /** The truth about a choice of sites. It is good until the next call. */
  evaluate(sites: IntList): Evaluation {
    const start = this.clock.now();
    if (this.evaluation.evaluate(sites)) {
      // One answer may be on its way when time is up, and the best may have to be evaluated again.
      this.clock.holdBack(2 * (this.clock.now() - start));
      this.clock.spend(this.problem.evaluationWork);
    }
    return this.evaluation;
  }

  /** Evaluates a feasible choice, and keeps it if it is the best, or with `takesTie` if it is as good. */
  offer(sites: IntList, takesTie: boolean = false): Evaluation {
    const truth = this.evaluate(sites);
    const isTie =
      takesTie &&
      !truth.sites.equals(this.sites) &&
      truth.beats(above(this.cost), this.leastUnserved, this.tolerance);
    if (!this.isBeatenBy(truth) && !isTie) return truth;
    this.take(truth);
    this.sites.copy(truth.sites);
    this.leastUnserved = lesser(this.leastUnserved, truth.unserved);
    this.onAnswer();
    return truth;
  }

  raiseBound(bound: f64): void {
    if (!(bound > this.lowerBound)) return;
    this.lowerBound = bound;
    this.onBound();
  }

  raiseUnservedBound(bound: f64): void {
    if (!(bound > this.unservedBound)) return;
    this.unservedBound = bound;
    this.onBound();
  }

  // For those that tell someone else.
  enter(_phase: Phase): void {}
  protected onAnswer(): void {}
  protected onBound(): void {}
}
