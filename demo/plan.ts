import type { SiteLoad } from 'comatroid/io';
import type { LocationSolution } from 'comatroid/worker';
import { type Dataset, type Plan, totalWeight } from './model';
import { colourSites } from './palette';

export type Network = Pick<
  LocationSolution,
  'sites' | 'assignment' | 'shares' | 'cost' | 'serviceCost' | 'unserved'
>;

/** What it takes the file's costs to find out about a network. */
export interface Measures {
  /** In the order of its sites. */
  loads: SiteLoad[];
  longest: number;
}

export type Measured = Network & Measures;

/** Sites that `like` has too keep its colours, so that the eye finds what differs. */
export function planOf({ sites, assignment, loads }: Measured, dataset: Dataset, like?: Plan): Plan {
  const total = totalWeight(dataset.problem.weights, dataset.clientCount) || 1;
  const fills = sites.flatMap((site, k) => {
    const { load, capacity } = loads[k];
    return capacity === undefined ? [] : [[site, { load, capacity }] as const];
  });
  return {
    assignment,
    colours: colourSites(sites, dataset.layout.sites, like?.colours),
    shares: new Map(sites.map((site, k) => [site, (loads[k].weight ?? loads[k].load) / total])),
    fills: new Map(fills),
  };
}
