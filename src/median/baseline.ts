import { Sum } from '../../assembly/numbers';
import type { Descent } from './descent';
import type { Instance } from './instance';

/** What is known while every site is still open. */
export class Baseline {
  /** Each client's least cost, or Infinity if no site can serve it. */
  readonly leastCost: Float64Array;
  /** The site that gives it. */
  readonly nearestSite: Int32Array;
  /** The weight that no choice of sites can serve. */
  readonly unservable: number;
  private readonly cost: number;
  private readonly losses: Float64Array;

  constructor(
    private readonly instance: Instance,
    descent: Descent,
  ) {
    const { cache, clients, source, problem } = instance;
    this.losses = descent.firstLosses();
    this.cost = descent.curve.view[0];
    this.unservable = descent.unservedCurve.view[0];
    this.leastCost = new Float64Array(clients);
    this.nearestSite = new Int32Array(clients);
    const costs = cache.cost.view;
    const sites = cache.site.view;
    for (let client = 0; client < clients; client++) {
      const cost = costs[client * source.depth];
      this.leastCost[client] = cost <= problem.cutoff ? cost : Infinity;
      this.nearestSite[client] = sites[client * source.depth];
    }
  }

  /** How much weight that could be served may go unserved, in a choice as good as one that leaves `unserved`. */
  allowance(unserved: number): number {
    return unserved === 0 ? 0 : Math.max(0, unserved - this.unservable) + this.instance.problem.tolerance;
  }

  /** A cheap bound. Losses only grow, so closing sites adds at least the least first losses. */
  bound(unserved: number): number {
    const { constraints, p } = this.instance.problem;
    const allowance = this.allowance(unserved);
    const weight = this.instance.weight.view;
    let dearestDropped = -1;
    this.leastCost.forEach((cost, client) => {
      if (weight[client] > 0 && weight[client] <= allowance && cost < Infinity)
        dearestDropped = Math.max(dearestDropped, cost);
    });
    // A client that may be dropped can lower the cost, and then losses tell nothing.
    if (dearestDropped >= 0)
      return Math.max(0, this.cost * (1 - 1e-15) - allowance * dearestDropped * (1 + 1e-15));

    const losses = this.losses.slice();
    for (const site of [...constraints.required, ...constraints.excluded]) losses[site] = Infinity;
    const closings = losses.length - constraints.excluded.length - p;
    const bound = new Sum();
    bound.add(this.cost);
    let whole = Number.isSafeInteger(this.cost);
    for (const loss of losses.sort().subarray(0, closings)) {
      bound.add(loss);
      whole &&= Number.isSafeInteger(loss);
    }
    return whole && Number.isSafeInteger(bound.value())
      ? bound.value()
      : Math.min(bound.value(), Number.MAX_VALUE) * (1 - 1e-15);
  }
}
