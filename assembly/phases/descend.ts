import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { fewer, greater, lesser, Sum } from '../basics/numbers';
import { selectLeast } from '../basics/order';
import { Descent } from '../descent/descent';
import { QuotaGate } from '../descent/gates';
import { Floats, markMemory, releaseMemory } from '../native/memory';
import { Outcome } from '../problem/outcome';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** A cheap bound. Losses only grow, so closing sites adds at least the least first losses. */
function firstLossBound(problem: Problem, unserved: f64, startCost: f64, losses: Floats): f64 {
  const allowance = problem.allowance(unserved);
  const leastCost = problem.leastCosts();
  let dearestDropped: f64 = -1;
  for (let client = 0; client < problem.clients; client++) {
    const weight = problem.weight[client];
    if (weight > 0 && weight <= allowance && leastCost[client] < Infinity)
      dearestDropped = greater(dearestDropped, leastCost[client]);
  }
  // A client that may be dropped can lower the cost, and then losses tell nothing.
  if (dearestDropped >= 0) return startCost * (1 - 1e-15) - allowance * dearestDropped * (1 + 1e-15);

  const free = new IntList(problem.sites).copy(problem.rules.free);
  const closings = free.size + problem.rules.required.size - problem.rules.most;
  selectLeast(free.items, losses, 0, free.size, closings);
  const bound = new Sum();
  bound.add(startCost);
  let isExact = Number.isSafeInteger(startCost);
  for (let k = 0; k < closings; k++) {
    bound.add(losses[free.items[k]]);
    if (!Number.isSafeInteger(losses[free.items[k]])) isExact = false;
  }
  if (isExact && Number.isSafeInteger(bound.value())) return bound.value();
  return lesser(bound.value(), Number.MAX_VALUE) * (1 - 1e-15);
}

/** How many of the sites were open, on the way down, where the cost with their opening costs was least. */
function bestCount(problem: Problem, descent: Descent, left: i32): i32 {
  const removed = descent.removed;
  const best = new Outcome();
  const outcome = new Outcome();
  let count = left;
  let opening: f64 = 0;
  for (let k = removed.size; k >= 0 && left + removed.size - k <= problem.rules.most; k--) {
    if (k < removed.size) opening += problem.openingCost(removed.items[k]);
    outcome.cost = descent.curve[k] + opening;
    outcome.unserved = descent.unservedCurve[k];
    if (!outcome.beats(best.cost, best.unserved, problem.tolerance)) continue;
    best.take(outcome);
    count = left + removed.size - k;
  }
  return fewer(count, problem.rules.most);
}

/**
 * The first answer, by steepest descent. Returns the free sites, from those that it left open to the one that it closed
 * first: the first few are spread like the demand.
 */
export function descend(problem: Problem, standing: Standing, budget: Budget): IntList {
  const rules = problem.rules;
  const latestFirst = new IntList(rules.free.size);
  const mark = markMemory();
  const nearest = problem.costs.nearest(problem.allowedSites());
  problem.learnLeastCosts(nearest);
  const descent = new Descent(problem, nearest, rules.free.size - rules.toChoose);
  const losses = descent.firstLosses();
  const left = descent.run(rules.least, new QuotaGate(rules), budget);
  for (let k = 0; k < left.size; k++) if (rules.group[left.items[k]] >= 0) latestFirst.push(left.items[k]);
  for (let k = descent.removed.size - 1; k >= 0; k--) latestFirst.push(descent.removed.items[k]);
  if (!rules.fixesCount) rules.p = bestCount(problem, descent, left.size);
  // A descent that was cut short may leave too many sites, in all or in a quota.
  const truth = standing.evaluate(rules.mend(left.size > rules.p ? left.scattered() : latestFirst, rules.p));
  standing.unservedBound = greater(standing.unservedBound, problem.unservable());
  const bound = firstLossBound(problem, truth.unserved, descent.curve[0], losses);
  standing.lowerBound = greater(standing.lowerBound, bound);
  standing.offer(truth.sites);
  releaseMemory(mark);
  return latestFirst;
}
