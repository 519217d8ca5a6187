import { askDependent, familyOf } from './comatroids/family';
import { type Counterexample, EXHAUSTIVE_SIZE, sampleBudget } from './counterexample';
import { type Draw, seededDraw, shuffled } from './random';
import { complement, fullSet, setOfMask, showSet, without } from './sets';
import type { Comatroid } from './types';

type IsDependent = (set: readonly number[]) => boolean;

/**
 * Looks for a dependent set with a superset that is not, and for a set with circuits of two sizes. It tries
 * every set of up to 16 elements, and a fixed sample beyond.
 */
export function checkComatroid(comatroid: Comatroid): Counterexample | undefined {
  const { size } = familyOf(comatroid);
  const isDependent: IsDependent = (set) => askDependent(comatroid, set);
  return size <= EXHAUSTIVE_SIZE ? checkEverySet(size, isDependent) : checkSample(size, isDependent);
}

function checkEverySet(size: number, isDependent: IsDependent): Counterexample | undefined {
  const sets = fullSet(2 ** size).map(setOfMask);
  const dependent = sets.map((set) => isDependent(set));
  // For each set, a smallest dependent superset.
  const smallest = new Int32Array(sets.length);
  for (let mask = sets.length - 1; mask >= 0; mask--) {
    smallest[mask] = dependent[mask] ? mask : sets.length - 1;
    for (let bit = 1; bit < sets.length; bit <<= 1) {
      if (mask & bit) continue;
      if (dependent[mask] && !dependent[mask | bit]) return notClosedUpward(sets[mask], sets[mask | bit]);
      const other = smallest[mask | bit];
      if (sets[other].length < sets[smallest[mask]].length) smallest[mask] = other;
    }
  }
  // A dependent set is a circuit of the elements it can spare, and of no set that lacks one of them.
  for (let mask = 0; mask < sets.length; mask++) {
    if (!dependent[mask]) continue;
    let spare = 0;
    for (const element of sets[mask]) if (dependent[mask ^ (1 << element)]) spare |= 1 << element;
    const rival = sets[smallest[spare]];
    if (rival.length < sets[mask].length) return unequalCircuits(sets[spare], rival, sets[mask]);
  }
  return undefined;
}

/** Takes elements in random order until they are enough, and looks closely at the sets around that point. */
function checkSample(size: number, ask: IsDependent): Counterexample | undefined {
  const draw = seededDraw();
  let budget = sampleBudget(size);
  const reach = budget >> 3;
  const isDependent: IsDependent = (set) => {
    budget--;
    return ask(set);
  };
  for (let trial = 0; budget > 0; trial++) {
    const order = shuffled(fullSet(size), draw);
    const firstOf = (count: number): number[] => complement(size, order.slice(count));
    const enough = firstDependent(size, (count) => isDependent(firstOf(count)));
    const start = firstOf(enough);
    const ground = firstOf(enough + reach);
    if (!isDependent(ground)) return notClosedUpward(start, ground);

    const fixed = Math.max(0, enough - (trial % 2 === 0 ? reach : 1 + draw(Math.min(enough, reach))));
    const [smaller, larger] = [
      shrinkFully(start, order.slice(fixed, enough), isDependent),
      shrinkFully(ground, shuffled(order.slice(fixed, enough + reach), draw), isDependent),
    ].sort((a, b) => a.length - b.length);
    const found =
      checkSupersets(size, smaller, isDependent, draw) ?? checkSupersets(size, larger, isDependent, draw);
    if (found) return found;
    if (smaller.length < larger.length) return unequalCircuits(firstOf(fixed), smaller, larger);
  }
  return undefined;
}

function firstDependent(size: number, isDependentAt: (count: number) => boolean): number {
  let tooFew = -1;
  let enough = size;
  while (enough - tooFew > 1) {
    const middle = (tooFew + enough) >> 1;
    if (isDependentAt(middle)) enough = middle;
    else tooFew = middle;
  }
  return enough;
}

/** Removes candidates until none can go. One pass would do if the family were known to be closed upward. */
function shrinkFully(start: number[], candidates: number[], isDependent: IsDependent): number[] {
  let set = start;
  let left = candidates;
  for (let before = Infinity; set.length < before; ) {
    before = set.length;
    left = left.filter((element) => {
      const smaller = without(set, element);
      if (isDependent(smaller)) set = smaller;
      return set !== smaller;
    });
  }
  return set;
}

function checkSupersets(
  size: number,
  set: number[],
  isDependent: IsDependent,
  draw: Draw,
): Counterexample | undefined {
  const outside = shuffled(complement(size, set), draw);
  for (const added of [1, 2, draw(outside.length + 1), outside.length - 1]) {
    const superset = complement(size, outside.slice(added));
    if (!isDependent(superset)) return notClosedUpward(set, superset);
  }
  return undefined;
}

function notClosedUpward(set: number[], superset: number[]): Counterexample {
  return {
    message: `This is not a comatroid: ${showSet(set)} is dependent, but its superset ${showSet(superset)} is not`,
    sets: [set, superset],
  };
}

function unequalCircuits(shared: number[], smaller: number[], larger: number[]): Counterexample {
  return {
    message:
      `This is not a comatroid: ${showSet(smaller)} and ${showSet(larger)} are both minimal among the ` +
      `dependent sets that contain ${showSet(shared)}, but their sizes are ${smaller.length} and ${larger.length}`,
    sets: [shared, smaller, larger],
  };
}
