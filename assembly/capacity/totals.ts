// What follows from the totals of room and load alone, wherever the sites and clients are.
import { IntList } from '../basics/int-list';
import { greater, lesser, Sum } from '../basics/numbers';
import { Choice } from '../bound/choice';
import { Knapsack } from '../bound/knapsack';
import { Capacities } from '../problem/capacities';
import { Problem } from '../problem/problem';
import { Standing } from '../problem/standing';

/** A feasible choice of sites with the most room. */
export function roomiest(problem: Problem): IntList {
  const room = (problem.capacities as Capacities).room;
  const choice = new Choice(problem.rules);
  for (let site = 0; site < problem.sites; site++)
    choice.price[site] = -greater(lesser(room[site], 1e300), Number.MIN_VALUE);
  choice.restrict();
  choice.choose();
  return choice.chosen;
}

export function roomOf(problem: Problem, sites: IntList): f64 {
  const total = new Sum();
  for (let k = 0; k < sites.size; k++) total.add((problem.capacities as Capacities).room[sites.items[k]]);
  return total.value();
}

/** Of the clients that have some weight, and that some site can reach. */
export function loadOf(problem: Problem): f64 {
  const least = problem.leastCosts();
  const total = new Sum();
  for (let client = 0; client < problem.clients; client++)
    if (problem.weight[client] > 0 && least[client] < Infinity)
      total.add((problem.capacities as Capacities).load[client]);
  return total.value();
}

/** No more weight is served than fits in the roomiest sites together, and no client that is too large for each. */
export function boundUnserved(problem: Problem, standing: Standing, roomiest: IntList): void {
  const capacities = problem.capacities as Capacities;
  const least = problem.leastCosts();
  const allowed = problem.allowedSites();
  let largest: f64 = 0;
  for (let site = 0; site < problem.sites; site++)
    if (allowed[site] !== 0) largest = greater(largest, capacities.room[site]);
  const knapsack = new Knapsack(problem.clients, problem.weight, capacities.load);
  const unserved = new Sum();
  const fitting = new Sum();
  for (let client = 0; client < problem.clients; client++) {
    if (least[client] === Infinity || !capacities.fits(client, largest)) unserved.add(problem.weight[client]);
    else if (problem.weight[client] > 0) {
      knapsack.items.push(client);
      fitting.add(problem.weight[client]);
    }
  }
  const room = roomOf(problem, roomiest) * (1 + 1e-14);
  const inParts = knapsack.pack(room);
  const served = capacities.isSplit ? inParts : knapsack.packWhole(room, inParts);
  const excess = greater(0, fitting.value() * (1 - 2e-14) - served);
  // Shares within rounding error of fitting count as served.
  if (excess > problem.tolerance) unserved.add(problem.tolerance === 0 ? Math.ceil(excess) : excess);
  standing.raiseUnservedBound(unserved.value());
}

/** For 'cover'. Where everyone in reach is served, their load needs at least this much of the cheapest room. */
export function boundOpening(problem: Problem, standing: Standing): void {
  if (problem.allowance(standing.leastUnserved) > 0) return;
  const room = (problem.capacities as Capacities).room;
  const allowed = problem.allowedSites();
  let rate: f64 = Infinity;
  for (let site = 0; site < problem.sites; site++)
    if (allowed[site] !== 0 && room[site] > 0) rate = lesser(rate, problem.openingCost(site) / room[site]);
  const bound = rate < Infinity ? rate * loadOf(problem) * (1 - 2e-10) : 0;
  standing.raiseBound(problem.opensWhole ? Math.ceil(bound) : bound);
}
