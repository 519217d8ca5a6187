import type { Floats } from '../../kernels/arrays';
import { Frontier } from '../frontier';
import type { CostSource, Listing, NearestCache } from '../source';
import type { SparseRows } from '../sparse';
import { Labels } from './labels';
import type { Network } from './network';

/** Horizons are found by subtracting lengths, and distances by adding them. This covers the difference in rounding. */
const HORIZON_MARGIN = 1 + 1e-8;

/** Dijkstra from what is queued. A vertex is entered only below its `limit`, which falls to its distance. */
function spread(
  arcs: SparseRows,
  frontier: Frontier,
  limit: Float64Array,
  settle?: (vertex: number) => void,
): void {
  const { start, column, value } = arcs;
  while (frontier.size > 0) {
    frontier.pop();
    const { vertex, distance } = frontier;
    if (distance > limit[vertex]) continue;
    settle?.(vertex);
    for (let arc = start[vertex]; arc < start[vertex + 1]; arc++) {
      if (distance + value[arc] >= limit[column[arc]]) continue;
      limit[column[arc]] = distance + value[arc];
      frontier.push(distance + value[arc], 0, column[arc]);
    }
  }
}

export class GraphSource implements CostSource {
  readonly depth = 2;
  private readonly labels: Labels;
  private readonly frontier = new Frontier();

  constructor(private readonly network: Network) {
    this.labels = new Labels(network);
  }

  fill(cache: NearestCache): void {
    // Of equally near sites the high ones close last, and so keep the labels fresh longest.
    this.labels.labelAll(cache.open.view, 'highest');
    this.copyRegion(cache);
  }

  refill(cache: NearestCache, count: number): void {
    this.labels.repair(cache.open.view, cache.stale.view, count);
    this.copyRegion(cache);
    // After `assign` their labels are fresh already, and so lie in no region.
    for (let k = 0; k < count; k++) this.copyLabels(cache, cache.stale.view[k]);
  }

  private copyRegion(cache: NearestCache): void {
    const { region, regionSize } = this.labels;
    const { start, items } = this.network.clientsAt;
    for (let k = 0; k < regionSize; k++) {
      for (let at = start[region[k]]; at < start[region[k] + 1]; at++) this.copyLabels(cache, items[at]);
    }
  }

  private copyLabels(cache: NearestCache, client: number): void {
    const vertex = this.network.clientVertex[client];
    for (let rank = 0; rank < 2; rank++) {
      cache.cost.view[2 * client + rank] = this.labels.distance[2 * vertex + rank];
      cache.site.view[2 * client + rank] = this.labels.site[2 * vertex + rank];
    }
  }

  assign(sites: readonly number[], into: Listing): void {
    const { labels, network } = this;
    const open = new Uint8Array(network.siteVertex.length);
    for (const site of sites) open[site] = 1;
    labels.labelAll(open, 'lowest');
    const siteOf = into.index.view;
    const costOf = into.cost.view;
    network.clientVertex.forEach((vertex, client) => {
      siteOf[client] = labels.site[2 * vertex];
      costOf[client] = labels.distance[2 * vertex];
    });
  }

  /** For each vertex, the distance from a site at which no client's radius can be met through it any more. */
  private horizons(radius: Float64Array): Float64Array {
    const { network, frontier } = this;
    const negated = new Float64Array(network.vertices);
    network.clientVertex.forEach((vertex, client) => {
      negated[vertex] = Math.min(negated[vertex], -radius[client] * HORIZON_MARGIN);
    });
    negated.forEach((distance, vertex) => {
      if (distance < 0) frontier.push(distance, 0, vertex);
    });
    spread(network.incoming, frontier, negated);
    return negated.map((distance) => -distance);
  }

  reach(radius: Floats, into: Listing): (site: number) => number {
    const { network, frontier } = this;
    const { start, items } = network.clientsAt;
    const horizon = this.horizons(radius.view);
    const limit = horizon.slice();
    const settled = new Int32Array(network.vertices);
    let size = 0;
    const settle = (vertex: number): void => {
      settled[size++] = vertex;
    };
    return (site) => {
      size = 0;
      limit[network.siteVertex[site]] = 0;
      frontier.push(0, 0, network.siteVertex[site]);
      spread(network.outgoing, frontier, limit, settle);
      const clients = into.index.view;
      const costs = into.cost.view;
      let count = 0;
      for (let k = 0; k < size; k++) {
        const vertex = settled[k];
        for (let at = start[vertex]; at < start[vertex + 1]; at++) {
          clients[count] = items[at];
          costs[count++] = limit[vertex];
        }
        limit[vertex] = horizon[vertex];
      }
      return count;
    };
  }

  reachWork(count: number): number {
    const { vertices, clientVertex } = this.network;
    return 100 + (60 * count * vertices) / clientVertex.length;
  }

  /** A site that reaches the first one reaches all that the first does. */
  *doubtfulSites(): Iterable<number> {
    const { network, frontier } = this;
    const distance = new Float64Array(network.vertices).fill(Infinity);
    distance[network.siteVertex[0]] = 0;
    frontier.push(0, 0, network.siteVertex[0]);
    spread(network.incoming, frontier, distance);
    yield 0;
    for (const [site, vertex] of network.siteVertex.entries()) if (distance[vertex] === Infinity) yield site;
  }
}
