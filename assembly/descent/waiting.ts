// With very many sites, taking them in order of loss misses the processor's caches at every step. So most wait
// outside the queue, in an order that follows the clients', and enter it in batches that are evaluated in that order.
import { Floats, floats, Ints, ints } from 'native/memory';
import { insertSorted } from './nearest';
import { Service } from './service';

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
  site: Ints;
  count: i32 = 0;
  /** Every site with a key up to this is in the queue, once `next` has reached `count`. */
  threshold: f64 = 0;
  next: i32 = 0;
  sampleKey: Floats = floats(RANK);
  sampleSite: Ints = ints(RANK);

  constructor(sites: i32) {
    this.key = floats(sites);
    this.site = ints(sites);
    for (let site = 0; site < sites; site++) this.key[site] = NOT_WAITING;
  }
}

/** Lists the sites that have a key, each of which serves someone, by a client of theirs. */
export function lineUp(waiting: Waiting, service: Service, sites: i32): void {
  const siteAt = service.nearest.stale;
  for (let client = 0; client < service.clients; client++) siteAt[client] = -1;
  for (let site = 0; site < sites; site++)
    if (waiting.key[site] !== NOT_WAITING) siteAt[service.head[site]] = site;
  for (let client = 0; client < service.clients; client++) {
    if (siteAt[client] >= 0) waiting.site[waiting.count++] = siteAt[client];
  }
  waiting.next = waiting.count;
}

/** Sets a higher threshold, once the queue is empty. False if no site waits. */
export function startBatch(waiting: Waiting): boolean {
  let count = 0;
  for (let at = 0; at < waiting.count; at++) {
    if (waiting.key[waiting.site[at]] >= 0) waiting.site[count++] = waiting.site[at];
  }
  waiting.count = count;
  waiting.next = 0;
  for (let k = 0; k < RANK; k++) waiting.sampleKey[k] = Infinity;
  for (let k = 0; k < SAMPLE && count > FEW; k++) {
    const key = waiting.key[waiting.site[k * (count >> 8)]];
    if (key < waiting.sampleKey[RANK - 1])
      insertSorted(waiting.sampleKey, waiting.sampleSite, 0, RANK - 1, key, 0);
  }
  waiting.threshold = waiting.sampleKey[RANK - 1];
  return count > 0;
}
