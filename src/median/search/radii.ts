import { type Floats, floats } from '../../kernels/arrays';
import type { Baseline } from '../baseline';
import type { Instance } from '../instance';
import { secondCosts } from './second-costs';

/** How far past its second-nearest site a client looks, in gaps between first and second. Less means more widening. */
const MARGIN = 0.6;
/** After this many doublings a client looks everywhere. */
const MOST_DOUBLINGS = 6;

/** The next number above. */
const above = (value: number): number =>
  Math.max(value + value * 1.1102230246251568e-16, value + Number.MIN_VALUE);

/**
 * How far each client looks for sites. The search and the bound take every site beyond to cost just that much, which
 * can only understate a cost: their bounds hold for the true problem, and they see only a few pairs for each client.
 */
export class Radii {
  readonly radius: Floats;
  /** Weight × radius, or Infinity where no usable site lies beyond. */
  readonly penalty: Floats;
  /** Whether every cost that the radii came from was whole. If so the radii are whole too. */
  whole = true;
  private readonly doublings: Uint8Array;
  private typicalGap = 0;

  constructor(
    private readonly instance: Instance,
    private readonly baseline: Baseline,
  ) {
    this.radius = floats(instance.backend, instance.clients);
    this.penalty = floats(instance.backend, instance.clients);
    this.doublings = new Uint8Array(instance.clients);
  }

  /** Widens the radii to take in each client's two nearest of the sites that were evaluated last, and some more. */
  cover(open: ArrayLike<number>, afterDescent: boolean): void {
    const { clients, sites, problem, served } = this.instance;
    const second = secondCosts(this.instance, open, afterDescent);
    const [nearest, first] = [served.index.view, served.cost.view];
    const gapSum = new Float64Array(sites);
    const gapCount = new Int32Array(sites);
    let total = 0;
    for (let client = 0; client < clients; client++) {
      if (second[client] > problem.cutoff) continue;
      gapSum[nearest[client]] += second[client] - first[client];
      gapCount[nearest[client]]++;
      total += second[client] - first[client];
      this.whole &&= Number.isInteger(second[client]) && Number.isInteger(first[client]);
    }
    this.typicalGap = total / clients;
    for (let client = 0; client < clients; client++) {
      if (second[client] > problem.cutoff) this.widen(client, Infinity);
      // Where all that is near is equally near, lists would hold many ties and tell nothing.
      else if (second[client] === this.baseline.leastCost[client]) this.widen(client, second[client]);
      else {
        const radius = second[client] + (MARGIN * gapSum[nearest[client]]) / gapCount[nearest[client]];
        this.widen(client, this.whole ? Math.floor(radius) + 1 : radius);
      }
    }
  }

  /** Lets a client look twice as far past its least cost. */
  double(client: number): void {
    const radius = this.radius.view[client];
    const wider = radius + Math.max(radius - this.baseline.leastCost[client], this.typicalGap);
    this.widen(
      client,
      ++this.doublings[client] > MOST_DOUBLINGS ? Infinity : this.whole ? Math.floor(wider) + 1 : wider,
    );
  }

  widen(client: number, wanted: number): void {
    const weight = this.instance.weight.view[client];
    if (weight === 0 || wanted < this.radius.view[client] || this.penalty.view[client] === Infinity) return;
    const { cutoff } = this.instance.problem;
    const complete = wanted > cutoff || weight * wanted === Infinity;
    this.radius.view[client] = complete ? above(cutoff) : wanted;
    this.penalty.view[client] = complete ? Infinity : weight * wanted;
  }
}
