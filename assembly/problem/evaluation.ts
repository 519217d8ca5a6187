import { IntList } from '../basics/int-list';
import { Sum } from '../basics/numbers';
import { NearestTwo } from '../costs/costs';
import { Ints, markMemory, releaseMemory, unclearedInts } from '../native/memory';
import { Outcome } from './outcome';
import { Problem } from './problem';

/** The true outcome of a choice of sites, straight from the costs. Every answer comes from here. */
export class Evaluation extends Outcome {
  /** Ascending. */
  sites: IntList;
  nearest: NearestTwo;
  private asked: IntList;

  constructor(private problem: Problem) {
    super();
    this.sites = new IntList(problem.p);
    this.asked = new IntList(problem.p);
    this.nearest = new NearestTwo(problem.clients);
  }

  /** Evaluates sites in any order. False if they are the ones that it holds already. */
  evaluate(sites: IntList): boolean {
    if (this.asked.copy(sites).sort().equals(this.sites)) return false;
    const problem = this.problem;
    const mark = markMemory();
    problem.costs.assign(this.sites.copy(this.asked), this.nearest);
    const near = this.nearest.near;
    const cost = new Sum();
    const unserved = new Sum();
    for (let client = 0; client < problem.clients; client++) {
      if (near[client] <= problem.cutoff) cost.add(problem.weight[client] * near[client]);
      else unserved.add(problem.weight[client]);
    }
    this.cost = cost.value();
    this.unserved = unserved.value();
    releaseMemory(mark);
    return true;
  }

  /** Each client's site, or -1, in the caller's order. */
  assignment(): Ints {
    const problem = this.problem;
    const order = problem.costs.order;
    const nearest = this.nearest;
    const assignment = unclearedInts(problem.clients);
    for (let client = 0; client < problem.clients; client++)
      assignment[order ? order[client] : client] =
        nearest.near[client] <= problem.cutoff ? nearest.site[client] : -1;
    return assignment;
  }
}
