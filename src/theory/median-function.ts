import { Sum } from '../../assembly/basics/numbers';
import { InputError } from '../input-error';
import type { MedianOracle } from '../median/oracle';
import { checkSameGirth, type Family, removeInOrder } from './comatroids/family';
import { farthestPair } from './functions/farthest-pair';
import { builtInFunction, type Descent, type LossRange } from './functions/objective';
import { orderByKey } from './order-by-key';
import { fullSet } from './sets';
import type { SetFunction } from './types';

/** The weighted cost of serving each client from its nearest site in a set. */
export function medianFunction(oracle: MedianOracle): SetFunction {
  const median = new Median(oracle);
  return builtInFunction(median, median);
}

/** For each client, its two least costs within a set of sites, and the site of the least. */
interface Service {
  nearest: Float64Array;
  second: Float64Array;
  server: Int32Array;
}

function finite(total: number): number {
  if (Number.isFinite(total)) return total;
  throw new InputError('The sum of weight × cost overflows; scale the costs or the weights down');
}

class Median {
  readonly size: number;
  private emptyCosts?: Float64Array;

  constructor(private readonly oracle: MedianOracle) {
    this.size = oracle.sites;
  }

  value(set: ArrayLike<number>): number {
    return this.total(set.length === 0 ? this.costsWithNoSite() : this.nearestTwo(set).nearest);
  }

  loss(site: number, set: Int32Array): number {
    if (set.length === 1)
      return Math.max(0, this.total(this.costsWithNoSite(), this.nearestTwo(set).nearest));
    return this.losses(this.nearestTwo(set))[site];
  }

  descend(family: Family): Descent {
    const { size } = this;
    const tryRemove = family.shrink(fullSet(size));
    let anyKept = false;
    let { removed, curve, firstLosses, evaluations } = this.oracle.descend((site) => {
      const closes = tryRemove(site);
      anyKept ||= !closes;
      return closes;
    });
    // The kernel stops short of the last site.
    const last = removed.reduce((rest, site) => rest - site, (size * (size - 1)) / 2);
    if (!anyKept && tryRemove(last)) {
      removed = Int32Array.from([...removed, last]);
      curve = Float64Array.from([...curve, Math.max(this.value([]), curve[size - 1])]);
      evaluations++;
    }
    finite(curve[curve.length - 1]);
    const cheapest = removeInOrder(family, orderByKey(firstLosses));
    checkSameGirth(size, removed, cheapest);
    return { removed, curve, evaluations, firstLosses, cheapest };
  }

  lossRange(): LossRange {
    const { size, oracle } = this;
    const service = this.nearestTwo(fullSet(size));
    const empty = this.costsWithNoSite(service);
    const row = new Float64Array(oracle.clients);
    const last = oracle.withRows((readRow) =>
      new Float64Array(size).map((_, site) => {
        readRow(site, row);
        return this.total(empty, row);
      }),
    );
    return { first: size === 1 ? last : this.losses(service), last };
  }

  /**
   * f(∅) is the least value that keeps f supermodular: what the worst pair of sites would cost if each client
   * went to the farther of the two. These are the clients' costs then.
   */
  private costsWithNoSite(withAllSites?: Service): Float64Array {
    if (!this.emptyCosts) {
      const { nearest } = withAllSites ?? this.nearestTwo(fullSet(this.size));
      this.emptyCosts =
        this.size === 1 ? nearest : this.nearestTwo(farthestPair(this.oracle, nearest)).second;
    }
    return this.emptyCosts;
  }

  /** Each site's loss in a set of two or more. */
  private losses({ nearest, second, server }: Service): Float64Array {
    const losses = new Float64Array(this.size);
    this.oracle.weights.forEach((weight, client) => {
      if (weight > 0) losses[server[client]] += weight * (second[client] - nearest[client]);
    });
    return losses;
  }

  private nearestTwo(set: ArrayLike<number>): Service {
    const { clients } = this.oracle;
    const nearest = new Float64Array(clients).fill(Infinity);
    const second = nearest.slice();
    const server = new Int32Array(clients);
    const row = new Float64Array(clients);
    this.oracle.withRows((readRow) => {
      for (let k = 0; k < set.length; k++) {
        readRow(set[k], row);
        for (let client = 0; client < clients; client++) {
          const cost = row[client];
          if (cost >= second[client]) continue;
          second[client] = Math.max(cost, nearest[client]);
          if (cost >= nearest[client]) continue;
          nearest[client] = cost;
          server[client] = set[k];
        }
      }
    });
    return { nearest, second, server };
  }

  /** Subtracting client by client keeps small differences that a difference of two totals would lose. */
  private total(costs: Float64Array, less?: Float64Array): number {
    const { weights } = this.oracle;
    const sum = new Sum();
    for (let client = 0; client < costs.length; client++) {
      if (weights[client] > 0) sum.add(weights[client] * (costs[client] - (less ? less[client] : 0)));
    }
    return finite(sum.value());
  }
}
