import type { ProblemFile } from '../types';
import { type Assigned, assignedCosts } from './assigned-costs';

export interface SiteLoad {
  id: string;
  /** How many clients it serves. */
  clients: number;
  /** Their total weight. */
  load: number;
  /** The sum of weight × cost over them. */
  cost: number;
}

export function loadsOf(file: ProblemFile, { sites, assignment }: Assigned, costs: Float64Array): SiteLoad[] {
  const loads = new Map(
    sites.map((site) => [site, { id: file.siteIds[site], clients: 0, load: 0, cost: 0 }]),
  );
  for (const [client, cost] of costs.entries()) {
    const load = loads.get(assignment[client]);
    if (!load) continue;
    const weight = file.problem.weights?.[client] ?? 1;
    load.clients++;
    load.load += weight;
    load.cost += weight * cost;
  }
  return [...loads.values()];
}

/** What each open site serves, in the order of `solution.sites`. */
export const siteLoads = (file: ProblemFile, solution: Assigned): SiteLoad[] =>
  loadsOf(file, solution, assignedCosts(file, solution));
