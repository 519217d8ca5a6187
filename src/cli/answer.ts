import type { BoundedSolution, Solution } from '../index';
import { percent } from './text';

export interface Proof extends Pick<BoundedSolution, 'lowerBound' | 'unservedBound' | 'gap'> {
  status: BoundedSolution['status'] | 'interrupted';
}

/** What either command found for one p. Only `solve` has a proof. */
export interface Answer extends Solution {
  proof?: Proof;
}

/** What is left of an optimal answer's gap is rounding error. */
export const gapOf = ({ gap, status }: Proof): string => percent(status === 'optimal' ? 0 : gap);
