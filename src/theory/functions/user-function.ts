import { InputError, quote } from '../../input-error';
import { checkOracle } from '../check-input';
import { clearlyAbove } from '../rounding';
import { showSet } from '../sets';
import type { SetFunction } from '../types';

/** A user's function, with its answers checked and counted. */
export class UserFunction {
  readonly size: number;
  readonly hasLoss: boolean;
  evaluations = 0;
  private knowsEmptySet = false;
  private scale = 0;
  private lossSet?: readonly number[];
  private lossSetCopy: number[] = [];

  constructor(private readonly f: SetFunction) {
    this.size = checkOracle('f', f, 'value');
    this.hasLoss = f.loss !== undefined;
    if (this.hasLoss) checkOracle('f', f, 'loss');
  }

  value(set: readonly number[]): number {
    const value = this.f.value(set.slice());
    if (!Number.isFinite(value)) throw notFinite(`f.value(${showSet(set)})`, value);
    return this.record(value);
  }

  loss(element: number, set: readonly number[]): number {
    // One copy serves every call about a set: a copy for each would cost more than a fast loss does.
    if (set !== this.lossSet || set.length !== this.lossSetCopy.length) {
      this.lossSet = set;
      this.lossSetCopy = set.slice();
    }
    const loss = this.f.loss?.(element, this.lossSetCopy) as number;
    if (!Number.isFinite(loss)) throw notFinite(`f.loss(${element}, ${showSet(set)})`, loss);
    return this.record(loss);
  }

  /** Whether `high` is above `low` beyond rounding error. They come from values of this `magnitude`. */
  isAbove(high: number, low: number, magnitude: number): boolean {
    const local = Math.max(Math.abs(magnitude), Math.abs(high), Math.abs(low));
    if (!clearlyAbove(high, low, local, this.scale)) return false;
    // The values so far may all be what is left of a cancellation. Small sets show the true scale. The empty
    // set comes last, since a function that never needs it may not be defined there.
    if (!this.knowsEmptySet) {
      if (this.size > 0) this.probe([0]);
      if (!clearlyAbove(high, low, local, this.scale)) return false;
      this.probe([]);
      this.knowsEmptySet = true;
    }
    return clearlyAbove(high, low, local, this.scale);
  }

  private probe(set: number[]): void {
    const value = this.f.value(set);
    this.record(Number.isFinite(value) ? value : 0);
  }

  private record(answer: number): number {
    this.evaluations++;
    this.scale = Math.max(this.scale, Math.abs(answer));
    return answer;
  }
}

function notFinite(call: string, answer: unknown): InputError {
  return new InputError(`${call} must return a finite number, but gave ${quote(answer)}`);
}
