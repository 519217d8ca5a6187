import { Budget, Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { above, compareUnserved, greater, lesser } from '../basics/numbers';
import { Objective, Phase } from '../field';
import { Floats, markMemory, releaseMemory, unclearedFloats } from '../native/memory';
import { Allotment } from './allotment';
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
  /** Whether the sites are the caller's start, which only a strictly better answer may replace. */
  isAtStart: boolean = false;
  private best: Allotment | null = null;
  private spare: Allotment | null = null;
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
    this.sawFraction = !problem.opensWhole || problem.isSplit;
    if (problem.capacities) {
      this.best = new Allotment(problem);
      this.spare = new Allotment(problem);
    }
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
    if (this.problem.capacities) {
      this.allot(this.draft.begin(sites).fill(false, new Budget(this.clock, Infinity)));
      return truth;
    }
    const isTie = takesTie && !truth.sites.equals(this.sites) && this.isMatchedBy(truth);
    if (!this.isBeatenBy(truth) && !isTie) return truth;
    this.adopt(truth, truth.sites);
    return truth;
  }

  /** Under capacities: the best allotment, and one that any phase may write in. */
  get allotment(): Allotment {
    return this.best as Allotment;
  }

  get draft(): Allotment {
    return this.spare as Allotment;
  }

  /** Keeps an allotment if it is the best, or as good at a lower service cost. Says whether it did. */
  allot(allotment: Allotment): boolean {
    this.clock.spend(20.0 * this.problem.clients);
    if (!this.isBeatenBy(allotment.sumUp())) {
      const mayTie =
        this.problem.objective === Objective.Cover && (!this.isAtStart || allotment.sites.equals(this.sites));
      if (!mayTie || !this.isMatchedBy(allotment) || allotment.serviceCost >= this.allotment.serviceCost)
        return false;
    }
    this.adopt(this.allotment.copy(allotment).sumUp(), allotment.sites);
    return true;
  }

  /** Offers the allotment of a problem that differs at most in what an answer costs. */
  takeOver(allotment: Allotment, other: Problem): void {
    const mark = markMemory();
    this.draft.copy(allotment);
    if (other.costs !== this.problem.costs) this.draft.measure();
    releaseMemory(mark);
    this.allot(this.draft);
  }

  private isMatchedBy(outcome: Outcome): boolean {
    return outcome.beats(above(this.cost), this.leastUnserved, this.tolerance);
  }

  private adopt(outcome: Outcome, sites: IntList): void {
    if (!sites.equals(this.sites)) this.isAtStart = false;
    this.take(outcome);
    this.sites.copy(sites);
    this.leastUnserved = lesser(this.leastUnserved, outcome.unserved);
    this.onAnswer();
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
