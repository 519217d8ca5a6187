import type { Highs } from 'highs';
import { OPEN } from '../../assembly/bound/choice';
import { Field } from '../../assembly/field';
import type { Backend } from '../kernels/backend';
import type { Inputs } from '../kernels/inputs';
import { resultOf, type Solver, solveOn } from '../median/solve';
import type { LocationProblem, LocationSolution, SolveOptions } from '../types';
import { addAllottedService } from './allotted-rows';
import { type Left, readLeft } from './left';
import { Milp } from './milp';
import { addNearestService } from './nearest-rows';
import { runHighs } from './run';
import { addSites } from './site-columns';

/** While HiGHS runs: the result if it were ended now, and the milliseconds that it has left. */
export interface Standby {
  solution: LocationSolution;
  timeLeft: number;
}

/** A `Listener` that gets the kernel's fields in place of a solution. */
type Hearer = (bound: number, work: number, answer: Inputs) => boolean;

function close(highs: Highs, left: Left, deadline: number, hear: Hearer): void {
  const milp = new Milp();
  const free = addSites(milp, left);
  // A model with no whole column would be run by other rules.
  if (free.length === 0) milp.addColumn(true, 0);
  const sharesOf = left.hasCapacities ? addAllottedService(milp, left, free) : undefined;
  if (!sharesOf) addNearestService(milp, left, free);
  const open = [...left.state.keys()].filter((site) => left.state[site] === OPEN);
  runHighs(highs, milp, left, deadline, (bound, work, solution) =>
    hear(bound, work, [
      [Field.LeftSites, solution ? open.concat(free.filter((_, column) => solution[column] > 0.5)) : []],
      [Field.LeftShare, solution && sharesOf?.(solution)],
    ]),
  );
}

/** `solve` on this thread, with HiGHS at hand. Once HiGHS has failed, the built-in search goes on without it. */
export function solveWithHighs(
  highs: Highs,
  loadBackend: () => Backend,
  problem: LocationProblem,
  options?: SolveOptions,
  onStandby: (standby?: Standby) => void = () => {},
): LocationSolution {
  let hasFailed = false;
  const solver: Solver = (job, tell) => {
    if (hasFailed) return;
    const deadline = job.number(Field.Deadline);
    const standBy = (): void =>
      onStandby({ solution: resultOf(job), timeLeft: deadline - performance.now() });
    // An error of the kernel's, or of the caller's `onProgress`, is not a failure of HiGHS.
    let ours: { error: unknown } | undefined;
    const hear: Hearer = (bound, work, answer) => {
      try {
        job.give(answer);
        const isDone = ours !== undefined || tell(bound, work);
        standBy();
        return isDone;
      } catch (error) {
        ours = { error };
        return true;
      }
    };
    standBy();
    try {
      close(highs, readLeft(job), deadline, hear);
    } catch {
      hasFailed = true;
    }
    onStandby();
    if (ours) throw ours.error;
  };
  return solveOn(loadBackend, problem, options, solver);
}
