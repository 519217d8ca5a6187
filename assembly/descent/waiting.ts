// With very many sites, taking them in order of loss misses the processor's caches at every step. So most wait
// outside the queue, in an order that follows the clients', and enter it in batches that are evaluated in that order.
import { IntList } from '../basics/int-list';
import { insertSorted } from '../basics/order';
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from '../native/memory';

/** The key of a site that is in the queue, closed or kept. A real key is never negative. */
export const NOT_WAITING: f64 = -1;

/** So few sites all enter the queue at once. */
const FEW = 16384;
/** A batch takes the keys up to the RANK-th least of a sample: about one site in eight. */
const SAMPLE = 256;
const RANK = 32;

export class Waiting {
  /** By site: a lower bound on its key in the queue. */
  key: Floats;
  sites: IntList;
  /** Every site with a key up to this is in the queue, once `next` has passed all sites. */
  threshold: f64 = 0;
  next: i32 = 0;
  private sampleKey: Floats = floats(RANK);
  private sampleSite: Ints = ints(RANK);

  constructor(private siteCount: i32) {
    this.key = unclearedFloats(siteCount).fill(NOT_WAITING, 0, siteCount);
    this.sites = new IntList(siteCount);
  }

  /** Lists the sites that have a key, by a client of theirs. Those with none have a key for their opening cost alone. */
  lineUp(clientOf: Ints, clients: i32): void {
    const siteAt = unclearedInts(clients).fill(-1, 0, clients);
    for (let site = 0; site < this.siteCount; site++) {
      if (this.key[site] === NOT_WAITING) continue;
      if (clientOf[site] < 0) this.sites.push(site);
      else siteAt[clientOf[site]] = site;
    }
    for (let client = 0; client < clients; client++) if (siteAt[client] >= 0) this.sites.push(siteAt[client]);
    this.next = this.sites.size;
  }

  /** Sets a higher threshold, once the queue is empty. False if no site waits. */
  startBatch(): boolean {
    const sites = this.sites.items;
    let count = 0;
    for (let at = 0; at < this.sites.size; at++) if (this.key[sites[at]] >= 0) sites[count++] = sites[at];
    this.sites.size = count;
    this.next = 0;
    this.sampleKey.fill(Infinity, 0, RANK);
    for (let k = 0; k < SAMPLE && count > FEW; k++) {
      const key = this.key[sites[k * (count >> 8)]];
      if (key < this.sampleKey[RANK - 1]) insertSorted(this.sampleKey, this.sampleSite, 0, RANK - 1, key, 0);
    }
    this.threshold = this.sampleKey[RANK - 1];
    return count > 0;
  }
}
