import { Floats, floats, Ints, ints } from 'native/memory';
import { compareUnserved } from '../numbers';

/** A four-way heap of sites, by the weight that closing them strands, then by loss, then by index. */
export class Queue {
  size: i32 = 0;
  site: Ints;
  /** The loss, or Infinity for a site that strands weight: one comparison settles nearly all orders. */
  key: Floats;
  /** By site, and kept only where the key is Infinity. */
  stranded: Floats;
  loss: Floats;

  constructor(
    sites: i32,
    public tolerance: f64,
  ) {
    this.site = ints(sites);
    this.key = floats(sites);
    this.stranded = floats(sites);
    this.loss = floats(sites);
  }
}

/** Whether a site with this key comes before the one at a place. */
// @inline
function precedes(queue: Queue, key: f64, site: i32, place: i32): boolean {
  if (key !== queue.key[place]) return key < queue.key[place];
  const other = queue.site[place];
  if (key === Infinity) {
    const order = compareUnserved(queue.stranded[site], queue.stranded[other], queue.tolerance);
    if (order !== 0) return order < 0;
    if (queue.loss[site] !== queue.loss[other]) return queue.loss[site] < queue.loss[other];
  }
  return site < other;
}

/** The place of the two that comes first, by key and then site, with no branch to mispredict. */
// @inline
function firstOf(keys: Floats, sites: Ints, a: i32, b: i32): i32 {
  const less: i32 = keys[b] < keys[a] ? 1 : 0;
  const noMore: i32 = keys[b] <= keys[a] ? 1 : 0;
  const lower: i32 = sites[b] < sites[a] ? 1 : 0;
  return a + ((b - a) & -(less | (noMore & lower)));
}

function firstChild(queue: Queue, child: i32): i32 {
  const keys = queue.key;
  const sites = queue.site;
  if (child + 4 <= queue.size) {
    const first = firstOf(
      keys,
      sites,
      firstOf(keys, sites, child, child + 1),
      firstOf(keys, sites, child + 2, child + 3),
    );
    if (keys[first] < Infinity) return first;
  }
  let first = child;
  for (let other = child + 1; other < child + 4 && other < queue.size; other++) {
    if (precedes(queue, keys[other], sites[other], first)) first = other;
  }
  return first;
}

function sink(queue: Queue, from: i32, site: i32, key: f64): void {
  let at = from;
  while (4 * at + 1 < queue.size) {
    const child = firstChild(queue, 4 * at + 1);
    if (precedes(queue, key, site, child)) break;
    queue.key[at] = queue.key[child];
    queue.site[at] = queue.site[child];
    at = child;
  }
  queue.key[at] = key;
  queue.site[at] = site;
}

export function keyOf(queue: Queue, site: i32, stranded: f64, loss: f64): f64 {
  if (stranded === 0 && loss < Infinity) return loss;
  queue.stranded[site] = stranded;
  queue.loss[site] = loss;
  return Infinity;
}

/** Adds a site out of order; `arrange` must follow. */
export function append(queue: Queue, site: i32, key: f64): void {
  queue.key[queue.size] = key;
  queue.site[queue.size] = site;
  queue.size++;
}

export function arrange(queue: Queue): void {
  for (let at = (queue.size - 2) >> 2; at >= 0; at--) sink(queue, at, queue.site[at], queue.key[at]);
}

export function updateFirst(queue: Queue, key: f64): void {
  sink(queue, 0, queue.site[0], key);
}

export function removeFirst(queue: Queue): void {
  queue.size--;
  sink(queue, 0, queue.site[queue.size], queue.key[queue.size]);
}
