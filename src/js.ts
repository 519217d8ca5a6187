import { loadJs } from './kernels/js';
import { descendOn } from './median/descent';
import type { DescentSolution, Problem } from './types';

export { InputError } from './input-error';
export type * from './types';

/** Steepest descent: closes the site of least loss until p are left. */
export function descend(problem: Problem): DescentSolution {
  return descendOn(loadJs, problem);
}
