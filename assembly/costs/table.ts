import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { SparseRows } from '../basics/sparse';
import { floats, ints } from '../native/memory';
import { Costs } from './costs';

/**
 * The pairs of some sites and some clients that cost less than `limit`, numbered by their places in those lists. Null
 * if they are more than `most`, or if time is up.
 */
export function tabulate(
  costs: Costs,
  sites: IntList,
  clients: IntList,
  limit: f64,
  most: f64,
  budget: Budget,
): SparseRows | null {
  const radius = floats(costs.clients);
  const place = ints(costs.clients);
  for (let k = 0; k < clients.size; k++) {
    radius[clients.items[k]] = limit;
    place[clients.items[k]] = k;
  }
  const reach = costs.reach();
  reach.setRadii(radius);
  budget.spend(10.0 * costs.clients);
  const table = new SparseRows(sites.size, clients.size, 0);
  let size = 0;
  for (let row = 0; row < sites.size; row++) {
    table.reserve(size, costs.clients);
    const start = size;
    const end = start + reach.list(sites.items[row], table.column, table.value, start);
    for (let at = start; at < end; at++) {
      const client = table.column[at];
      table.column[size] = place[client];
      table.value[size] = table.value[at];
      size += table.value[at] < radius[client] ? 1 : 0;
    }
    table.start[row + 1] = size;
    budget.spend(costs.reachWork(end - start));
    if (size > most || budget.clock.timeIsUp) return null;
  }
  return table;
}
