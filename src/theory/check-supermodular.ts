import { type Counterexample, EXHAUSTIVE_SIZE, sampleBudget } from './counterexample';
import { builtInObjective } from './functions/objective';
import { UserFunction } from './functions/user-function';
import { seededDraw, shuffled } from './random';
import { complement, fullSet, setOfMask, showSet, without } from './sets';
import type { SetFunction } from './types';

/** An element's loss in a set, and the value it is measured from. */
interface Reading {
  set: number[];
  value: number;
  loss: number;
}

/**
 * Looks for sets X and Y with f(X ∪ Y) + f(X ∩ Y) < f(X) + f(Y), and for a `loss` that disagrees with
 * `value`. It tries every set of up to 16 elements, and a fixed sample beyond.
 */
export function checkSupermodular(f: SetFunction): Counterexample | undefined {
  // A built-in's loss is costly from scratch, and no descent relies on it.
  const user = new UserFunction(builtInObjective(f) ? { size: f.size, value: f.value } : f);
  return user.size <= EXHAUSTIVE_SIZE ? checkEverySet(user) : checkChains(user);
}

function checkEverySet(f: UserFunction): Counterexample | undefined {
  const sets = fullSet(2 ** f.size).map(setOfMask);
  const values = sets.map((set) => f.value(set));
  const read = (element: number, mask: number): Reading => ({
    set: sets[mask],
    value: values[mask],
    loss: values[mask ^ (1 << element)] - values[mask],
  });
  for (let mask = 1; mask < sets.length; mask++) {
    for (const element of sets[mask]) {
      const larger = read(element, mask);
      let found = compareWithLoss(f, element, larger);
      // The inequality is symmetric in the two elements, and one step at a time implies all the rest.
      for (const other of sets[mask]) {
        if (other > element) found ??= compare(f, element, read(element, mask ^ (1 << other)), larger);
      }
      if (found) return found;
    }
  }
  return undefined;
}

/** Follows one element's loss through nested sets, in long strides and in single steps. */
function checkChains(f: UserFunction): Counterexample | undefined {
  const { size } = f;
  const draw = seededDraw();
  const elements = shuffled(fullSet(size), draw);
  const budget = f.evaluations + sampleBudget(size);
  for (let trial = 0; f.evaluations < budget; trial++) {
    const element = elements[trial % size];
    const others = shuffled(without(fullSet(size), element), draw);
    const middle = draw(size - 1);
    const counts = [0, 1, draw(8), middle, middle + 1, size - 1 - draw(8), size - 2, size - 1];
    let smaller: Reading | undefined;
    for (const count of new Set(counts.sort((a, b) => a - b))) {
      const set = complement(size, others.slice(count));
      const value = f.value(set);
      const larger = { set, value, loss: f.value(without(set, element)) - value };
      const found = (smaller && compare(f, element, smaller, larger)) ?? compareWithLoss(f, element, larger);
      if (found) return found;
      smaller = larger;
    }
  }
  return undefined;
}

function compare(
  f: UserFunction,
  element: number,
  smaller: Reading,
  larger: Reading,
): Counterexample | undefined {
  const magnitude = Math.max(Math.abs(smaller.value), Math.abs(larger.value));
  if (!f.isAbove(larger.loss, smaller.loss, magnitude)) return undefined;
  return {
    message:
      `f is not supermodular: removing element ${element} from ${showSet(larger.set)} adds ${larger.loss}, ` +
      `but removing it from the subset ${showSet(smaller.set)} adds only ${smaller.loss}`,
    sets: [smaller.set, without(larger.set, element)],
  };
}

function compareWithLoss(
  f: UserFunction,
  element: number,
  { set, value, loss }: Reading,
): Counterexample | undefined {
  if (!f.hasLoss) return undefined;
  const claimed = f.loss(element, set);
  if (!f.isAbove(Math.max(claimed, loss), Math.min(claimed, loss), value)) return undefined;
  return {
    message: `f.loss(${element}, ${showSet(set)}) is ${claimed}, but by f.value the loss is ${loss}`,
    sets: [set, without(set, element)],
  };
}
