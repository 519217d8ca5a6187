// Set covering: the cheapest sites that reach everyone who can be reached.
import { Budget, Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { above } from '../basics/numbers';
import { Choice } from '../bound/choice';
import { Core, CoverStandIn } from '../cover/core';
import { prove } from '../exact/prove';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { boundWork, certify } from '../phases/certify';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Covering } from './covering';

/** The standing of a core's problem, which asks less than the real one, and so bounds it. */
class CoreStanding extends Standing {
  constructor(
    private small: CoverStandIn,
    clock: Clock,
    private real: Standing,
    private answer: IntList,
  ) {
    super(small.problem, clock);
    this.wantedGap = real.wantedGap;
  }

  override enter(phase: Phase): void {
    this.real.enter(phase);
  }

  protected override onAnswer(): void {
    this.real.offer(this.small.real(this.sites, this.answer));
  }

  protected override onBound(): void {
    this.real.raiseBound(this.lowerBound);
  }
}

/** Whoever is served, no answer costs less than the cheapest feasible choice. */
export function boundByRules(problem: Problem, standing: Standing): void {
  const mark = markMemory();
  const choice = new Choice(problem.rules);
  for (let site = 0; site < problem.sites; site++) choice.price[site] = problem.openingCost(site);
  choice.restrict();
  const least = choice.choose();
  releaseMemory(mark);
  standing.raiseBound(problem.opensWhole && Number.isSafeInteger(least) ? least : least * (1 - 1e-15));
}

export class Cover extends Covering {
  shrink(budget: Budget): void {
    const standing = this.standing;
    const limit = above(this.problem.cutoff);
    this.answer.copy(standing.sites);
    for (
      let before: f64 = Infinity;
      standing.cost < before && !standing.isSettled() && !this.core.isPartial;
    ) {
      before = standing.cost;
      this.core.pursue(this.answer, limit, before * (1 - 1e-12), budget);
    }
  }

  bound(budget: Budget, branching: Budget): void {
    const standing = this.standing;
    const core = this.core;
    const limit = above(this.problem.cutoff);
    if (core.mayTakeAll || core.clients.size === 0) core.addAll();
    for (let grew = true; grew && !standing.isSettled(); ) {
      const mark = markMemory();
      const work = branching.left < Infinity ? budget : branching;
      const small = core.standIn(this.problem.allowedSites(), standing.sites, limit, work);
      grew = false;
      if (small) {
        const own = new CoreStanding(small, budget.clock, standing, this.answer);
        own.offer(small.own(standing.sites));
        if (standing.unservedIsProven) own.unservedBound = own.unserved;
        certify(small.problem, own, work.part(boundWork(small.problem)));
        prove(small.problem, own, branching);
        grew = core.check(small.real(own.sites, this.answer), limit) && branching.lasts();
      }
      releaseMemory(mark);
    }
  }
}

/** Where opening costs are nearly all of the cost, swaps rarely get rid of a site. A cheaper cover at the same radius does. */
export function coverWithFewer(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || !standing.unservedIsProven || !budget.lasts()) return;
  const truth = standing.evaluate(standing.sites);
  if (problem.rules.fixesCount || truth.serviceCost * standing.sites.size > truth.cost) return;
  const mark = markMemory();
  const limit = above(truth.radius());
  const answer = new IntList(problem.rules.most).copy(standing.sites);
  const core = new Core(problem, standing);
  let outlay = truth.cost - truth.serviceCost;
  while (!core.isPartial && core.pursue(answer, limit, outlay * (1 - 1e-12), budget)) {
    outlay = 0;
    for (let k = 0; k < answer.size; k++) outlay += problem.openingCost(answer.items[k]);
  }
  releaseMemory(mark);
}
