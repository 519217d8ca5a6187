import { loadJs } from './kernels/js';
import { descendOn } from './median/descend';
import { evaluateOn } from './median/evaluate';
import { medianOracle } from './median/oracle';
import { solveOn } from './median/solve';
import { medianFunction } from './theory/median-function';
import type { SetFunction } from './theory/types';
import type {
  DescentSolution,
  Evaluation,
  LocationProblem,
  LocationSolution,
  Problem,
  SolveOptions,
} from './types';

export { InputError } from './input-error';
export * from './theory/index';
export type * from './types';

/** Steepest descent: closes the site of least loss until p are left. */
export function descend(problem: Problem): DescentSolution {
  return descendOn(loadJs, problem);
}

/** A near-optimal answer, with a proof of how good it is. */
export function solve(problem: LocationProblem, options?: SolveOptions): LocationSolution {
  return solveOn(loadJs, problem, options);
}

/** Scores these sites under the problem's model. Its `p` and its constraints on sites are ignored. */
export function evaluate(problem: LocationProblem, sites: ArrayLike<number>): Evaluation {
  return evaluateOn(loadJs, problem, sites);
}

/** The p-median objective as a set function. `steepestDescent` runs it on the fast kernel. */
export function pMedianFunction(input: Pick<Problem, 'costs' | 'weights'>): SetFunction {
  return medianFunction(medianOracle(loadJs, input));
}
