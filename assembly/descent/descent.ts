// Steepest descent (Il'ev and Linker 2002), lazily: losses only grow, so only the least is evaluated again.
import { Budget } from '../basics/budget';
import { IntList } from '../basics/int-list';
import { greater } from '../basics/numbers';
import { Nearest } from '../costs/nearest';
import { Floats, Ints, unclearedFloats } from '../native/memory';
import { Problem } from '../problem/problem';
import { Gate } from './gates';
import { Queue } from './queue';
import { Service } from './service';
import { NOT_WAITING, Waiting } from './waiting';

/** About the work of closing a site or of filling in a client, for the sake of the clock. */
const STEP_WORK: f64 = 500;

export class Descent {
  removed: IntList;
  /** The cost and the unserved weight, at the start and after each closing. */
  curve: Floats;
  unservedCurve: Floats;
  evaluations: f64 = 0;
  private sites: i32;
  private group: Ints;
  private service: Service;
  private queue: Queue;
  private waiting: Waiting;
  /** Sites of no loss close first and in order, so one scan takes them, and only the others are queued. */
  private scanned: i32 = 0;
  /** The greatest opening cost. A loss counts what closing its site saves less than that, and so stays positive. */
  private dearest: f64 = 0;

  /** It starts from the sites that are open in `nearest`, and will close `closings` of them. */
  constructor(
    private problem: Problem,
    private nearest: Nearest,
    private closings: i32,
  ) {
    this.sites = problem.sites;
    this.group = problem.rules.group;
    this.removed = new IntList(closings);
    this.curve = unclearedFloats(closings + 1);
    this.unservedCurve = unclearedFloats(closings + 1);
    this.service = new Service(problem, nearest);
    this.queue = new Queue(problem.sites, problem.tolerance);
    this.waiting = new Waiting(problem.sites);
    for (let site = 0; problem.hasOpeningCosts && site < problem.sites; site++)
      this.dearest = greater(this.dearest, problem.openingCost(site));
    this.record();
  }

  /** What closing each site alone would lose; Infinity where that strands a client. Call before `run`. */
  firstLosses(): Floats {
    const service = this.service;
    const losses = unclearedFloats(this.sites);
    for (let site = 0; site < this.sites; site++) {
      service.evaluate(site);
      losses[site] = service.stranded > 0 ? Infinity : service.loss;
    }
    return losses;
  }

  /** Closes sites until p are left, or the gate lets none go, or the budget ends. Returns those left. */
  run(p: i32, gate: Gate, budget: Budget): IntList {
    const stale = this.service.stale;
    while (this.removed.size < this.closings && budget.lasts()) {
      const site = this.findLeast();
      if (site < 0) break;
      budget.spend(STEP_WORK * (1 + stale.size));
      if (stale.size > 0) this.nearest.refill(stale, p + this.closings - this.removed.size);
      else this.decide(site, gate.lets(site));
    }
    return new IntList(p + this.closings - this.removed.size).collect(this.nearest.open, this.sites);
  }

  /** Closes the site that `findLeast` returned, or keeps it for good. */
  private decide(site: i32, closes: boolean): void {
    if (this.scanned < this.sites) this.skipScanned();
    else this.queue.removeFirst();
    if (!closes) return;
    this.service.close(site);
    this.removed.push(site);
    this.record();
  }

  private record(): void {
    this.curve[this.removed.size] = this.service.cost.value();
    this.unservedCurve[this.removed.size] = this.service.unserved.value();
  }

  private skipScanned(): void {
    this.scanned++;
    if (this.scanned === this.sites) this.waiting.lineUp(this.service.head, this.nearest.clients);
  }

  private freshKey(site: i32): f64 {
    const service = this.service;
    service.evaluate(site);
    this.evaluations++;
    return this.queue.keyOf(
      site,
      service.stranded,
      service.loss + (this.dearest - this.problem.openingCost(site)),
    );
  }

  /** Moves the batch into the queue. Returns a site whose stale clients must be filled in first, or -1. */
  private admitBatch(): i32 {
    const waiting = this.waiting;
    for (; waiting.next < waiting.sites.size; waiting.next++) {
      const site = waiting.sites.items[waiting.next];
      if (waiting.key[site] > waiting.threshold) continue;
      if (waiting.threshold < Infinity) {
        waiting.key[site] = this.freshKey(site);
        if (waiting.key[site] > waiting.threshold) continue;
        if (this.service.stale.size > 0) return site;
      }
      this.queue.append(site, waiting.key[site]);
      waiting.key[site] = NOT_WAITING;
    }
    this.queue.arrange();
    return -1;
  }

  /** The site of least loss, or one with stale clients that may be it; -1 if none is left. */
  private findLeast(): i32 {
    const queue = this.queue;
    const waiting = this.waiting;
    for (; this.scanned < this.sites; this.skipScanned()) {
      const site = this.scanned;
      if (this.nearest.open[site] === 0 || this.group[site] < 0) continue;
      const key = this.freshKey(site);
      if (key === 0) return site;
      waiting.key[site] = key;
    }
    do {
      const stale = waiting.next < waiting.sites.size ? this.admitBatch() : -1;
      if (stale >= 0) return stale;
      while (queue.size > 0) {
        const site = queue.first;
        const key = this.freshKey(site);
        if (key > waiting.threshold) {
          queue.removeFirst();
          waiting.key[site] = key;
          continue;
        }
        queue.updateFirst(key);
        if (queue.first === site) return site;
      }
    } while (waiting.startBatch());
    return -1;
  }
}
