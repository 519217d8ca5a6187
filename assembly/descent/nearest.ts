import { Bytes, Floats, Ints } from 'native/memory';

/**
 * Each client's `depth` nearest sites, ascending, among those that were open when a cost source filled them in.
 * No other site costs less than the last one. Unused places cost Infinity.
 */
export class Nearest {
  constructor(
    public depth: i32,
    public open: Bytes,
    public cost: Floats,
    public site: Ints,
    /** The clients that a source is asked to fill in again. */
    public stale: Ints,
  ) {}
}

export function createNearest(depth: i32, open: Bytes, cost: Floats, site: Ints, stale: Ints): Nearest {
  return new Nearest(depth, open, cost, site, stale);
}

export function clearNearest(nearest: Nearest, firstClient: i32, count: i32): void {
  const cost = nearest.cost;
  const end = (firstClient + count) * nearest.depth;
  for (let at = firstClient * nearest.depth; at < end; at++) cost[at] = Infinity;
}

/** Puts a cost into the ascending places first..last, after any equal ones, over the one at `last`. */
export function insertSorted(costs: Floats, sites: Ints, first: i32, last: i32, cost: f64, site: i32): void {
  let at = last;
  for (; at > first && costs[at - 1] > cost; at--) {
    costs[at] = costs[at - 1];
    sites[at] = sites[at - 1];
  }
  costs[at] = cost;
  sites[at] = site;
}

export function offer(nearest: Nearest, client: i32, cost: f64, site: i32): void {
  const first = client * nearest.depth;
  const last = first + nearest.depth - 1;
  if (cost < nearest.cost[last]) insertSorted(nearest.cost, nearest.site, first, last, cost, site);
}
