import { Budget } from '../basics/budget';
import { Heap } from '../basics/heap';
import { IntList } from '../basics/int-list';
import { fewer, greater, lesser } from '../basics/numbers';
import { Buckets } from '../basics/sparse';
import { Floats, floats, Ints, ints, unclearedFloats, unclearedInts } from '../native/memory';
import { Allotment } from '../problem/allotment';
import { Capacities } from '../problem/capacities';
import { Problem } from '../problem/problem';
import { END, Layout } from '../search/layout';

/** A site within this share of its room is just full. */
const FULL: f64 = 1e-12;
/** Going unserved costs so many times as much as anything that could prevent it. */
const FINE: f64 = 1000;
const STALE = -1;

/**
 * The best shares of a layout's clients, as a min-cost flow. Each starts at its nearest site, and overloads leave by
 * shortest paths among the sites, on which each step moves one client. A slot is an open site's place; the last one
 * takes the unserved.
 */
export class Transport {
  /** By slot: what a unit of its room is worth. */
  price: Floats;
  /** For a unit of weight that goes unserved. */
  fine: f64 = 1;
  private nowhere: i32;
  private load: Floats;
  private room: Floats;
  private used: Floats;
  /** Each client's arcs, from `first[client]` on. */
  private first: Ints;
  private arcSlot: Ints;
  private arcClient: Ints;
  private term: Floats;
  private share: Floats;
  private bySlot: Buckets;
  /** A slot's cheapest step to each other one, from `firstStep[slot]` on: the arcs that a client leaves and joins. */
  private firstStep: Ints;
  private stepCount: Ints;
  private stepCost: Floats;
  private leaves: Ints;
  private joins: Ints;
  /** By slot, for the search in hand. */
  private stepTo: Ints;
  private stepOf: Ints;
  private distance: Floats;
  private reached: IntList;
  private heap: Heap = new Heap();

  constructor(
    private problem: Problem,
    private layout: Layout,
    private budget: Budget,
  ) {
    const slots = layout.open.size + 1;
    const arcs = layout.nodesUsed + problem.clients;
    const none = ints(0);
    this.nowhere = slots - 1;
    this.load = (problem.capacities as Capacities).load;
    this.price = floats(slots);
    this.room = unclearedFloats(slots).fill(Infinity, 0, slots);
    this.used = floats(slots);
    this.first = ints(problem.clients + 1);
    this.arcSlot = unclearedInts(arcs);
    this.arcClient = unclearedInts(arcs);
    this.term = unclearedFloats(arcs);
    this.share = floats(arcs);
    this.bySlot = new Buckets(none, 0, 0);
    this.firstStep = ints(slots + 1);
    this.stepCount = unclearedInts(slots).fill(STALE, 0, slots);
    this.stepCost = floats(0);
    this.leaves = none;
    this.joins = none;
    this.stepTo = unclearedInts(slots);
    this.stepOf = unclearedInts(slots).fill(-1, 0, slots);
    this.distance = unclearedFloats(slots).fill(Infinity, 0, slots);
    this.reached = new IntList(slots);
    this.listArcs();
    this.makeRoomForSteps();
  }

  /** False if time ran out. */
  solve(): boolean {
    for (let slot = 0; slot < this.nowhere; slot++) {
      while (this.used[slot] > this.room[slot] * (1 + FULL)) {
        if (this.budget.clock.timeIsUp) return false;
        const end = this.findPath(slot);
        if (end < 0) break;
        this.move(slot, end);
      }
    }
    return true;
  }

  /** Writes the shares. With `rounds`, each client goes whole to the site that has most of it, if that has room. */
  allot(into: Allotment, rounds: boolean): Allotment {
    const sites = this.layout.open;
    into.begin(sites);
    for (let arc = 0; arc < this.first[this.problem.clients]; arc++) {
      const share = rounds ? (this.share[arc] > 0.5 ? 1.0 : 0.0) : this.share[arc];
      if (share > 0 && this.arcSlot[arc] < this.nowhere)
        into.add(sites.items[this.arcSlot[arc]], this.arcClient[arc], share, this.term[arc]);
    }
    return into;
  }

