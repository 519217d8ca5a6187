import type { Problem } from 'comatroid/worker';
import type { Layout } from './layout';

export interface Dataset {
  problem: Omit<Problem, 'p'> & { p?: number };
  siteIds: readonly string[];
  clientCount: number;
  notes: readonly string[];
  layout: Layout;
}

export type Mark = 'pin' | 'ban';

/** An answer as the map and the list show it. */
export interface Plan {
  assignment: Int32Array;
  /** Of each open site. */
  colours: Map<number, string>;
  /** Each open site's part of the total weight. */
  shares: Map<number, number>;
}

export interface Scene {
  dataset: Dataset;
  marks: Map<number, Mark>;
  /** While a solve runs, these are its best sites so far, and `plan` is still the answer before. */
  open: readonly number[];
  plan?: Plan;
}

export function totalWeight({ problem: { weights }, clientCount }: Dataset): number {
  if (!weights) return clientCount;
  let total = 0;
  for (let client = 0; client < clientCount; client++) total += weights[client];
  return total;
}

export function sharesOf(dataset: Dataset, sites: number[], assignment: Int32Array): Map<number, number> {
  const loads = new Float64Array(dataset.siteIds.length);
  for (let client = 0; client < assignment.length; client++) {
    if (assignment[client] >= 0) loads[assignment[client]] += dataset.problem.weights?.[client] ?? 1;
  }
  const total = totalWeight(dataset) || 1;
  return new Map(sites.map((site) => [site, loads[site] / total]));
}

export const sitesMarked = (marks: Map<number, Mark>, mark: Mark): number[] =>
  [...marks.keys()].filter((site) => marks.get(site) === mark);

/** What a click on the map does to a site: it releases a marked one, bans an open one, and pins any other. */
export function markForClick({ marks, open }: Scene, site: number): Mark | undefined {
  if (marks.has(site)) return undefined;
  return open.includes(site) ? 'ban' : 'pin';
}
