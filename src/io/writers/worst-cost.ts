import type { ProblemFile } from '../types';
import { weightOf } from './amounts';
import { type Assigned, partsOf } from './parts';

/** The greatest cost, not weighted, at which a client of positive weight is served; 0 if there is none. */
export function worstCost(file: ProblemFile, solution: Assigned): number {
  const { site, client, cost } = partsOf(file, solution);
  return cost.reduce(
    (worst, value, k) => (site[k] >= 0 && weightOf(file, client[k]) > 0 ? Math.max(worst, value) : worst),
    0,
  );
}
