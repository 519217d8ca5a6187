import { insertSorted } from '../basics/order';
import type { Floats, Ints } from './memory';

export function insertAmongEight(
  costs: Floats,
  sites: Ints,
  start: number,
  cost: number,
  site: number,
): void {
  if (cost < costs[start + 7]) insertSorted(costs, sites, start, start + 7, cost, site);
}
