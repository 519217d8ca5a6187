import { checkIndex, checkSet } from '../check-input';
import type { Family } from '../comatroids/family';
import type { SetFunction } from '../types';

export interface Descent {
  removed: Int32Array;
  curve: Float64Array;
  evaluations: number;
  /** Each element's loss in the ground set. */
  firstLosses: Float64Array;
  /** What the descent would remove if no loss ever grew. */
  cheapest: Int32Array;
}

/** Each element's least and greatest loss: in the ground set, and where it stands alone. */
export interface LossRange {
  first: Float64Array;
  last: Float64Array;
}

/** A set function as the algorithms use it. Each kind has its own fast way to these. */
export interface Objective {
  size: number;
  descend(family: Family): Descent;
  lossRange(): LossRange;
}

interface Evaluator {
  value(set: Int32Array): number;
  /** The set holds the element. */
  loss(element: number, set: Int32Array): number;
}

// Keyed by identity, so that a user's altered copy of a built-in function is taken at its own word.
const builtInObjectives = /* @__PURE__ */ new WeakMap<SetFunction, Objective>();

export function builtInFunction(objective: Objective, evaluator: Evaluator): SetFunction {
  const { size } = objective;
  const f: SetFunction = Object.freeze({
    size,
    value: (set: readonly number[]): number => evaluator.value(checkSet('set', set, size)),
    loss(element: number, set: readonly number[]): number {
      checkIndex('element', element, size);
      const checked = checkSet('set', set, size);
      return checked.includes(element) ? evaluator.loss(element, checked) : 0;
    },
  });
  builtInObjectives.set(f, objective);
  return f;
}

export function builtInObjective(f: SetFunction): Objective | undefined {
  return builtInObjectives.get(f);
}
