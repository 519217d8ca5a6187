// Reading a matrix again is dear, so a sweep notes a few dozen near sites for each client, to refill the caches from.
// They go into one log in the order found: filing them by client would miss the processor's caches at every entry.
import { insertAmongEight } from 'native/insert';
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from 'native/memory';
import { clearNearest, Nearest } from '../descent/nearest';

/** The limit of a client whose cache was filled in some other way. */
const UNLISTED: f64 = -1;
const BLOCK = 32;

export class Shortlist {
  size: i32 = 0;
  client: Ints;
  site: Ints;
  cost: Floats;
  /** By client: no open site that is not listed costs less. */
  limit: Floats;
  closedSite: i32 = 0;
  /** For a draw: each client's last cached cost, and the entries of a block that beat it. */
  worst: Floats;
  picked: Ints = ints(BLOCK);

  constructor(
    public clients: i32,
    public capacity: i32,
  ) {
    this.client = unclearedInts(capacity);
    this.site = unclearedInts(capacity);
    this.cost = unclearedFloats(capacity);
    this.limit = floats(clients);
    this.worst = floats(clients);
  }
}

export function createShortlist(clients: i32, capacity: i32): Shortlist {
  return new Shortlist(clients, capacity);
}

export function clearShortlist(list: Shortlist): void {
  list.size = 0;
  for (let client = 0; client < list.clients; client++) list.limit[client] = UNLISTED;
}

export function hasRoom(list: Shortlist, entries: i32): boolean {
  return list.size + entries <= list.capacity;
}

// @inline
export function enlist(list: Shortlist, at: i32, client: i32, site: i32, cost: f64): void {
  list.client[at] = client;
  list.site[at] = site;
  list.cost[at] = cost;
}

/** Lists what these clients have cached, and makes the last cost of each its limit. False if there is no room. */
export function enlistCaches(list: Shortlist, nearest: Nearest, firstClient: i32, count: i32): boolean {
  if (!hasRoom(list, 8 * count)) return false;
  for (let client = firstClient; client < firstClient + count; client++) {
    list.limit[client] = nearest.cost[8 * client + 7];
    for (let at = 8 * client; at < 8 * client + 8 && nearest.cost[at] < Infinity; at++) {
      enlist(list, list.size++, client, nearest.site[at], nearest.cost[at]);
    }
  }
  return true;
}

function dropClosed(list: Shortlist, nearest: Nearest): void {
  const open = nearest.open;
  let closedSite = list.closedSite;
  let kept = 0;
  // Closed sites lie at unpredictable places, so this takes no branch on them.
  for (let at = 0; at < list.size; at++) {
    const site = list.site[at];
    const isOpen: i32 = open[site];
    enlist(list, kept, list.client[at], site, list.cost[at]);
    closedSite ^= (closedSite ^ site) & (isOpen - 1);
    kept += isOpen;
  }
  list.size = kept;
  list.closedSite = closedSite;
}

/** Fills in every listed client's cache. One with fewer than eight sites left has no more to gain from the list. */
export function drawShortlist(list: Shortlist, nearest: Nearest, sitesHaveClosed: boolean): void {
  const costs = nearest.cost;
  const sites = nearest.site;
  const limit = list.limit;
  const worst = list.worst;
  const picked = list.picked;
  const clients = list.client;
  const listCosts = list.cost;
  if (sitesHaveClosed) dropClosed(list, nearest);
  for (let client = 0; client < list.clients; client++) {
    worst[client] = limit[client] === UNLISTED ? UNLISTED : Infinity;
    if (limit[client] !== UNLISTED) clearNearest(nearest, client, 1);
  }
  // From the end, where the high sites are: of equally near ones those close last. Most entries are not near enough,
  // so each block is sifted first, with no branch.
  for (let end = list.size; end > 0; end -= BLOCK) {
    const start = end > BLOCK ? end - BLOCK : 0;
    let count = 0;
    for (let at = end - 1; at >= start; at--) {
      picked[count] = at;
      count += listCosts[at] < worst[clients[at]] ? 1 : 0;
    }
    for (let k = 0; k < count; k++) {
      const client = clients[picked[k]];
      insertAmongEight(costs, sites, 8 * client, listCosts[picked[k]], list.site[picked[k]]);
      worst[client] = costs[8 * client + 7];
    }
  }
  for (let client = 0; client < list.clients; client++) {
    if (limit[client] === UNLISTED || costs[8 * client + 7] < Infinity) continue;
    // Places left over say only what the limit does. A finite limit came with eight sites, so one has closed.
    for (let at = 8 * client + 7; at >= 8 * client && costs[at] === Infinity; at--) {
      costs[at] = limit[client];
      sites[at] = list.closedSite;
    }
    limit[client] = UNLISTED;
  }
}

/** Whether the list can help any of the first `count` stale clients. */
export function listsStale(list: Shortlist, nearest: Nearest, count: i32): boolean {
  for (let k = 0; k < count; k++) if (list.limit[nearest.stale[k]] !== UNLISTED) return true;
  return false;
}
