import { Field } from '../../assembly/field';
import { checkIndices } from '../checks';
import { InputError } from '../input-error';
import type { Backend } from '../kernels/backend';
import { isPlain } from '../problem/model';
import { checkOptions, EFFORTS } from '../problem/options';
import type { LocationProblem, LocationSolution, SolveOptions } from '../types';
import { Job } from './job';

// In the order of their codes in assembly/field.ts.
const PHASES = ['descent', 'swaps', 'bound', 'search', 'branching'];
const STATUSES = ['optimal', 'finished', 'time-limit'] as const;
/** Each open site needs over a hundred groups of points. */
const MAX_GROUPED_P = 10_000;

/** Runs a MILP solver on the remainder that the job holds. `tell` is `hearSolver` in assembly/exact/solver.ts. */
export type Solver = (job: Job, tell: (bound: number, work: number) => boolean) => void;

/** The plan is in assembly/solve.ts. */
export function solveOn(
  loadBackend: () => Backend,
  problem: LocationProblem,
  options?: SolveOptions,
  solver?: Solver,
): LocationSolution {
  const began = performance.now();
  const { effort, gap, timeLimit, seed, start, onProgress } = checkOptions(options);
  const job = new Job(
    problem,
    (fields) => effort !== 'exact' && isPlain(fields) && Number(fields.p) <= MAX_GROUPED_P,
  );
  if (effort === 'exact' && !solver && job.length(Field.Capacities) > 0)
    throw new InputError(
      "with capacities, the effort 'exact' needs HiGHS: import solve from 'comatroid/highs'",
    );
  job.give([
    [Field.Effort, EFFORTS.indexOf(effort)],
    [Field.WantedGap, gap],
    [Field.Deadline, began + 1000 * timeLimit],
    [Field.Seed, seed],
    [Field.Start, start === undefined ? undefined : checkIndices('start', start, job.costs.sites)],
    [Field.HasSolver, solver ? 1 : 0],
    [Field.Listens, onProgress ? 1 : 0],
  ]);
  // A run that starts again on the other back end takes the same steps, which the caller need not hear twice.
  let heard = 0;
  job.run(
    loadBackend,
    (kernel, host) => {
      let announced = 0;
      job.announce = (): void => {
        if (++announced <= heard) return;
        heard = announced;
        onProgress?.({
          phase: PHASES[job.number(Field.Phase)],
          sites: Array.from(job.ints(Field.Sites)),
          cost: job.number(Field.Cost),
          unserved: job.number(Field.Unserved),
          lowerBound: job.number(Field.LowerBound),
        });
      };
      job.solveRemainder = (...handles): void =>
        solver?.(job, (bound, work) => kernel.hearSolver(...handles, bound, work));
      kernel.solve(host);
    },
    () => heard === 0 || timeLimit === Infinity,
  );
  return resultOf(job);
}

export function resultOf(job: Job): LocationSolution {
  return {
    ...job.solution,
    ...job.service,
    lowerBound: job.number(Field.LowerBound),
    unservedBound: job.number(Field.UnservedBound),
    gap: job.number(Field.Gap),
    status: STATUSES[job.number(Field.Status)],
  };
}
