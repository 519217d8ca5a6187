import { Budget } from '../basics/budget';
import { lesser } from '../basics/numbers';
import { Phase } from '../field';
import { markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';
import { Parts } from './apart';
import { Remainder } from './remainder';
import { Solver } from './solver';
import { Tree } from './tree';

/** The work of the first spell of branching. Each that finds a better answer leaves less, which may then fall apart. */
const FIRST_SPELL: f64 = 2e7;
const FIRST_SPELL_PER_PAIR: f64 = 2000;

/** Solves the remainder by parts if it falls apart. Returns it if it does not, unless it is too large. */
function solveApart(problem: Problem, standing: Standing, budget: Budget): Remainder | null {
  if (!standing.hasMultipliers || (problem.capacities !== null && budget.left < Infinity)) return null;
  const mark = markMemory();
  const remainder = new Remainder(problem, standing, budget);
  if (remainder.reduce()) {
    const parts = new Parts(remainder, budget);
    if (!parts.split()) return remainder;
    parts.solve();
  }
  releaseMemory(mark);
  return null;
}

/** Branches in ever longer spells. Once it has had its head start, the host's MILP solver joins in. */
function branch(problem: Problem, standing: Standing, budget: Budget, remainder: Remainder | null): void {
  const tree = new Tree(problem, standing, budget);
  const start = budget.clock.work;
  // A MILP solver cannot keep to a budget.
  let solver = budget.left === Infinity ? (budget.clock.solver as Solver | null) : null;
  let spell = FIRST_SPELL + FIRST_SPELL_PER_PAIR * (remainder ? remainder.pairs.size : problem.clients);
  // Under capacities the tree can come to its end with doubt left about who serves whom.
  let isExplored = false;
  for (; budget.lasts() && !standing.isSettled(); spell *= 2) {
    const before = standing.cost;
    const wait = solver && remainder ? solver.headStart(remainder) - (budget.clock.work - start) : Infinity;
    if (wait <= 0 || (isExplored && wait < Infinity)) {
      (solver as Solver).close(remainder as Remainder, tree);
      // Its margin was set for the old cost. For a far lower one that may be too wide, and it must run again.
      if (standing.cost === before) solver = null;
      budget.clock.look();
    } else if (isExplored) return;
    else isExplored = tree.explore(budget.part(lesser(spell, wait)));
    if (standing.cost < before && !standing.isSettled()) remainder = solveApart(problem, standing, budget);
  }
}

/** Closes the gap that the bound has left. Nothing can be ruled out until the unserved weight is proven. */
export function prove(problem: Problem, standing: Standing, budget: Budget): void {
  if (standing.isSettled() || !standing.unservedIsProven || !budget.lasts()) return;
  standing.enter(Phase.Branching);
  const mark = markMemory();
  const remainder = solveApart(problem, standing, budget);
  if (!standing.isSettled() && budget.lasts()) branch(problem, standing, budget, remainder);
  releaseMemory(mark);
}
