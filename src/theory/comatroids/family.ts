import { InputError, quote } from '../../input-error';
import { checkOracle, checkSet } from '../check-input';
import { fullSet, showSet, without } from '../sets';
import type { Comatroid } from '../types';

/** Moves an element out of a set, or into one, if that is allowed. It is asked once an element at most. */
export type TryStep = (element: number) => boolean;

/** A comatroid as the algorithms use it: one element at a time. */
export interface Family {
  size: number;
  /** Unknown for a user's own comatroid. */
  girth?: number;
  isUniform?: boolean;
  /** Starts from the ground set and stays dependent. `likelyOrder` is a hint that changes no answer. */
  shrink(likelyOrder: ArrayLike<number>): TryStep;
  /** Starts from the empty set and stays within some circuit. */
  grow?(): TryStep;
  /** A faster `removeInOrder`. */
  removeInOrder?(order: ArrayLike<number>): Int32Array;
}

// Keyed by identity, so that a user's altered copy of a built-in comatroid is taken at its own word.
const builtInFamilies = /* @__PURE__ */ new WeakMap<Comatroid, Family>();

export function builtInComatroid(family: Family, isDependent: (set: Int32Array) => boolean): Comatroid {
  const comatroid: Comatroid = Object.freeze({
    size: family.size,
    isDependent: (set: readonly number[]): boolean => isDependent(checkSet('set', set, family.size)),
  });
  builtInFamilies.set(comatroid, family);
  return comatroid;
}

export function familyOf(comatroid: Comatroid): Family {
  const builtIn = builtInFamilies.get(comatroid);
  if (builtIn) return builtIn;
  const size = checkOracle('comatroid', comatroid, 'isDependent');
  if (!askDependent(comatroid, fullSet(size))) {
    throw new InputError(
      `The ground set is not dependent: comatroid.isDependent(${showSet(fullSet(size))}) is false, ` +
        'so no set is enough',
    );
  }
  return { size, shrink: () => shrinkByAsking(comatroid, fullSet(size)) };
}

function shrinkByAsking(comatroid: Comatroid, start: number[]): TryStep {
  let set = start;
  return (element) => {
    const smaller = without(set, element);
    if (!askDependent(comatroid, smaller)) return false;
    set = smaller;
    return true;
  };
}

export function askDependent(comatroid: Comatroid, set: readonly number[]): boolean {
  return checkVerdict('comatroid.isDependent', set, comatroid.isDependent(set.slice()));
}

export function checkVerdict(method: string, set: readonly number[], verdict: unknown): boolean {
  if (typeof verdict === 'boolean') return verdict;
  throw new InputError(`${method}(${showSet(set)}) must return true or false, but gave ${quote(verdict)}`);
}

/** How many of the elements are let through, each in turn. */
export function countSteps(tryStep: TryStep, elements: ArrayLike<number>): number {
  let count = 0;
  for (let k = 0; k < elements.length; k++) if (tryStep(elements[k])) count++;
  return count;
}

/** The elements that go when each in turn is removed if it can be. */
export function removeInOrder(family: Family, order: ArrayLike<number>): Int32Array {
  if (family.removeInOrder) return family.removeInOrder(order);
  const tryRemove = family.shrink(order);
  const removed = new Int32Array(family.size - (family.girth ?? 0));
  let count = 0;
  for (let k = 0; k < order.length && count < removed.length; k++) {
    if (tryRemove(order[k])) removed[count++] = order[k];
  }
  return removed.slice(0, count);
}

/** Two ways down that end at different sizes void every bound, so neither is returned. */
export function checkSameGirth(size: number, removed: Int32Array, otherRemoved: Int32Array): void {
  if (removed.length === otherRemoved.length) return;
  throw new InputError(
    `This is not a comatroid: it has circuits of ${size - removed.length} and of ` +
      `${size - otherRemoved.length} elements. checkComatroid looks for the cause; for vectors, ` +
      'try another tolerance',
  );
}
