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
  tolerance: f64;

  constructor(sites: i32, tolerance: f64) {
    this.site = ints(sites);
    this.key = floats(sites);
    this.stranded = floats(sites);
    this.loss = floats(sites);
    this.tolerance = tolerance;
  }
}

function winsTie(queue: Queue, key: f64, a: i32, b: i32): boolean {
  if (key === Infinity) {
    const order = compareUnserved(queue.stranded[a], queue.stranded[b], queue.tolerance);
    if (order !== 0) return order < 0;
    if (queue.loss[a] !== queue.loss[b]) return queue.loss[a] < queue.loss[b];
  }
  return a < b;
}

function sink(queue: Queue, from: i32, site: i32, key: f64): void {
  const keys = queue.key;
  const sites = queue.site;
  const size = queue.size;
  let at = from;
  for (let child = 4 * at + 1; child < size; child = 4 * at + 1) {
    const end = child + 4 < size ? child + 4 : size;
    let least = child;
    let leastKey = keys[child];
    for (let other = child + 1; other < end; other++) {
      const otherKey = keys[other];
      if (otherKey > leastKey) continue;
      if (otherKey < leastKey || winsTie(queue, otherKey, sites[other], sites[least])) {
        least = other;
        leastKey = otherKey;
      }
    }
    if (key < leastKey || (key === leastKey && winsTie(queue, key, site, sites[least]))) break;
    keys[at] = leastKey;
    sites[at] = sites[least];
    at = least;
  }
  keys[at] = key;
  sites[at] = site;
}

function keyOf(queue: Queue, site: i32, stranded: f64, loss: f64): f64 {
  if (stranded === 0 && loss < Infinity) return loss;
  queue.stranded[site] = stranded;
  queue.loss[site] = loss;
  return Infinity;
}

/** Adds a site out of order; `arrange` must follow. */
export function append(queue: Queue, site: i32, stranded: f64, loss: f64): void {
  queue.key[queue.size] = keyOf(queue, site, stranded, loss);
  queue.site[queue.size] = site;
  queue.size++;
}

export function arrange(queue: Queue): void {
  for (let at = (queue.size - 2) >> 2; at >= 0; at--) sink(queue, at, queue.site[at], queue.key[at]);
}

export function updateFirst(queue: Queue, stranded: f64, loss: f64): void {
  const site = queue.site[0];
  sink(queue, 0, site, keyOf(queue, site, stranded, loss));
}

export function removeFirst(queue: Queue): void {
  queue.size--;
  sink(queue, 0, queue.site[queue.size], queue.key[queue.size]);
}
