import { InputError } from '../../input-error';
import { fullSet, including, showSet, without } from '../sets';
import type { UserFunction } from './user-function';

/** What a function must be, and the words for when it is not. */
export interface Shape {
  /** 1 where removing an element raises the value, -1 where it lowers it. */
  sign: 1 | -1;
  margin: string;
  monotone: string;
  modular: string;
}

export const SUPERMODULAR: Shape = {
  sign: 1,
  margin: 'loss',
  monotone: 'nonincreasing',
  modular: 'supermodular',
};
export const SUBMODULAR: Shape = {
  sign: -1,
  margin: 'gain',
  monotone: 'nondecreasing',
  modular: 'submodular',
};

/**
 * A user's function at a set that shrinks from the ground set, or grows from the empty one. An element's
 * margin is its loss or its gain, as the shape has it. One that contradicts the shape is refused.
 */
export class Walk {
  set: readonly number[];
  /** With `f.loss` this is a running sum. */
  value: number;
  /** The margin of each element when last computed. */
  readonly margins: Float64Array;
  private readonly valuesAfter: Float64Array;

  constructor(
    private readonly f: UserFunction,
    private readonly shape: Shape,
    private readonly direction: 'shrink' | 'grow',
  ) {
    this.set = direction === 'shrink' ? fullSet(f.size) : [];
    this.value = f.value(this.set);
    this.valuesAfter = new Float64Array(f.size);
    this.margins = new Float64Array(f.size).map((_, element) => this.measure(element));
    // Checked only now, when more of the function's scale is known.
    for (let element = 0; element < f.size; element++) this.checkSign(element, this.margins[element]);
  }

  margin(element: number): number {
    const margin = this.measure(element);
    const earlier = this.margins[element];
    this.checkSign(element, margin);
    if (this.direction === 'shrink') this.checkOrder(element, earlier, margin, this.value);
    else this.checkOrder(element, margin, earlier, this.value);
    this.margins[element] = margin;
    return margin;
  }

  /** Moves the element, whose margin must be up to date. */
  step(element: number): void {
    this.set = this.setAfter(element);
    this.value = this.valuesAfter[element];
  }

  /** The value here as `f.value` has it, which the losses on the way must add up to. */
  confirmedValue(start: number): number {
    const { f, set, value: summed } = this;
    if (!f.hasLoss) return summed;
    const value = f.value(set);
    if (f.isAbove(Math.max(value, summed), Math.min(value, summed), start)) {
      throw new InputError(
        `f.loss disagrees with f.value: the losses lead to ${summed} at ${showSet(set)}, ` +
          `but f.value gives ${value}`,
      );
    }
    return value;
  }

  /** An element may matter no more in a larger set than in a smaller one. */
  checkOrder(element: number, inLarger: number, inSmaller: number, magnitude: number): void {
    if (!this.f.isAbove(inLarger, inSmaller, magnitude)) return;
    const { modular, margin } = this.shape;
    throw new InputError(
      `f is not ${modular}: the ${margin} of element ${element} is ${inLarger} in one set, ` +
        `but only ${inSmaller} in a subset of it`,
    );
  }

  private checkSign(element: number, margin: number): void {
    if (!this.f.isAbove(0, margin, this.value)) return;
    throw new InputError(
      `f must be ${this.shape.monotone}, but element ${element} has the negative ${this.shape.margin} ` +
        `${margin} at ${showSet(this.set)}`,
    );
  }

  private setAfter(element: number): number[] {
    return this.direction === 'shrink' ? without(this.set, element) : including(this.set, element);
  }

  private measure(element: number): number {
    const { f, value } = this;
    const shrinks = this.direction === 'shrink';
    let loss: number;
    if (f.hasLoss) {
      loss = f.loss(element, shrinks ? this.set : this.setAfter(element));
      this.valuesAfter[element] = shrinks ? value + loss : value - loss;
    } else {
      const after = f.value(this.setAfter(element));
      this.valuesAfter[element] = after;
      loss = shrinks ? after - value : value - after;
    }
    if (!Number.isFinite(loss) || !Number.isFinite(this.valuesAfter[element])) {
      throw new InputError(`The ${this.shape.margin} of element ${element} overflows; scale f down`);
    }
    return this.shape.sign * loss + 0;
  }
}

/** Each element's margin in the ground set and alone. `fromEmpty` must not have moved yet. */
export function marginRange(
  f: UserFunction,
  shape: Shape,
  fromEmpty: Walk = new Walk(f, shape, 'grow'),
): { first: Float64Array; last: Float64Array } {
  const fromFull = new Walk(f, shape, 'shrink');
  const magnitude = Math.max(Math.abs(fromFull.value), Math.abs(fromEmpty.value));
  for (let element = 0; element < f.size; element++) {
    fromFull.checkOrder(element, fromFull.margins[element], fromEmpty.margins[element], magnitude);
  }
  return { first: fromFull.margins, last: fromEmpty.margins };
}
