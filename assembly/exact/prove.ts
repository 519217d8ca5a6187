import { Budget } from '../basics/budget';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { branch } from '../phases/branch';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Parts } from './apart';
import { Remainder } from './remainder';

/** The work of a first spell of branching. It settles a small remainder, and may find an answer that leaves less. */
const HEAD_START: f64 = 2e7;
const HEAD_START_PER_PAIR: f64 = 2000;
/** A MILP solver's time grows as the square of its rows, and with few open sites branching is far quicker. This is about a tenth of that time. */
const HEAD_START_PER_ROW_SQUARED: f64 = 2;

/** Closes the gap that the bound has left: by parts, by the host's MILP solver, or else by branching. */
export function prove(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || !standing.unservedIsProven || !budget.lasts()) return;
  standing.enter(Phase.Branching);
  // A MILP solver's work cannot be counted.
  const solver = budget.left === Infinity ? budget.clock.solver : null;
  for (let round = 0, goesOn = standing.hasMultipliers; goesOn && !standing.isSettled(); round++) {
    const mark = markMemory();
    const remainder = new Remainder(problem, standing, budget);
    const parts = new Parts(remainder, budget);
    goesOn = false;
    if (remainder.reduce()) {
      if (parts.split()) parts.solve();
      else if (round === 0 && !(solver && solver.isEager)) {
        const rows = solver ? remainder.closeCalls : 0;
        const work = HEAD_START_PER_PAIR * remainder.pairs.size + HEAD_START_PER_ROW_SQUARED * rows * rows;
        branch(problem, standing, budget.part(HEAD_START + work));
        goesOn = true;
      } else if (solver) solver.close(remainder);
    }
    releaseMemory(mark);
  }
  budget.clock.look();
  branch(problem, standing, budget);
}
