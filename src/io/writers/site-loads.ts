import type { ProblemFile } from '../types';
import { amountAt, loadOf, weightOf } from './amounts';
import { type Assigned, type Parts, partsOf } from './parts';

export interface SiteLoad {
  id: string;
  /** How many clients it serves, wholly or in part. */
  clients: number;
  /** Their total load, which is their weight unless the problem has `loads`. */
  load: number;
  /** The sum of weight × cost over them. */
  cost: number;
  /** With capacities: its own, and its clients' total weight. */
  capacity?: number;
  weight?: number;
}

export function loadsOf(file: ProblemFile, sites: readonly number[], parts: Parts): SiteLoad[] {
  const { capacities } = file.problem;
  const totals = new Map(sites.map((site) => [site, { clients: 0, load: 0, cost: 0, weight: 0 }]));
  for (const [k, site] of parts.site.entries()) {
    const total = totals.get(site);
    if (!total) continue;
    const weight = parts.share[k] * weightOf(file, parts.client[k]);
    total.clients++;
    total.load += parts.share[k] * loadOf(file, parts.client[k]);
    total.weight += weight;
    total.cost += weight * parts.cost[k];
  }
  return [...totals].map(([site, { weight, ...total }]) => ({
    id: file.siteIds[site],
    ...total,
    ...(capacities !== undefined && { capacity: amountAt(capacities, site), weight }),
  }));
}

/** NaN where the site serves no weight. */
export const meanCostAt = ({ cost, load, weight = load }: SiteLoad): number => cost / weight;

/** What each open site serves, in the order of `solution.sites`. */
export const siteLoads = (file: ProblemFile, solution: Assigned): SiteLoad[] =>
  loadsOf(file, solution.sites, partsOf(file, solution));
