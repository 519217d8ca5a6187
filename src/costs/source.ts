import type { Nearest } from '../../assembly/descent/nearest';
import type { Bytes, Floats, Ints } from '../kernels/arrays';
import type { Backend, Handle } from '../kernels/backend';

/** Both sides' view of the kernel's cache of each client's nearest open sites. */
export interface NearestCache {
  handle: Handle<Nearest>;
  open: Bytes;
  cost: Floats;
  site: Ints;
  stale: Ints;
}

/** Room for one index and one cost for each client. */
export interface Listing {
  index: Ints;
  cost: Floats;
}

/** Nested groups of sites that lie near each other. A number from 0 is a site, and a negative one a group. */
export interface SiteGroups {
  tops: number[];
  split(group: number): number[];
  /** As a source's `reach`, with costs that no site of the group goes below. */
  reach(group: number): number;
}

/** All that the algorithms ask about costs. A source knows nothing of weights, constraints or the cutoff. */
export interface CostSource {
  /** How many of its nearest sites each client caches. */
  readonly depth: number;
  /** The caller's index of each client, where the source numbers them in an order of its own. */
  readonly order?: Int32Array;
  /** Fills in every client's nearest open sites. */
  fill(cache: NearestCache): void;
  /** Fills in at least the first `count` stale clients. Since `fill`, sites have only closed, and `assign` saw only the open set. */
  refill(cache: NearestCache, count: number, openCount: number): void;
  /**
   * Writes each client's nearest of the ascending `sites`, the lowest on a tie. `into` starts at -1 and Infinity.
   * `cache` is given if they are the sites that a descent left open in it.
   */
  assign(sites: readonly number[], into: Listing, cache?: NearestCache): void;
  /**
   * Returns a function that lists the clients that a site serves for less than their radius, perhaps with some
   * others, and counts them. It is good until the radii change.
   */
  reach(radius: Floats, into: Listing): (site: number) => number;
  /** It is good until the next call of any other method, and spoils what `reach` returned. */
  groupSites?(radius: Floats, into: Listing): SiteGroups;
  /** The work, in about nanoseconds, of one site's reach with this many clients. */
  reachWork(count: number): number;
  /** Checks every cost, and gives sites among which one has an infinite cost for each client that has any. */
  doubtfulSites(): Iterable<number>;
}

export interface CheckedCosts {
  sites: number;
  clients: number;
  open(backend: Backend): CostSource;
}

export function markAllStale(cache: NearestCache): void {
  const stale = cache.stale.view;
  for (let client = 0; client < stale.length; client++) stale[client] = client;
}

/** The sites that are open, as an ascending list that catches up with closings. */
export class OpenList {
  count = 0;

  constructor(readonly sites: Ints) {}

  reset(open: Bytes): void {
    const sites = this.sites.view;
    for (let site = 0; site < sites.length; site++) sites[site] = site;
    this.count = sites.length;
    this.update(open);
  }

  update(open: Bytes): void {
    const sites = this.sites.view;
    const isOpen = open.view;
    let count = 0;
    for (let k = 0; k < this.count; k++) {
      sites[count] = sites[k];
      count += isOpen[sites[k]];
    }
    this.count = count;
  }
}
