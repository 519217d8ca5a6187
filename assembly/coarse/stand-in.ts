import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { Costs } from '../costs/costs';
import { Floats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** A small problem that stands for a large one. Its sites are some of the real ones; its clients need not be. */
export class StandIn {
  problem: Problem;
  standing: Standing;

  /** `sites` is ascending, and holds a feasible choice. */
  constructor(
    real: Problem,
    private sites: IntList,
    costs: Costs,
    weight: Floats,
    clock: Clock,
  ) {
    const problem = real.derive(costs, weight, real.rules.over(sites));
    problem.takeOpeningCosts(real, sites);
    this.problem = problem;
    this.standing = new Standing(problem, clock);
  }

  /** Takes a choice of real sites, which it must have, for its answer. */
  startFrom(real: IntList): void {
    const own = new IntList(real.size);
    for (let k = 0; k < real.size; k++) own.push(this.sites.placeOf(real.items[k]));
    this.standing.offer(own);
  }

  /** Its answer, as real sites. */
  answer(into: IntList): IntList {
    const own = this.standing.sites;
    into.size = 0;
    for (let k = 0; k < own.size; k++) into.push(this.sites.items[own.items[k]]);
    return into;
  }
}
