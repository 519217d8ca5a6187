import { Clock } from '../basics/budget';
import { fewer, more } from '../basics/numbers';
import { Costs, Reach } from '../costs/costs';
import { copyFloats, copyInts, Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';

const NOT_LOADED = -1;
/** Entries of one set of lists that are stored, at 12 bytes each. The others are fetched whenever they are needed. */
export const ROOM = 24_000_000;

/** For each site some clients and their costs, fetched on demand. One that is not stored lasts until the next fetch. */
export abstract class Lists {
  start: Ints;
  count: Ints;
  client: Ints;
  cost: Floats;
  /** Whether a list that is wanted only once is stored too. */
  storesAll: boolean = true;
  private size: i32 = 0;
  private passing: i32 = NOT_LOADED;

  constructor(
    private sites: i32,
    private capacity: i32,
  ) {
    this.start = unclearedInts(sites);
    this.count = unclearedInts(sites).fill(NOT_LOADED, 0, sites);
    this.client = unclearedInts(capacity);
    this.cost = unclearedFloats(capacity);
  }

  /** Writes a site's list from `at` on, after making room for it, and returns its length. */
  protected abstract fetch(site: i32, at: i32): i32;

  /** Makes sure that the list is loaded, and returns its length. */
  // @inline
  load(site: i32): i32 {
    return this.count[site] >= 0 ? this.count[site] : this.bring(site, true);
  }

  /** Loads a list that may well not be wanted again. */
  // @inline
  glance(site: i32): i32 {
    return this.count[site] >= 0 ? this.count[site] : this.bring(site, this.storesAll);
  }

  /** Stores a list that was only glanced at, if it is still at hand. */
  keep(site: i32): void {
    if (this.passing !== site || this.size + this.count[site] > ROOM) return;
    this.size += this.count[site];
    this.passing = NOT_LOADED;
  }

  private bring(site: i32, stores: boolean): i32 {
    if (this.passing !== NOT_LOADED) this.count[this.passing] = NOT_LOADED;
    const count = this.fetch(site, this.size);
    this.start[site] = this.size;
    this.count[site] = count;
    this.passing = site;
    if (stores) this.keep(site);
    return count;
  }

  protected reserve(entries: i32): void {
    const needed = this.size + entries;
    if (needed <= this.capacity) return;
    this.capacity = more(fewer(3 * this.capacity, ROOM + (ROOM >> 2)), needed + (needed >> 2));
    this.client = copyInts(unclearedInts(this.capacity), this.client, this.size);
    this.cost = copyFloats(unclearedFloats(this.capacity), this.cost, this.size);
  }

  clear(): void {
    this.count.fill(NOT_LOADED, 0, this.sites);
    this.size = 0;
    this.passing = NOT_LOADED;
  }

  /** Where lists no longer fit, drops them all, so that those in use come back and the others do not. */
  makeRoom(): void {
    if (this.size > ROOM - (ROOM >> 4)) this.clear();
  }
}

/** The clients that each site serves for less than their radius, and their weighted costs. */
export class ReachLists extends Lists {
  private reach: Reach;

  constructor(
    private costs: Costs,
    private weight: Floats,
    private radius: Floats,
    capacity: i32,
    private clock: Clock,
  ) {
    super(costs.sites, capacity);
    this.reach = costs.reach();
  }

  /** Must follow any change of the radii. */
  renew(): void {
    this.clear();
    this.reach.setRadii(this.radius);
  }

  protected fetch(site: i32, at: i32): i32 {
    this.reserve(this.costs.clients);
    const clients = this.client;
    const costs = this.cost;
    const weight = this.weight;
    const radius = this.radius;
    const found = this.reach.list(site, clients, costs, at);
    let end = at;
    for (let k = at; k < at + found; k++) {
      const client = clients[k];
      const cost = costs[k];
      clients[end] = client;
      costs[end] = cost * weight[client];
      end += cost < radius[client] ? 1 : 0;
    }
    this.clock.spend(this.costs.reachWork(found));
    return end - at;
  }
}
