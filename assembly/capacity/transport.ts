import { Budget } from '../basics/budget';
import { Heap } from '../basics/heap';
import { IntList } from '../basics/int-list';
import { fewer, greater, lesser } from '../basics/numbers';
import { EMPTY, SkewHeaps } from '../basics/skew-heaps';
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
const NOT_LISTED = -1;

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
  /** Whether some load had to go unserved for lack of room. */
  isShort: boolean = false;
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
  /** A slot's steps to others, from `firstStep[slot]` on. Each has a heap of moves: the arcs that a client would leave and join. */
  private firstStep: Ints;
  private stepCount: Ints;
  private target: Ints;
  private cheapest: Ints;
  private moves: SkewHeaps = new SkewHeaps();
  /** By slot, for the search in hand. */
  private moveTo: Ints;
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
    this.stepCount = unclearedInts(slots).fill(NOT_LISTED, 0, slots);
    this.target = none;
    this.cheapest = none;
    this.moveTo = unclearedInts(slots);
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
        if (end === this.nowhere) this.isShort = true;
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

  /** What the shares cost, if a client could have a site just beyond its radius: `penalty` is that, by client. */
  hopedCost(penalty: Floats): f64 {
    let cost: f64 = 0;
    for (let arc = 0; arc < this.first[this.problem.clients]; arc++) {
      const hope = this.arcSlot[arc] < this.nowhere ? this.term[arc] : penalty[this.arcClient[arc]];
      if (hope < Infinity) cost += this.share[arc] * hope;
    }
    for (let slot = 0; slot < this.nowhere; slot++)
      cost += this.problem.openingCost(this.layout.open.items[slot]);
    return cost;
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
    this.target = unclearedInts(steps);
    this.cheapest = unclearedInts(steps);
  }

  /** Lists the steps that the clients of a slot could take: of all of them, or of one that has come by `only`. */
  private listSteps(slot: i32, only: i32): void {
    const bySlot = this.bySlot;
    const stepOf = this.stepOf;
    const start = this.firstStep[slot];
    let end = start + (only < 0 ? 0 : this.stepCount[slot]);
    let work = 4 * (end - start);
    for (let step = start; step < end; step++) stepOf[this.target[step]] = step;
    for (let at = bySlot.start[slot], last = only < 0 ? bySlot.start[slot + 1] : at + 1; at < last; at++) {
      const own = only < 0 ? bySlot.items[at] : only;
      const client = this.arcClient[own];
      if (this.share[own] === 0 || this.load[client] === 0) continue;
      work += 30 * (this.first[client + 1] - this.first[client]);
      for (let arc = this.first[client]; arc < this.first[client + 1]; arc++) {
        if (arc === own) continue;
        if (stepOf[this.arcSlot[arc]] < 0) {
          this.target[end] = this.arcSlot[arc];
          this.cheapest[end] = EMPTY;
          stepOf[this.arcSlot[arc]] = end++;
        }
        const step = stepOf[this.arcSlot[arc]];
        const cost = (this.term[arc] - this.term[own]) / this.load[client];
        this.cheapest[step] = this.moves.push(this.cheapest[step], cost, own, arc);
      }
    }
    for (let step = start; step < end; step++) stepOf[this.target[step]] = -1;
    this.stepCount[slot] = end - start;
    this.budget.spend(work);
  }

  /** The cheapest move of a step, once those of clients that have left are gone; or EMPTY. */
  // @inline
  private cheapestMove(step: i32): i32 {
    let move = this.cheapest[step];
    for (; move !== EMPTY && this.share[this.moves.first[move]] === 0; this.budget.spend(40))
      move = this.moves.pop(move);
    this.cheapest[step] = move;
    return move;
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
      if (this.stepCount[slot] === NOT_LISTED) this.listSteps(slot, -1);
      const rank = heap.rank + 1;
      // A client that has just come could as well have gone straight on. Passing through, it would choke the path.
      const arrived = slot === from ? -1 : this.moves.second[this.moveTo[slot]];
      const last = this.firstStep[slot] + this.stepCount[slot];
      for (let step = this.firstStep[slot]; step < last; step++) {
        const next = this.target[step];
        const move = distance[next] > distance[slot] ? this.cheapestMove(step) : EMPTY;
        if (move === EMPTY) continue;
        const further = distance[slot] + greater(0, this.moves.key[move] + price[next] - price[slot]);
        if (!(further < distance[next]) || this.moves.first[move] === arrived) continue;
        if (distance[next] === Infinity) reached.push(next);
        distance[next] = further;
        this.moveTo[next] = move;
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
    for (let slot = end; slot !== from; slot = this.arcSlot[this.moves.first[this.moveTo[slot]]]) {
      const arc = this.moves.first[this.moveTo[slot]];
      amount = lesser(amount, this.share[arc] * this.load[this.arcClient[arc]]);
    }
    for (let slot = end; slot !== from; ) {
      const arc = this.moves.first[this.moveTo[slot]];
      const joined = this.moves.second[this.moveTo[slot]];
      const part = amount / this.load[this.arcClient[arc]];
      const share = part < this.share[arc] * (1 - 1e-14) ? part : this.share[arc];
      const isNew = this.share[joined] === 0;
      this.share[joined] += share;
      this.share[arc] -= share;
      if (isNew && this.stepCount[slot] !== NOT_LISTED) this.listSteps(slot, joined);
      slot = this.arcSlot[arc];
    }
    this.used[from] = amount < this.used[from] - this.room[from] ? this.used[from] - amount : this.room[from];
    this.used[end] += amount;
  }
}
