import { IntList } from '../basics/int-list';
import { greater, Sum } from '../basics/numbers';
import { NearestTwo } from '../costs/costs';
import { Nearest } from '../costs/nearest';
import { Objective } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { Allotment } from './allotment';
import { Outcome } from './outcome';
import { Problem } from './problem';

/** The true outcome of a choice of sites, straight from the costs. Every answer comes from here. */
export class Evaluation extends Outcome {
  /** Ascending. */
  sites: IntList;
  nearest: NearestTwo;
  serviceCost: f64 = 0;
  private asked: IntList;

  constructor(private problem: Problem) {
    super();
    this.sites = new IntList(problem.rules.most);
    this.asked = new IntList(problem.rules.most);
    this.nearest = new NearestTwo(problem.clients);
  }

  /**
   * Evaluates sites in any order. False if they are the ones that it holds already. A descent that ended at them may
   * lend its cache, which leaves out second-nearest costs.
   */
  evaluate(sites: IntList, cache: Nearest | null = null): boolean {
    if (this.asked.copy(sites).sort().equals(this.sites)) return false;
    const problem = this.problem;
    const mark = markMemory();
    this.sites.copy(this.asked);
    if (!(cache ? cache.assign(this.nearest.site, this.nearest.near) : false))
      problem.costs.assign(this.sites, this.nearest);
    const near = this.nearest.near;
    const cost = new Sum();
    const unserved = new Sum();
    for (let client = 0; client < problem.clients; client++) {
      if (near[client] <= problem.cutoff) cost.add(problem.weight[client] * near[client]);
      else unserved.add(problem.weight[client]);
    }
    this.serviceCost = cost.value();
    this.unserved = unserved.value();
    if (problem.objective === Objective.Cover) cost.clear();
    for (let k = 0; k < this.sites.size; k++) cost.add(problem.openingCost(this.sites.items[k]));
    this.cost = problem.objective === Objective.Center ? this.radius() : cost.value();
    releaseMemory(mark);
    return true;
  }

  /** The greatest cost of a served client of some weight. */
  radius(): f64 {
    const problem = this.problem;
    const near = this.nearest.near;
    let radius: f64 = 0;
    for (let client = 0; client < problem.clients; client++)
      if (near[client] <= problem.cutoff && problem.weight[client] > 0)
        radius = greater(radius, near[client]);
    return radius;
  }

  /** The medoid silhouette; 0 if no weight is served. */
  silhouette(allotment: Allotment | null): f64 {
    const problem = this.problem;
    const total = new Sum();
    const served = new Sum();
    for (let client = 0; client < problem.clients; client++) {
      const near = this.nearest.near[client];
      const next = this.nearest.next[client];
      if (near > problem.cutoff) continue;
      const weight = problem.weight[client] * (allotment ? allotment.servedShare(client) : 1);
      served.add(weight);
      total.add(weight * (near === 0 || next > problem.cutoff ? 1 : 1 - near / next));
    }
    return served.value() > 0 ? total.value() / served.value() : 0;
  }
}
