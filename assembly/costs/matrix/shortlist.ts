// Reading a matrix again is dear, so a sweep notes a few dozen near sites for each client, to refill the caches from.
// They go into one log in the order found: filing them by client would miss the processor's caches at every entry.
import { IntList } from '../../basics/int-list';
import { insertAmongEight } from '../../native/insert';
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from '../../native/memory';
import { Nearest } from '../nearest';

/** The limit of a client whose cache was filled in some other way. */
const UNLISTED: f64 = -1;
const BLOCK = 32;

export class Shortlist {
  size: i32 = 0;
  /** By client: no open site that is not listed costs less. */
  limit: Floats;
  private client: Ints;
  private site: Ints;
  private cost: Floats;
  private closedSite: i32 = 0;
  /** For a draw: each client's last cached cost, and the entries of a block that beat it. */
  private worst: Floats;
  private picked: Ints = ints(BLOCK);

  constructor(
    private clients: i32,
    private capacity: i32,
  ) {
    this.client = unclearedInts(capacity);
    this.site = unclearedInts(capacity);
    this.cost = unclearedFloats(capacity);
    this.limit = floats(clients);
    this.worst = floats(clients);
  }

  clear(): void {
    this.size = 0;
    this.limit.fill(UNLISTED, 0, this.clients);
  }

  hasRoom(entries: i32): boolean {
    return this.size + entries <= this.capacity;
  }

  // @inline
  put(at: i32, client: i32, site: i32, cost: f64): void {
    this.client[at] = client;
    this.site[at] = site;
    this.cost[at] = cost;
  }

  /** Lists what these clients have cached, and makes the last cost of each its limit. False if there is no room. */
  addCaches(nearest: Nearest, firstClient: i32, count: i32): boolean {
    if (!this.hasRoom(8 * count)) return false;
    for (let client = firstClient; client < firstClient + count; client++) {
      this.limit[client] = nearest.cost[8 * client + 7];
      for (let at = 8 * client; at < 8 * client + 8 && nearest.cost[at] < Infinity; at++)
        this.put(this.size++, client, nearest.site[at], nearest.cost[at]);
    }
    return true;
  }

  dropClosed(nearest: Nearest): void {
    const open = nearest.open;
    let closedSite = this.closedSite;
    let kept = 0;
    // Closed sites lie at unpredictable places, so this takes no branch on them.
    for (let at = 0; at < this.size; at++) {
      const site = this.site[at];
      const isOpen: i32 = open[site];
      this.put(kept, this.client[at], site, this.cost[at]);
      closedSite ^= (closedSite ^ site) & (isOpen - 1);
      kept += isOpen;
    }
    this.size = kept;
    this.closedSite = closedSite;
  }

  /** Fills in every listed client's cache. One with fewer than eight sites left has no more to gain from the list. */
  draw(nearest: Nearest): void {
    const costs = nearest.cost;
    const sites = nearest.site;
    const limit = this.limit;
    const worst = this.worst;
    const picked = this.picked;
    const clients = this.client;
    const listCosts = this.cost;
    for (let client = 0; client < this.clients; client++) {
      worst[client] = limit[client] === UNLISTED ? UNLISTED : Infinity;
      if (limit[client] !== UNLISTED) nearest.clear(client, 1);
    }
    // From the end, where the high sites are. Most entries are not near enough, so each block is sifted first, with
    // no branch.
    for (let end = this.size; end > 0; end -= BLOCK) {
      const start = end > BLOCK ? end - BLOCK : 0;
      let count = 0;
      for (let at = end - 1; at >= start; at--) {
        picked[count] = at;
        count += listCosts[at] < worst[clients[at]] ? 1 : 0;
      }
      for (let k = 0; k < count; k++) {
        const client = clients[picked[k]];
        insertAmongEight(costs, sites, 8 * client, listCosts[picked[k]], this.site[picked[k]]);
        worst[client] = costs[8 * client + 7];
      }
    }
    for (let client = 0; client < this.clients; client++) {
      if (limit[client] === UNLISTED || costs[8 * client + 7] < Infinity) continue;
      // Places left over say only what the limit does. A finite limit came with eight sites, so one has closed.
      for (let at = 8 * client + 7; at >= 8 * client && costs[at] === Infinity; at--) {
        costs[at] = limit[client];
        sites[at] = this.closedSite;
      }
      limit[client] = UNLISTED;
    }
  }

  listsAny(clients: IntList): boolean {
    for (let k = 0; k < clients.size; k++) if (this.limit[clients.items[k]] !== UNLISTED) return true;
    return false;
  }
}
