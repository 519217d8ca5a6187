import { Clock } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { Costs } from '../costs/costs';
import { Floats } from '../native/memory';
import { Problem } from './problem';
import { Standing } from './standing';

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

  /** Its own numbers for real sites, which it must have. */
  own(real: IntList): IntList {
    const own = new IntList(real.size);
    for (let k = 0; k < real.size; k++) own.push(this.sites.placeOf(real.items[k]));
    return own;
  }

  real(own: IntList, into: IntList): IntList {
    into.size = own.size;
    for (let k = 0; k < own.size; k++) into.items[k] = this.sites.items[own.items[k]];
    return into;
  }

  startFrom(real: IntList): void {
    this.standing.offer(this.own(real));
  }

  /** Its answer, as real sites. */
  answer(into: IntList): IntList {
    return this.real(this.standing.sites, into);
  }
}
