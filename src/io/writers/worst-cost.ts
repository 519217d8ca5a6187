import type { ProblemFile } from '../types';
import { weightOf } from './amounts';
import { type Assigned, type Parts, partsOf } from './parts';

/** The served part of positive weight whose cost is greatest, or -1. */
export function worstPart(file: ProblemFile, { site, client, cost }: Parts): number {
  let worst = -1;
  for (let k = 0; k < cost.length; k++) {
    if (site[k] >= 0 && (worst < 0 || cost[k] > cost[worst]) && weightOf(file, client[k]) > 0) worst = k;
  }
  return worst;
}

/** The greatest cost, not weighted, at which a client of positive weight is served; 0 if there is none. */
export function worstCost(file: ProblemFile, solution: Assigned): number {
  const parts = partsOf(file, solution);
  return parts.cost[worstPart(file, parts)] ?? 0;
}
