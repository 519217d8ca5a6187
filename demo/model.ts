import type { LocationProblem } from 'comatroid/worker';
import type { Layout } from './layout';

export interface Dataset {
  problem: LocationProblem;
  siteIds: readonly string[];
  clientCount: number;
  /** The sites that the file says exist. */
  existing: readonly number[];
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
  /** With capacities, what each open site holds and can hold. */
  fills: Map<number, { load: number; capacity: number }>;
}

export interface Scene {
  dataset: Dataset;
  marks: Map<number, Mark>;
  /** The sites that the answer is compared with. */
  today: Set<number>;
  /** While a solve runs, these are its best sites so far, and `plan` may be of earlier ones. */
  open: readonly number[];
  plan?: Plan;
  /** Whether `open` and `plan` are today's network, and no answer. */
  showsToday?: boolean;
}

export function totalWeight(weights: ArrayLike<number> | undefined, clientCount: number): number {
  if (!weights) return clientCount;
  let total = 0;
  for (let client = 0; client < clientCount; client++) total += weights[client];
  return total;
}

/** What follows a cost, where its unit is known. */
export const unitOf = ({ problem: { costs } }: Dataset): string =>
  'metric' in costs && costs.metric === 'haversine' ? ' km' : '';

export const sitesMarked = (marks: Map<number, Mark>, mark: Mark): number[] =>
  [...marks.keys()].filter((site) => marks.get(site) === mark);

/** What a click on the map does to a site: it releases a marked one, bans an open one, and pins any other. */
export function markForClick({ marks, open }: Scene, site: number): Mark | undefined {
  if (marks.has(site)) return undefined;
  return open.includes(site) ? 'ban' : 'pin';
}
