// The p-center problem, as a search on the radius within which p sites can cover everyone.
import { Budget, Clock } from '../basics/budget';
import { above, below, compareUnserved, greater, lesser } from '../basics/numbers';
import { prove } from '../exact/prove';
import { Phase } from '../field';
import { markMemory, releaseMemory, unclearedFloats } from '../native/memory';
import { boundWork, certify } from '../phases/certify';
import { descend } from '../phases/descend';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Covering } from './covering';
import { serveMost } from './serve-most';

/** The search first aims this far below its radius, and eases off by this factor when it fails, down to the least step. */
const FIRST_STEP: f64 = 0.08;
const EASING: f64 = 3;
const LEAST_STEP: f64 = 0.002;
/** The share of the work that is left which one aim may take. */
const AIM_SHARE: f64 = 0.2;
/** The bound is sought to within this share of the radius. */
const PRECISION: f64 = 0.004;
const FIRST_DOUBT: f64 = 0.04;

/** The standing of the fewest sites that cover a core. It only has to show whether p are enough. */
class Verdict extends Standing {
  constructor(
    problem: Problem,
    clock: Clock,
    private p: i32,
  ) {
    super(problem, clock);
  }

  get isYes(): boolean {
    return this.unserved === 0 && this.cost <= this.p;
  }

  get isNo(): boolean {
    return this.unservedBound > 0 || this.lowerBound > this.p;
  }

  override isSettled(): boolean {
    return this.isYes || this.isNo;
  }

  override threshold(): f64 {
    return lesser(this.cost, this.p + 1);
  }
}

export class Center extends Covering {
  constructor(problem: Problem, standing: Standing) {
    super(problem, standing);
    // Every client who must be served costs at least its least.
    const least = problem.leastCosts();
    let radius: f64 = 0;
    for (let client = 0; client < problem.clients && !this.core.isPartial; client++)
      if (problem.weight[client] > 0 && least[client] < Infinity) radius = greater(radius, least[client]);
    standing.raiseBound(radius);
  }

  /** Lowers the radius, in ever smaller steps. */
  shrink(budget: Budget): void {
    const standing = this.standing;
    const answer = this.answer.copy(standing.sites);
    for (let step = FIRST_STEP; budget.lasts() && standing.lowerBound < standing.threshold(); ) {
      const before = standing.cost;
      const limit = greater(
        before * (1 - step),
        above(standing.lowerBound + 0.25 * (before - standing.lowerBound)),
      );
      const aim = step > 0 ? budget.share(AIM_SHARE) : budget;
      if (this.core.isPartial) this.core.coverMost(step > 0 ? limit : before, aim.share(0.5));
      else this.core.pursue(answer, step > 0 ? lesser(limit, before) : before, Infinity, aim);
      if (standing.cost < before) continue;
      if (step === 0) return;
      step = step > LEAST_STEP ? step / EASING : 0;
    }
  }

  /** Raises the bound by bisection. `branching` is what it may spend on the last step, which proves the radius. */
  bound(budget: Budget, branching: Budget): void {
    const standing = this.standing;
    if (standing.isSettled() || standing.lowerBound >= standing.cost) return;
    standing.enter(Phase.Bound);
    if (this.core.mayTakeAll) this.core.addAll();
    let doubt = FIRST_DOUBT;
    // No radius from here on is known to be out of reach.
    let open = standing.cost;
    while (
      budget.lasts() &&
      !standing.isSettled() &&
      open - standing.lowerBound > PRECISION * standing.cost
    ) {
      const limit = greater(open * (1 - doubt), 0.5 * (standing.lowerBound + open));
      this.decide(limit, budget.share(0.4), budget.part(0));
      if (standing.lowerBound < limit) open = lesser(limit, standing.cost);
      doubt *= 2;
    }
    if (open < standing.cost && !branching.lasts()) return;
    for (let goesOn = true; goesOn && !standing.isSettled() && standing.cost > 0; )
      goesOn = this.decide(standing.cost, branching.left < Infinity ? budget : branching, branching);
  }

  /** Tries to show that no choice serves as much for less than `limit`. Says whether it found a better answer, or core, instead. */
  private decide(limit: f64, budget: Budget, branching: Budget): boolean {
    const standing = this.standing;
    const mark = markMemory();
    const before = standing.cost;
    const grew = this.core.isPartial
      ? this.decideByWeight(limit, budget, branching)
      : this.decideByCount(limit, budget, branching);
    releaseMemory(mark);
    return grew || standing.cost < before;
  }

  private decideByCount(limit: f64, budget: Budget, branching: Budget): boolean {
    const problem = this.problem;
    if (this.core.clients.size === 0) this.core.check(this.standing.sites, limit);
    const small = this.core.standIn(problem.allowedSites(), this.standing.sites, limit, budget);
    if (!small) return false;
    const count = small.problem.derive(
      small.problem.costs,
      small.problem.weight,
      small.problem.rules.withCount(0),
    );
    count.setOpeningCosts(unclearedFloats(count.sites).fill(1, 0, count.sites));
    const verdict = new Verdict(count, budget.clock, problem.p);
    descend(count, verdict, budget.unlimited());
    const bounding = budget.part(boundWork(count));
    if (!verdict.isSettled()) serveMost(count, verdict, bounding.share(0.5), branching);
    certify(count, verdict, bounding);
    prove(count, verdict, branching);
    if (verdict.isNo) this.standing.raiseBound(limit);
    return (
      verdict.isYes && this.core.check(problem.rules.mend(small.real(verdict.sites, this.answer)), limit)
    );
  }

  private decideByWeight(limit: f64, budget: Budget, branching: Budget): boolean {
    const problem = this.problem;
    const standing = this.standing;
    const within = problem.derive(problem.costs, problem.weight, problem.rules);
    within.cutoff = below(limit);
    const most = new Standing(within, budget.clock);
    most.offer(standing.sites);
    serveMost(within, most, budget.part(boundWork(within)), branching);
    standing.offer(most.sites);
    const leftOut = most.unservedIsProven ? most.leastUnserved : most.unservedBound;
    if (compareUnserved(leftOut, standing.leastUnserved, problem.tolerance) > 0) standing.raiseBound(limit);
    return false;
  }
}
