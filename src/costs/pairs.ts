import { insertSorted } from '../../assembly/descent/nearest';
import type { Floats } from '../kernels/arrays';
import {
  checkCostList,
  checkCount,
  checkIndices,
  checkLength,
  checkLimit,
  checkList,
  checkObject,
  MAX_INDICES,
  numberOf,
} from '../problem/fields';
import type { CheckedCosts, CostSource, Listing, NearestCache } from './source';
import { type SparseRows, sparseRows, transposed } from './sparse';

class PairSource implements CostSource {
  readonly depth = 8;

  constructor(
    private readonly bySite: SparseRows,
    private readonly byClient: SparseRows,
  ) {}

  fill(cache: NearestCache): void {
    for (let client = 0; client < cache.stale.length; client++) this.fillClient(cache, client);
  }

  refill(cache: NearestCache, count: number): void {
    for (let k = 0; k < count; k++) this.fillClient(cache, cache.stale.view[k]);
  }

  private fillClient(cache: NearestCache, client: number): void {
    const { start, column, value } = this.byClient;
    const open = cache.open.view;
    const costs = cache.cost.view;
    const sites = cache.site.view;
    const first = client * this.depth;
    const last = first + this.depth - 1;
    for (let at = first; at <= last; at++) costs[at] = Infinity;
    // From the top: of equally near sites the high ones close last.
    for (let at = start[client + 1] - 1; at >= start[client]; at--) {
      if (value[at] < costs[last] && open[column[at]])
        insertSorted(costs, sites, first, last, value[at], column[at]);
    }
  }

  assign(sites: readonly number[], into: Listing): void {
    const { start, column, value } = this.bySite;
    const siteOf = into.index.view;
    const costOf = into.cost.view;
    for (const site of sites) {
      for (let at = start[site]; at < start[site + 1]; at++) {
        if (value[at] >= costOf[column[at]]) continue;
        costOf[column[at]] = value[at];
        siteOf[column[at]] = site;
      }
    }
  }

  reach(_radius: Floats, into: Listing): (site: number) => number {
    const { start, column, value } = this.bySite;
    return (site) => {
      const clients = into.index.view;
      const costs = into.cost.view;
      for (let at = start[site], k = 0; at < start[site + 1]; at++, k++) {
        clients[k] = column[at];
        costs[k] = value[at];
      }
      return start[site + 1] - start[site];
    };
  }

  reachWork(count: number): number {
    return 40 + 4 * count;
  }

  *doubtfulSites(): Iterable<number> {
    const { start } = this.bySite;
    const clients = this.byClient.start.length - 1;
    for (let site = 0; site + 1 < start.length; site++)
      if (start[site + 1] - start[site] < clients) yield site;
  }
}

export function checkPairs(value: unknown): CheckedCosts {
  const costs = checkObject('costs', value, ['type', 'sites', 'clients', 'site', 'client', 'cost']);
  const sites = checkCount('costs.sites', costs.sites);
  const clients = checkCount('costs.clients', costs.clients);
  const { length } = checkList('costs.site', costs.site);
  checkLimit('the number of pairs', length, MAX_INDICES);
  checkLength('costs.client', costs.client, length, 'as many as costs.site');
  const cost = checkLength('costs.cost', costs.cost, length, 'as many as costs.site');
  checkCostList('costs.cost', cost);
  const site = checkIndices('costs.site', costs.site, sites);
  const client = checkIndices('costs.client', costs.client, clients);
  const bySite = sparseRows([sites, clients], site, client, (pair) => numberOf(cost[pair]));
  const byClient = transposed(bySite, clients);
  return { sites, clients, open: () => new PairSource(bySite, byClient) };
}