  /** The site that has most of a client, or -1. */
  mainSite(client: i32): i32 {
    let main = this.first[client];
    for (let arc = main; arc < this.first[client + 1]; arc++)
      if (this.share[arc] > this.share[main]) main = arc;
    return this.arcSlot[main] < this.nowhere ? this.layout.open.items[this.arcSlot[main]] : -1;
  }

  /** What a client pays at the best prices, less what its load pays at a site of this price. */
  payment(client: i32, price: f64): f64 {
    let least: f64 = Infinity;
    for (let arc = this.first[client]; arc < this.first[client + 1]; arc++)
      least = lesser(least, this.term[arc] + (this.price[this.arcSlot[arc]] - price) * this.load[client]);
    return least;
  }

  private listArcs(): void {
    const problem = this.problem;
    const layout = this.layout;
    const capacities = problem.capacities as Capacities;
    let arcs = 0;
    // The dearest and the least: cost and weight, for a client and for a unit of load.
    let dearest: f64 = 0;
    let dearestRate: f64 = 0;
    let lightest: f64 = Infinity;
    let lightestRate: f64 = Infinity;
    for (let slot = 0; slot < this.nowhere; slot++)
      this.room[slot] = capacities.room[layout.open.items[slot]];
    for (let k = 0; k < problem.sites && problem.hasOpeningCosts; k++)
      dearest = greater(dearest, problem.openingCost(k));
    for (let client = 0; client < problem.clients; client++) {
      const load = this.load[client];
      let nearest = arcs;
      for (let node = layout.head[client]; node !== END; node = layout.nodeLink[node]) {
        if (!capacities.fits(client, capacities.room[layout.nodeSite[node]])) continue;
        this.arcSlot[arcs] = layout.open.placeAt(layout.nodeSite[node]);
        this.arcClient[arcs] = client;
        this.term[arcs] = layout.nodeCost[node];
        if (this.term[arcs] < this.term[nearest]) nearest = arcs;
        dearest = greater(dearest, this.term[arcs]);
        if (load > 0) dearestRate = greater(dearestRate, this.term[arcs] / load);
        arcs++;
      }
      this.arcSlot[arcs] = this.nowhere;
      this.arcClient[arcs++] = client;
      this.first[client + 1] = arcs;
      this.share[nearest] = 1;
      this.used[this.arcSlot[nearest]] += load;
      if (problem.weight[client] === 0) continue;
      lightest = lesser(lightest, problem.weight[client]);
      lightestRate = lesser(lightestRate, problem.weight[client] / load);
    }
    if (dearest > 0 && lightest < Infinity)
      this.fine = FINE * greater(dearest / lightest, dearestRate / lightestRate);
    this.fine = lesser(this.fine, 1e290);
    for (let client = 0; client < problem.clients; client++)
      this.term[this.first[client + 1] - 1] = lesser(this.fine * problem.weight[client], 1e300);
    this.bySlot = new Buckets(this.arcSlot, arcs, this.nowhere + 1);
    this.budget.spend(20.0 * arcs);
  }

  private makeRoomForSteps(): void {
    const bySlot = this.bySlot;
    for (let slot = 0; slot < this.nowhere; slot++) {
      let most = 0;
      for (let at = bySlot.start[slot]; at < bySlot.start[slot + 1] && most < this.nowhere; at++) {
        const client = this.arcClient[bySlot.items[at]];
        most += this.first[client + 1] - this.first[client] - 1;
      }
      this.firstStep[slot + 1] = this.firstStep[slot] + fewer(most, this.nowhere);
    }
    const steps = this.firstStep[this.nowhere];
    this.stepCost = unclearedFloats(steps);
    this.leaves = unclearedInts(steps);
    this.joins = unclearedInts(steps);
  }

