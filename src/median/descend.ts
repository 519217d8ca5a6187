import { Field } from '../../assembly/field';
import type { Backend } from '../kernels/backend';
import { refuseModels } from '../problem/check';
import type { DescentSolution, Problem } from '../types';
import { Job } from './job';

export function descendOn(loadBackend: () => Backend, problem: Problem): DescentSolution {
  refuseModels(problem);
  const job = new Job(problem);
  job.run(loadBackend, (kernel, host) => kernel.descend(host));
  const { sites, cost, assignment, unserved, backend } = job.solution;
  const curve = job.floats(Field.Curve);
  const unservedCurve = job.floats(Field.UnservedCurve);
  curve[curve.length - 1] = cost;
  unservedCurve[curve.length - 1] = unserved;
  return {
    sites,
    cost,
    assignment,
    unserved,
    backend,
    removed: job.ints(Field.Removed),
    curve,
    unservedCurve,
  };
}
