// Steepest descent (Il'ev and Linker 2002), lazily: losses only grow, so only the least is evaluated again.
import { Bytes, Floats, Ints } from 'native/memory';
import { Nearest } from './nearest';
import { append, arrange, keyOf, Queue, removeFirst, updateFirst } from './queue';
import { close, evaluate, Service } from './service';
import { lineUp, NOT_WAITING, startBatch, Waiting } from './waiting';

export class Descent {
  queue: Queue;
  waiting: Waiting;
  closings: i32 = 0;
  evaluations: f64 = 0;
  /** Sites of no loss close first and in order, so one scan takes them, and only the others are queued. */
  scanned: i32 = 0;

  constructor(
    public sites: i32,
    public service: Service,
    tolerance: f64,
    /** Sites that never close. */
    public kept: Bytes,
    public removed: Ints,
    public curve: Floats,
    public unservedCurve: Floats,
  ) {
    this.queue = new Queue(sites, tolerance);
    this.waiting = new Waiting(sites);
    record(this);
  }
}

export function createService(
  sites: i32,
  clients: i32,
  nearest: Nearest,
  weight: Floats,
  cutoff: f64,
): Service {
  return new Service(sites, clients, nearest, weight, cutoff);
}

export function createDescent(
  sites: i32,
  service: Service,
  tolerance: f64,
  kept: Bytes,
  removed: Ints,
  curve: Floats,
  unservedCurve: Floats,
): Descent {
  return new Descent(sites, service, tolerance, kept, removed, curve, unservedCurve);
}

function record(descent: Descent): void {
  descent.curve[descent.closings] = descent.service.cost.value();
  descent.unservedCurve[descent.closings] = descent.service.unserved.value();
}

function skipScanned(descent: Descent): void {
  descent.scanned++;
  if (descent.scanned === descent.sites) lineUp(descent.waiting, descent.service, descent.sites);
}

function freshKey(descent: Descent, site: i32): f64 {
  evaluate(descent.service, site);
  descent.evaluations++;
  return keyOf(descent.queue, site, descent.service.stranded, descent.service.loss);
}

/** Moves the batch into the queue. Returns a site whose stale clients must be filled in first, or -1. */
function admitBatch(descent: Descent): i32 {
  const waiting = descent.waiting;
  for (; waiting.next < waiting.count; waiting.next++) {
    const site = waiting.site[waiting.next];
    if (waiting.key[site] > waiting.threshold) continue;
    if (waiting.threshold < Infinity) {
      waiting.key[site] = freshKey(descent, site);
      if (waiting.key[site] > waiting.threshold) continue;
      if (descent.service.staleCount > 0) return site;
    }
    append(descent.queue, site, waiting.key[site]);
    waiting.key[site] = NOT_WAITING;
  }
  arrange(descent.queue);
  return -1;
}

/** The site of least loss, or one with stale clients that may be it; -1 if none is left. */
function findLeast(descent: Descent): i32 {
  const queue = descent.queue;
  const waiting = descent.waiting;
  for (; descent.scanned < descent.sites; skipScanned(descent)) {
    const site = descent.scanned;
    if (descent.service.nearest.open[site] === 0 || descent.kept[site] !== 0) continue;
    const key = freshKey(descent, site);
    if (key === 0) return site;
    waiting.key[site] = key;
  }
  do {
    const stale = waiting.next < waiting.count ? admitBatch(descent) : -1;
    if (stale >= 0) return stale;
    while (queue.size > 0) {
      const site = queue.site[0];
      const key = freshKey(descent, site);
      if (key > waiting.threshold) {
        removeFirst(queue);
        waiting.key[site] = key;
        continue;
      }
      updateFirst(queue, key);
      if (queue.site[0] === site) return site;
    }
  } while (startBatch(waiting));
  return -1;
}

/** Closes the site that `advance` returned, or keeps it for good. */
export function decide(descent: Descent, site: i32, closes: boolean): void {
  if (descent.scanned < descent.sites) skipScanned(descent);
  else removeFirst(descent.queue);
  if (!closes) return;
  close(descent.service, site);
  descent.removed[descent.closings] = site;
  descent.closings++;
  record(descent);
}

/**
 * Closes sites until `closings` are done, and returns -1. Returns -1 - n early if n stale clients need filling in
 * first. If `asks`, returns each site instead of closing it.
 */
export function advance(descent: Descent, closings: i32, asks: boolean): i32 {
  while (descent.closings < closings) {
    const site = findLeast(descent);
    if (site < 0) break;
    if (descent.service.staleCount > 0) return -1 - descent.service.staleCount;
    if (asks) return site;
    decide(descent, site, true);
  }
  return -1;
}

/** Every site's loss while caches are fresh; Infinity where closing it strands a client. */
export function listLosses(descent: Descent, losses: Floats): void {
  const service = descent.service;
  for (let site = 0; site < descent.sites; site++) {
    evaluate(service, site);
    losses[site] = service.stranded > 0 ? Infinity : service.loss;
  }
}

export function closingsDone(descent: Descent): i32 {
  return descent.closings;
}

export function evaluationsDone(descent: Descent): f64 {
  return descent.evaluations;
}