  private listSteps(slot: i32): void {
    const bySlot = this.bySlot;
    const stepOf = this.stepOf;
    const start = this.firstStep[slot];
    let end = start;
    let work = 2 * (bySlot.start[slot + 1] - bySlot.start[slot]);
    for (let at = bySlot.start[slot]; at < bySlot.start[slot + 1]; at++) {
      const own = bySlot.items[at];
      const client = this.arcClient[own];
      if (this.share[own] === 0 || this.load[client] === 0) continue;
      const perUnit = 1 / this.load[client];
      work += 4 * (this.first[client + 1] - this.first[client]);
      for (let arc = this.first[client]; arc < this.first[client + 1]; arc++) {
        if (arc === own) continue;
        const cost = (this.term[arc] - this.term[own]) * perUnit;
        let step = stepOf[this.arcSlot[arc]];
        if (step < 0) {
          step = end++;
          stepOf[this.arcSlot[arc]] = step;
        } else if (cost >= this.stepCost[step]) continue;
        this.stepCost[step] = cost;
        this.leaves[step] = own;
        this.joins[step] = arc;
      }
    }
    for (let step = start; step < end; step++) stepOf[this.arcSlot[this.joins[step]]] = -1;
    this.stepCount[slot] = end - start;
    this.budget.spend(work);
  }

  /** Dijkstra's search for the nearest slot with room, or -1. It raises the prices of those that are nearer. */
  private findPath(from: i32): i32 {
    const heap = this.heap;
    const distance = this.distance;
    const price = this.price;
    const reached = this.reached;
    let end = -1;
    reached.size = 0;
    reached.push(from);
    distance[from] = 0;
    heap.size = 0;
    for (heap.push(0, 0, from); heap.size > 0 && end < 0; ) {
      heap.pop();
      const slot = heap.item;
      if (heap.key > distance[slot]) continue;
      if (this.used[slot] < this.room[slot] * (1 - FULL)) {
        end = slot;
        continue;
      }
      if (this.stepCount[slot] === STALE) this.listSteps(slot);
      const rank = heap.rank + 1;
      // A client that has just come could as well have gone straight on. Passing through, it would choke the path.
      const arrived = slot === from ? -1 : this.joins[this.stepTo[slot]];
      const last = this.firstStep[slot] + this.stepCount[slot];
      for (let step = this.firstStep[slot]; step < last; step++) {
        const next = this.arcSlot[this.joins[step]];
        const further = distance[slot] + greater(0, this.stepCost[step] + price[next] - price[slot]);
        if (!(further < distance[next]) || this.leaves[step] === arrived) continue;
        if (distance[next] === Infinity) reached.push(next);
        distance[next] = further;
        this.stepTo[next] = step;
        heap.push(further, rank, next);
      }
      this.budget.spend(80 + 10 * this.stepCount[slot]);
    }
    const length = end < 0 ? 0 : distance[end];
    for (let k = 0; k < reached.size; k++) {
      price[reached.items[k]] += greater(0, length - distance[reached.items[k]]);
      distance[reached.items[k]] = Infinity;
    }
    return end;
  }

  /** Moves as much load along the path as it can take. */
  private move(from: i32, end: i32): void {
    let amount = lesser(this.used[from] - this.room[from], this.room[end] - this.used[end]);
    for (let slot = end; slot !== from; slot = this.arcSlot[this.leaves[this.stepTo[slot]]]) {
      const arc = this.leaves[this.stepTo[slot]];
      amount = lesser(amount, this.share[arc] * this.load[this.arcClient[arc]]);
    }
    for (let slot = end; slot !== from; ) {
      const arc = this.leaves[this.stepTo[slot]];
      const joined = this.joins[this.stepTo[slot]];
      const part = amount / this.load[this.arcClient[arc]];
      const share = part < this.share[arc] * (1 - 1e-14) ? part : this.share[arc];
      // A slot's steps change only with the clients that it has.
      if (this.share[joined] === 0) this.stepCount[slot] = STALE;
      this.share[joined] += share;
      this.share[arc] -= share;
      slot = this.arcSlot[arc];
      if (this.share[arc] === 0) this.stepCount[slot] = STALE;
    }
    this.used[from] = amount < this.used[from] - this.room[from] ? this.used[from] - amount : this.room[from];
    this.used[end] += amount;
  }
}
