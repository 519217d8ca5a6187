import { Sum } from '../../assembly/numbers';
import type { CostSource, Listing, NearestCache } from '../costs/source';
import { InputError } from '../input-error';
import { bytes, type Floats, floats, ints } from '../kernels/arrays';
import type { Backend } from '../kernels/backend';
import type { CheckedProblem } from '../problem/check';
import type { Solution } from '../types';

/** A checked problem laid out on a back end. Its clients are in the source's order. */
export class Instance {
  readonly sites: number;
  readonly clients: number;
  readonly source: CostSource;
  readonly weight: Floats;
  readonly cache: NearestCache;
  /** Each client's site and cost in the last call of `evaluate`. */
  readonly served: Listing;

  constructor(
    readonly backend: Backend,
    readonly problem: CheckedProblem,
  ) {
    const { sites, clients } = problem.costs;
    this.sites = sites;
    this.clients = clients;
    this.source = problem.costs.open(backend);
    const { depth, order } = this.source;

    this.weight = floats(backend, clients);
    const { weights } = problem;
    const weight = this.weight.view;
    if (!weights) weight.fill(1);
    else
      for (let client = 0; client < clients; client++)
        weight[client] = weights[order ? order[client] : client];

    const open = bytes(backend, sites);
    const cost = floats(backend, clients * depth);
    const site = ints(backend, clients * depth);
    const stale = ints(backend, clients);
    const handle = backend.kernel.createNearest(depth, open.handle, cost.handle, site.handle, stale.handle);
    this.cache = { handle, open, cost, site, stale };
    this.served = this.createListing();
  }

  /** About the work of `evaluate`. */
  get evaluationWork(): number {
    const { p } = this.problem;
    return 20 * this.clients + p * this.source.reachWork((3 * this.clients) / p);
  }

  createListing(): Listing {
    return { index: ints(this.backend, this.clients), cost: floats(this.backend, this.clients) };
  }

  /** The true outcome of opening these ascending sites, straight from the costs. Every answer comes from here. */
  evaluate(sites: number[], afterDescent = false): Solution {
    const { served, clients } = this;
    served.index.view.fill(-1);
    served.cost.view.fill(Infinity);
    this.source.assign(sites, served, afterDescent ? this.cache : undefined);

    const { order } = this.source;
    const { cutoff } = this.problem;
    const weight = this.weight.view;
    const siteOf = served.index.view;
    const costOf = served.cost.view;
    const assignment = new Int32Array(clients);
    const cost = new Sum();
    const unserved = new Sum();
    for (let client = 0; client < clients; client++) {
      const usable = costOf[client] <= cutoff;
      assignment[order ? order[client] : client] = usable ? siteOf[client] : -1;
      if (usable) cost.add(weight[client] * costOf[client]);
      else unserved.add(weight[client]);
    }
    return { sites, cost: cost.value(), assignment, unserved: unserved.value(), backend: this.backend.name };
  }
}

export function refuseOverflow(solution: Solution): void {
  if (solution.cost < Infinity) return;
  throw new InputError(
    'the total of weight × cost is more than a number can hold: scale the costs down, and use Infinity for a pair that cannot be used',
  );
}
