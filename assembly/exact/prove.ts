import { Budget } from '../basics/budget';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { branch } from '../phases/branch';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Parts } from './apart';
import { Remainder } from './remainder';

/** Branching is the quicker on the smallest remainders and on the largest. It has this much work before a MILP solver. */
const HEAD_START: f64 = 2e7;
const HEAD_START_PER_PAIR_SQUARED: f64 = 0.1;

/** Closes the gap that the bound has left: by parts, by the host's MILP solver, or else by branching. */
export function prove(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || !standing.unservedIsProven || !budget.lasts()) return;
  standing.enter(Phase.Branching);
  // A MILP solver's work cannot be counted.
  const solver = budget.left === Infinity ? budget.clock.solver : null;
  for (
    let round = 0, goesOn = standing.hasMultipliers && problem.isPlain && problem.rules.fixesCount;
    goesOn && !standing.isSettled();
    round++
  ) {
    const mark = markMemory();
    const remainder = new Remainder(problem, standing, budget);
    const parts = new Parts(remainder, budget);
    goesOn = false;
    if (remainder.reduce()) {
      const pairs: f64 = remainder.pairs.size;
      if (parts.split()) parts.solve();
      else if (round === 0) {
        // A better answer may leave less, which then falls apart.
        branch(problem, standing, budget.part(HEAD_START + HEAD_START_PER_PAIR_SQUARED * pairs * pairs));
        goesOn = true;
      } else if (solver) solver.close(remainder);
    }
    releaseMemory(mark);
  }
  budget.clock.look();
  branch(problem, standing, budget);
}
