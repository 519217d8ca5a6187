// What the plans of all models settle before they bound.
import { Budget } from '../basics/budget';
import { range } from '../basics/int-list';
import { above } from '../basics/numbers';
import { Graph } from '../costs/graph/graph';
import { Pairs } from '../costs/pairs';
import { tabulate } from '../costs/table';
import { Effort } from '../field';
import { Problem } from '../problem/problem';

/** A graph is tabulated if it has so few pairs, that takes so little work, and a pair takes this much. */
const MOST_TABULATED: f64 = 4e6;
const MOST_TABULATING_WORK: f64 = 6e9;
const DEAR_PAIR: f64 = 500;
/** Up to this many pairs the default effort branches, with this much work. */
const SMALL_PAIRS: f64 = 250_000;
const SMALL_WORK: f64 = 1e9;
const SMALL_CAPACITATED_WORK: f64 = 5e9;

/** Where a cost is dear to find and there are few pairs, finds them all once. */
export function tabulateGraph(problem: Problem, budget: Budget): void {
  const costs = problem.costs;
  if (!(costs instanceof Graph) || costs.pairs > MOST_TABULATED || !budget.lasts()) return;
  if (problem.isPlain && costs.reachWork(costs.clients) < DEAR_PAIR * costs.clients) return;
  if (costs.reachWork(costs.clients) * costs.sites > MOST_TABULATING_WORK) return;
  const table = tabulate(
    costs,
    range(costs.sites),
    range(costs.clients),
    above(problem.cutoff),
    Infinity,
    budget,
  );
  if (table) problem.costs = new Pairs(table);
}

/** What may go to branching: all at 'exact', and otherwise some on a small problem. */
export function branchingBudget(problem: Problem, budget: Budget, effort: Effort): Budget {
  if (effort === Effort.Exact) return budget;
  return budget.part(
    problem.costs.pairs > SMALL_PAIRS ? 0 : problem.capacities ? SMALL_CAPACITATED_WORK : SMALL_WORK,
  );
}
