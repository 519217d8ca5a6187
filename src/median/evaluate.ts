import { Effort, Field } from '../../assembly/field';
import type { Backend } from '../kernels/backend';
import { checkScoring } from '../problem/check';
import type { Evaluation, LocationProblem } from '../types';
import { Job } from './job';

/** To score some sites is to solve the problem in which they are required, and no others may open. */
export function evaluateOn(
  loadBackend: () => Backend,
  problem: LocationProblem,
  sites: ArrayLike<number>,
): Evaluation {
  const job = new Job(
    problem,
    ({ capacities }) => capacities === undefined,
    (fields, size) => checkScoring(fields, size, sites),
  );
  job.give([
    [Field.Effort, Effort.Certified],
    [Field.Deadline, Infinity],
    [Field.Scores, 1],
  ]);
  job.run(loadBackend, (kernel, host) => kernel.solve(host));
  return {
    ...job.solution,
    ...job.service,
    clientCosts: job.floats(Field.ClientCosts),
    silhouette: job.number(Field.Silhouette),
  };
}
