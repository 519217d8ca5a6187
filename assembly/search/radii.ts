import { above, greater, isWhole, lesser } from '../basics/numbers';
import { NearestTwo } from '../costs/costs';
import { Bytes, bytes, Floats, floats, ints, markMemory, releaseMemory } from '../native/memory';
import { Problem } from '../problem/problem';

/** How far past its second-nearest site a client looks, in gaps between first and second. Less means more widening. */
const MARGIN: f64 = 0.6;
/** After this many doublings a client looks everywhere. */
const MOST_DOUBLINGS = 6;

/**
 * How far each client looks for sites. The search and the bound take every site beyond to cost just that much, which
 * can only understate a cost: their bounds hold for the true problem, and they see only a few pairs for each client.
 */
export class Radii {
  radius: Floats;
  /** Weight × radius, or Infinity where no usable site lies beyond. */
  penalty: Floats;
  /** Whether every cost that the radii came from was whole. If so the radii are whole too. */
  areWhole: boolean = true;
  private doublings: Bytes;
  private typicalGap: f64 = 0;
  private greatest: f64;

  constructor(private problem: Problem) {
    this.radius = floats(problem.clients);
    this.penalty = floats(problem.clients);
    this.doublings = bytes(problem.clients);
    this.greatest = problem.costs.greatest;
  }

  /** Widens the radii to take in each client's two nearest sites, and some more. */
  cover(nearest: NearestTwo): void {
    const problem = this.problem;
    const near = nearest.near;
    const next = nearest.next;
    const mark = markMemory();
    const gapSum = floats(problem.sites);
    const gapCount = ints(problem.sites);
    let total: f64 = 0;
    for (let client = 0; client < problem.clients; client++) {
      if (next[client] > problem.cutoff) continue;
      gapSum[nearest.site[client]] += next[client] - near[client];
      gapCount[nearest.site[client]] += 1;
      total += next[client] - near[client];
      if (!isWhole(next[client]) || !isWhole(near[client])) this.areWhole = false;
    }
    this.typicalGap = total / problem.clients;
    for (let client = 0; client < problem.clients; client++) {
      const site = nearest.site[client];
      if (next[client] > problem.cutoff || this.greatest < Infinity) this.widen(client, Infinity);
      else this.widen(client, next[client] + (MARGIN * gapSum[site]) / gapCount[site]);
    }
    releaseMemory(mark);
  }

  mayWiden(client: i32): boolean {
    return this.radius[client] < this.greatest;
  }

  /** Lets a client look twice as far past its least cost. */
  double(client: i32, leastCost: f64): void {
    const radius = this.radius[client];
    const step = greater(radius - leastCost, this.areWhole ? greater(1, this.typicalGap) : this.typicalGap);
    if (this.doublings[client] === MOST_DOUBLINGS) this.widen(client, Infinity);
    else {
      this.doublings[client] += 1;
      this.widen(client, radius + step);
    }
  }

  widen(client: i32, wanted: f64): void {
    const weight = this.problem.weight[client];
    const cutoff = this.problem.cutoff;
    const radius = lesser(this.areWhole ? Math.ceil(wanted) : wanted, this.greatest);
    if (weight === 0 || radius < this.radius[client] || this.penalty[client] === Infinity) return;
    const isComplete = radius > cutoff || weight * radius === Infinity;
    this.radius[client] = isComplete ? above(cutoff) : radius;
    this.penalty[client] = isComplete ? Infinity : weight * radius;
  }
}
