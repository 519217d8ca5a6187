import type { BoundedSolution, Shares, Solution } from '../index';
import { percent } from './text';

export interface Proof extends Pick<BoundedSolution, 'lowerBound' | 'unservedBound' | 'gap'> {
  status: BoundedSolution['status'] | 'interrupted';
}

/** One choice of sites, found or given. Only `solve` has a proof. Unserved weight is as the file has it, whatever the rate. */
export interface Answer extends Solution {
  serviceCost: number;
  shares?: Shares;
  silhouette?: number;
  proof?: Proof;
}

/** What is left of an optimal answer's gap is rounding error. */
export const gapOf = ({ gap, status }: Proof): string => percent(status === 'optimal' ? 0 : gap);
