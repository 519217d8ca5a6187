import { Heap } from '../../../assembly/basics/heap';
import { pairMeasure } from '../../costs/points/geometry';
import type {
  CondensedCosts,
  Costs,
  GraphCosts,
  MatrixCosts,
  PairCosts,
  PointCosts,
  Points,
} from '../../types';
import type { ProblemFile } from '../types';

export interface Pairs {
  site: Int32Array;
  client: Int32Array;
}

type CostOf = (site: number, client: number) => number;

function matrixCost({ data, sites, clients, layout }: MatrixCosts): CostOf {
  return (site, client) => data[layout === 'client-major' ? client * sites + site : site * clients + client];
}

function condensedCost({ data }: CondensedCosts, size: number): CostOf {
  return (site, client) => {
    const [low, high] = [Math.min(site, client), Math.max(site, client)];
    return low === high ? 0 : data[low * size - (low * (low + 1)) / 2 + high - low - 1];
  };
}

/** A client's sites in use are those of `used` from its `first` on. */
function listedCosts({ site, client, cost }: PairCosts, used: Int32Array, first: Int32Array): Float64Array {
  const lowest = new Float64Array(used.length).fill(Infinity);
  for (let k = 0; k < cost.length; k++) {
    for (let at = first[client[k]]; at < first[client[k] + 1]; at++)
      if (used[at] === site[k]) lowest[at] = Math.min(lowest[at], cost[k]);
  }
  return lowest;
}

function pointCost({
  clients,
  sites = clients,
  dimensions = 2,
  metric = 'euclidean',
  round,
}: PointCosts): CostOf {
  const pointAt = (points: Points, k: number): ArrayLike<number> =>
    'subarray' in points ? points.subarray(k * dimensions, (k + 1) * dimensions) : points[k];
  const measure = pairMeasure(metric, round, pointAt(clients, 0).length);
  return (site, client) => measure(pointAt(sites, site), pointAt(clients, client));
}

/** Shortest paths, from any vertices to any others. */
class PathFinder {
  private readonly first: Int32Array;
  private readonly next: Int32Array;
  private readonly reached: Float64Array;
  private readonly queue = new Heap();
  private touched: number[] = [];

  constructor(private readonly graph: GraphCosts) {
    const { vertices, from, to, directed } = graph;
    // Arc 2k runs along edge k, and arc 2k + 1 against it.
    this.first = new Int32Array(vertices).fill(-1);
    this.next = new Int32Array(2 * from.length);
    for (let arc = 0; arc < this.next.length; arc += directed ? 2 : 1) {
      const tail = (arc & 1 ? to : from)[arc >> 1];
      this.next[arc] = this.first[tail];
      this.first[tail] = arc;
    }
    this.reached = new Float64Array(vertices).fill(Infinity);
  }

  startFrom(sites: readonly number[]): void {
    for (const vertex of this.touched) this.reached[vertex] = Infinity;
    this.touched = [];
    this.queue.size = 0;
    for (const site of sites) this.queue.push(0, 0, this.graph.sites?.[site] ?? site);
  }

  /** Goes on with the search, only as far as this client. */
  costTo(client: number): number {
    const { graph, queue, reached, first, next } = this;
    const target = graph.clients?.[client] ?? client;
    while (reached[target] === Infinity && queue.size > 0) {
      queue.pop();
      const { key: cost, item: vertex } = queue;
      if (reached[vertex] <= cost) continue;
      reached[vertex] = cost;
      this.touched.push(vertex);
      for (let arc = first[vertex]; arc >= 0; arc = next[arc]) {
        const head = (arc & 1 ? graph.from : graph.to)[arc >> 1];
        if (reached[head] > cost) queue.push(cost + graph.length[arc >> 1], 0, head);
      }
    }
    return reached[target];
  }
}

/** Where each client's site is its nearest, one search from all the open sites finds every cost. */
function nearestCost(graph: GraphCosts, open: readonly number[]): CostOf {
  const finder = new PathFinder(graph);
  finder.startFrom(open);
  return (_, client) => finder.costTo(client);
}

function pathCosts(graph: GraphCosts, { site, client }: Pairs): Float64Array {
  const finder = new PathFinder(graph);
  const costs = new Float64Array(site.length).fill(Infinity);
  let last = -1;
  for (const k of site.map((_, index) => index).sort((a, b) => site[a] - site[b])) {
    if (site[k] < 0) continue;
    if (site[k] !== last) finder.startFrom([site[k]]);
    last = site[k];
    costs[k] = finder.costTo(client[k]);
  }
  return costs;
}

function costFunction(costs: Exclude<Costs, PairCosts>, clients: number, open: readonly number[]): CostOf {
  if (!('type' in costs)) return (site, client) => costs[site][client];
  if (costs.type === 'matrix') return matrixCost(costs);
  if (costs.type === 'condensed') return condensedCost(costs, clients);
  return costs.type === 'points' ? pointCost(costs) : nearestCost(costs, open);
}

/** The cost of each pair of a solution, or Infinity where its site is -1. */
export function pairCosts(
  { problem: { costs, capacities }, clientIds }: ProblemFile,
  pairs: Pairs & { first: Int32Array },
  open: readonly number[],
): Float64Array {
  if ('type' in costs && costs.type === 'pairs') return listedCosts(costs, pairs.site, pairs.first);
  if ('type' in costs && costs.type === 'graph' && capacities !== undefined) return pathCosts(costs, pairs);
  const costOf = costFunction(costs, clientIds.length, open);
  return Float64Array.from(pairs.site, (site, k) => (site < 0 ? Infinity : costOf(site, pairs.client[k])));
}
