import { seededDraw, shuffled } from '../random';
import { fullSet, including } from '../sets';
import { Basis } from './basis';
import type { TryStep } from './family';
import { divided, dot, eliminate, norm } from './vectors';

/** A distance this far inside the tolerance is inside it however the rank is computed. */
const CLEARLY_INSIDE = 0.01;

/** A stand-in this good ends the search. Higher keeps the basis better conditioned, and searches longer. */
const GOOD_PIVOT = 0.5;

interface Pivot {
  element: number;
  /** Of length 1, at right angles to the earlier pivots. */
  axis: Float64Array;
}

/**
 * The space that some unit vectors span. `pivotsOf` defines the rank. `shrink` and `grow` update a basis
 * instead, and fall back on the definition in a close call, so that they agree with it.
 */
export class Span {
  readonly rank: number;
  private readonly firstPivots: Pivot[];

  constructor(
    private readonly vectors: readonly Float64Array[],
    private readonly tolerance: number,
  ) {
    this.firstPivots = this.pivotsOf(fullSet(vectors.length), vectors[0]?.length ?? 0);
    this.rank = this.firstPivots.length;
  }

  isSpannedBy(set: readonly number[]): boolean {
    return set.length >= this.rank && this.pivotsOf(set, this.rank).length === this.rank;
  }

  shrink(): TryStep {
    const { vectors, tolerance, rank } = this;
    const elements = fullSet(vectors.length);
    const isGone = new Uint8Array(vectors.length);
    // In index order, the stand-in would often be the very next to go.
    const searchOrder = shuffled(elements, seededDraw());
    const pivotsLeft = (): Pivot[] =>
      this.pivotsOf(
        elements.filter((element) => !isGone[element]),
        rank,
      );
    let basis = this.basisOf(this.firstPivots);

    return (element) => {
      isGone[element] = 1;
      const slot = basis.members.indexOf(element);
      if (slot < 0) return true;
      const dual = basis.duals[slot];
      const { standIn, pivot } = this.bestStandIn(dual, searchOrder, isGone);
      if (pivot <= CLEARLY_INSIDE * tolerance * norm(dual)) {
        isGone[element] = 0;
        return false;
      }
      basis.place(slot, standIn, dual);
      if (basis.isClearlyIndependent(tolerance)) return true;
      const pivots = pivotsLeft();
      const spans = pivots.length === rank;
      if (!spans) isGone[element] = 0;
      basis = this.basisOf(spans ? pivots : pivotsLeft());
      return spans;
    };
  }

  grow(): TryStep {
    const { vectors, tolerance, rank } = this;
    const basis = new Basis(vectors);
    const axes: Float64Array[] = [];
    let set: number[] = [];
    // The duals only lengthen as the basis grows, so once in doubt it stays in doubt.
    let isClear = true;
    return (element) => {
      if (set.length === rank) return false;
      const residual = vectors[element].slice();
      // The second pass removes what the first one's rounding left.
      for (let pass = 0; pass < 2; pass++) for (const axis of axes) eliminate(residual, axis, axis);
      const distance = norm(residual);
      if (distance <= CLEARLY_INSIDE * tolerance) return false;
      if (isClear) {
        basis.place(set.length, element, residual);
        isClear = basis.isClearlyIndependent(tolerance);
      }
      const larger = including(set, element);
      if (!isClear && this.pivotsOf(larger, rank).length < larger.length) return false;
      axes.push(divided(residual, distance));
      set = larger;
      return true;
    };
  }

  /** Gram–Schmidt that always takes the vector farthest from the span so far, until all lie in it. */
  private pivotsOf(set: readonly number[], limit: number): Pivot[] {
    const pivots: Pivot[] = [];
    let outside = set.map((element) => {
      const residual = this.vectors[element].slice();
      return { element, residual, distance: norm(residual) };
    });
    while (pivots.length < limit) {
      outside = outside.filter(({ distance }) => distance > this.tolerance);
      if (outside.length === 0) break;
      const farthest = outside.reduce((best, other) => (other.distance > best.distance ? other : best));
      const axis = divided(farthest.residual, farthest.distance);
      pivots.push({ element: farthest.element, axis });
      for (const vector of outside) {
        eliminate(vector.residual, axis, axis);
        vector.distance = vector === farthest ? 0 : norm(vector.residual);
      }
    }
    return pivots;
  }

  private basisOf(pivots: readonly Pivot[]): Basis {
    const basis = new Basis(this.vectors);
    for (const [slot, { element, axis }] of pivots.entries()) basis.place(slot, element, axis);
    return basis;
  }

  private bestStandIn(
    dual: Float64Array,
    searchOrder: readonly number[],
    isGone: Uint8Array,
  ): { standIn: number; pivot: number } {
    let standIn = -1;
    let pivot = 0;
    for (const element of searchOrder) {
      const product = isGone[element] ? 0 : Math.abs(dot(dual, this.vectors[element]));
      if (product <= pivot) continue;
      standIn = element;
      pivot = product;
      if (pivot >= GOOD_PIVOT) break;
    }
    return { standIn, pivot };
  }
}
