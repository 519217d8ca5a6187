import { Heap } from '../../../assembly/basics/heap';
import { pairMeasure } from '../../costs/points/geometry';
import { InputError } from '../../input-error';
import type {
  CondensedCosts,
  GraphCosts,
  MatrixCosts,
  PairCosts,
  PointCosts,
  Points,
  Solution,
} from '../../types';
import type { ProblemFile } from '../types';

/** The part of a solution that the writers need. */
export type Assigned = Pick<Solution, 'sites' | 'assignment'>;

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

function pairCost({ site, client, cost, clients }: PairCosts, assignment: Int32Array): CostOf {
  const lowest = new Float64Array(clients).fill(Number.POSITIVE_INFINITY);
  for (let k = 0; k < cost.length; k++) {
    if (assignment[client[k]] === site[k]) lowest[client[k]] = Math.min(lowest[client[k]], cost[k]);
  }
  return (_, served) => lowest[served];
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

/** A client's site is its nearest, so one search from all the open sites finds every cost. */
function graphCost(graph: GraphCosts, open: readonly number[]): CostOf {
  const { vertices, from, to, length, directed, sites, clients } = graph;
  // Arc 2k runs along edge k, and arc 2k + 1 against it.
  const first = new Int32Array(vertices).fill(-1);
  const next = new Int32Array(2 * from.length);
  for (let arc = 0; arc < next.length; arc += directed ? 2 : 1) {
    const tail = (arc & 1 ? to : from)[arc >> 1];
    next[arc] = first[tail];
    first[tail] = arc;
  }
  const reached = new Float64Array(vertices).fill(Number.POSITIVE_INFINITY);
  const queue = new Heap();
  for (const site of open) queue.push(0, 0, sites?.[site] ?? site);
  while (queue.size > 0) {
    queue.pop();
    const { key: cost, item: vertex } = queue;
    if (reached[vertex] <= cost) continue;
    reached[vertex] = cost;
    for (let arc = first[vertex]; arc >= 0; arc = next[arc]) {
      const head = (arc & 1 ? from : to)[arc >> 1];
      if (reached[head] > cost) queue.push(cost + length[arc >> 1], 0, head);
    }
  }
  return (_, client) => reached[clients?.[client] ?? client];
}

function costFunction(
  { problem: { costs }, clientIds }: ProblemFile,
  { sites, assignment }: Assigned,
): CostOf {
  if (!('type' in costs)) return (site, client) => costs[site][client];
  if (costs.type === 'matrix') return matrixCost(costs);
  if (costs.type === 'condensed') return condensedCost(costs, clientIds.length);
  if (costs.type === 'pairs') return pairCost(costs, assignment);
  return costs.type === 'points' ? pointCost(costs) : graphCost(costs, sites);
}

/** What each client pays its site, before its weight. Infinity where it is unserved. */
export function assignedCosts(file: ProblemFile, solution: Assigned): Float64Array {
  const { assignment } = solution;
  if (assignment?.length !== file.clientIds.length) {
    throw new InputError(
      `The solution assigns ${assignment?.length ?? 'no'} clients, but the file has ${file.clientIds.length}.`,
    );
  }
  const costOf = costFunction(file, solution);
  return Float64Array.from(assignment, (site, client) =>
    site < 0 ? Number.POSITIVE_INFINITY : costOf(site, client),
  );
}
