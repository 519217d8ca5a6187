// Takes the caller's problem from the host, which has checked it.
import { IntList } from '../basics/int-list';
import { readCount, readFloats, readInts } from '../basics/read';
import { Costs } from '../costs/costs';
import { readCosts } from '../costs/read';
import { Field } from '../field';
import { Host } from '../native/host';
import { Floats, ints, markMemory, releaseMemory, unclearedFloats } from '../native/memory';
import { Capacities } from './capacities';
import { Problem } from './problem';
import { Rules } from './rules';

/** A value for each client, in the order of the costs. */
export function readByClient(host: Host, field: Field, costs: Costs): Floats {
  const order = costs.order;
  if (!order) return readFloats(host, field);
  const values = unclearedFloats(costs.clients);
  const mark = markMemory();
  const given = readFloats(host, field);
  for (let client = 0; client < costs.clients; client++) values[client] = given[order[client]];
  releaseMemory(mark);
  return values;
}

function readRules(host: Host, sites: i32): Rules {
  const group = host.length(Field.Group) > 0 ? readInts(host, Field.Group) : ints(sites);
  const min = readInts(host, Field.GroupMin);
  return new Rules(
    sites,
    readCount(host, Field.P),
    group,
    host.length(Field.GroupMin),
    min,
    readInts(host, Field.GroupMax),
  );
}

function readCapacities(host: Host, problem: Problem): Capacities {
  const load = host.length(Field.Loads) > 0 ? readByClient(host, Field.Loads, problem.costs) : problem.weight;
  const capacities = new Capacities(readFloats(host, Field.Capacities), load, host.number(Field.Split) !== 0);
  if (!capacities.isSplit) capacities.roundRooms(problem.sites, problem.clients);
  return capacities;
}

/** The sites from which the caller wants the search to start, if any. */
export function readStart(host: Host): IntList {
  const start = new IntList(host.length(Field.Start));
  start.size = host.length(Field.Start);
  if (start.size > 0) host.readInts(Field.Start, start.items);
  return start;
}

export function readProblem(host: Host): Problem {
  const costs = readCosts(host);
  const weight =
    host.length(Field.Weights) > 0
      ? readByClient(host, Field.Weights, costs)
      : unclearedFloats(costs.clients).fill(1, 0, costs.clients);
  const problem = new Problem(costs, weight, readRules(host, costs.sites));
  problem.cutoff = host.number(Field.Cutoff);
  problem.tolerance = host.number(Field.Tolerance);
  problem.objective = readCount(host, Field.Objective);
  if (host.length(Field.OpeningCosts) > 0) problem.setOpeningCosts(readFloats(host, Field.OpeningCosts));
  if (host.length(Field.Capacities) > 0) problem.capacities = readCapacities(host, problem);
  return problem;
}
