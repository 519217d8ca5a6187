import { InputError } from '../input-error';
import { checkOracle, checkSet } from './check-input';
import { checkVerdict, type Family, familyOf, removeInOrder, type TryStep } from './comatroids/family';
import { complement, including, membership } from './sets';
import type { Comatroid, Matroid } from './types';

const familyOfMatroid = /* @__PURE__ */ new WeakMap<Matroid, Family>();

/** The matroid whose bases are the circuits of `comatroid`. */
export function matroidOf(comatroid: Comatroid): Matroid {
  const family = familyOf(comatroid);
  const matroid: Matroid = Object.freeze({
    size: family.size,
    isIndependent: (set: readonly number[]): boolean =>
      fitsInCircuit(family, checkSet('set', set, family.size)),
  });
  familyOfMatroid.set(matroid, family);
  return matroid;
}

function fitsInCircuit(family: Family, set: Int32Array): boolean {
  if (family.grow) return set.every(family.grow());
  // Offered last, the set's elements all stay just where some circuit holds them all.
  const inSet = membership(family.size, set);
  const order = [...complement(family.size, set), ...set];
  return !removeInOrder(family, order).some((element) => inSet[element]);
}

/** A matroid as the ascent uses it: a set that starts empty and stays independent. */
export function growthOf(matroid: Matroid): {
  size: number;
  rank?: number;
  isUniform?: boolean;
  tryAdd: TryStep;
} {
  const family = familyOfMatroid.get(matroid);
  if (family?.grow) {
    return { size: family.size, rank: family.girth, isUniform: family.isUniform, tryAdd: family.grow() };
  }
  const size = checkOracle('matroid', matroid, 'isIndependent');
  const isIndependent = (set: number[]): boolean =>
    checkVerdict('matroid.isIndependent', set, matroid.isIndependent(set.slice()));
  if (!isIndependent([])) {
    throw new InputError('The empty set is not independent: matroid.isIndependent([]) is false');
  }
  let set: number[] = [];
  const tryAdd: TryStep = (element) => {
    const larger = including(set, element);
    if (isIndependent(larger)) set = larger;
    return set === larger;
  };
  return { size, tryAdd };
}
