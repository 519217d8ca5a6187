import { type Backend, withBackend } from '../kernels/backend';
import { checkProblem } from '../problem/check';
import { checkOptions } from '../problem/options';
import type { BoundedSolution, Problem, SolveOptions } from '../types';
import { Budget, Stop } from './budget';
import { Instance } from './instance';
import { Run } from './run';

/** Runs a step, and says whether it stopped for lack of time. */
function runsOutOfTime(step: () => void): boolean {
  try {
    step();
    return false;
  } catch (error) {
    if (error instanceof Stop) return error.timeIsUp;
    throw error;
  }
}

export function solveOn(
  loadBackend: () => Backend,
  problem: Problem,
  options?: SolveOptions,
): BoundedSolution {
  const start = performance.now();
  const checkedOptions = checkOptions(options);
  const checked = checkProblem(problem);
  return withBackend(loadBackend, (backend) => {
    const budget = new Budget(start + 1000 * checkedOptions.timeLimit);
    const run = new Run(new Instance(backend, checked), budget, checkedOptions);
    const timeIsUp = runsOutOfTime(() => run.proceed());
    if (timeIsUp) runsOutOfTime(() => run.search?.salvage());
    return run.standing.result(timeIsUp);
  });
}
