import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../bench/measure.js';
import { additiveFunction, coverageFunction, steepestDescent, uniformComatroid } from '../../src/theory';
import { anyComatroid, anyFunction, comatroids, forAll, sized, withLoss } from './arbitraries.js';
import { circuitsOf, literalDescent, minus, range, subsets, sum } from './reference.js';

describe.each(Object.entries(comatroids))('on a %s comatroid', (_, make) => {
  test('the descent equals the literal algorithm, for built-in and plain oracles alike', () => {
    forAll(
      sized(20, [anyFunction, make]),
      ([f, comatroid]) => {
        const expected = literalDescent(f.plain, comatroid.plain);
        const { lowerBound } = steepestDescent(f.plain, comatroid.plain);
        for (const objective of [f.builtIn, f.plain, withLoss(f.plain)]) {
          expect(steepestDescent(objective, comatroid.builtIn)).toMatchObject({ ...expected, lowerBound });
          expect(steepestDescent(objective, comatroid.plain)).toMatchObject({ ...expected, lowerBound });
        }
      },
      50,
    );
  });
});

test('built-in functions have the values and losses of their definitions', () => {
  forAll(
    sized(5, [anyFunction], 1),
    ([{ builtIn, plain }]) => {
      const table = (f) => subsets(f.size).map((set) => [f.value(set), f.loss(0, set)]);
      expect(table(builtIn)).toEqual(table(withLoss(plain)));
    },
    60,
  );
});

test('the lower bound is the cheapest circuit at the first losses', () => {
  forAll(sized(7, [anyFunction, anyComatroid]), ([{ builtIn, plain }, comatroid]) => {
    const all = range(plain.size);
    const firstLoss = (element) => plain.value(minus(all, element)) - plain.value(all);
    const prices = circuitsOf(comatroid.plain).map((set) =>
      sum(all.filter((x) => !set.includes(x)).map(firstLoss)),
    );
    expect(steepestDescent(builtIn, comatroid.builtIn).lowerBound).toBe(
      plain.value(all) + Math.min(...prices),
    );
  });
});

test('rounding error neither stops the descent nor lifts the bound over the optimum', () => {
  forAll(sized(7, [(size) => anyFunction(size, 0.1), anyComatroid]), ([{ builtIn, plain }, comatroid]) => {
    const shifted = { size: plain.size, value: (set) => plain.value(set) + 1e6 / 3 };
    for (const f of [builtIn, plain, withLoss(plain), shifted]) {
      const { set, value, lowerBound, curve } = steepestDescent(f, comatroid.builtIn);
      expect([value, curve.at(-1)]).toEqual([f.value(set), f.value(set)]);
      expect(lowerBound).toBeLessThanOrEqual(Math.min(...circuitsOf(comatroid.plain).map(f.value)));
    }
  });
});

test('a value that cancels to rounding error is not taken for a negative loss', () => {
  const weights = [0.1, 0.2, 0.3];
  const value = (set) => 0.6 - (set.length === 0 ? 0 : sum(set.length % 2 ? weights.toReversed() : weights));
  expect(value([0, 1])).toBeLessThan(value([0, 1, 2]));
  expect(steepestDescent({ size: 3, value }, uniformComatroid(3, 1)).set).toHaveLength(1);
});

test('evaluations counts every call, and is a small share of the literal count', () => {
  const random = seededRandom(4);
  const f = coverageFunction(range(400).map(() => range(5).map(() => Math.floor(random() * 800))));
  let calls = 0;
  const value = (set) => {
    calls++;
    return f.value(set);
  };
  expect(steepestDescent({ size: 400, value }, uniformComatroid(400, 1)).evaluations).toBe(calls);
  expect(calls).toBeLessThan(0.03 * sum(range(401)));
});

test('an oracle may keep or spoil the sets it is given, and may use `this`', () => {
  const f = {
    size: 4,
    losses: [3, 1, 2, 1],
    value(set) {
      return 7 - sum(set.splice(0).map((element) => this.losses[element]));
    },
    loss(element, set) {
      return set.splice(0).includes(element) ? this.losses[element] : Number.NaN;
    },
  };
  const comatroid = { size: 4, isDependent: (set) => set.splice(0).length >= 2 };
  expect(steepestDescent(f, comatroid)).toMatchObject({ set: [0, 2], value: 2 });
});

test('an altered copy of a built-in is taken at its own word', () => {
  const comatroid = { ...uniformComatroid(3, 1), isDependent: (set) => set.includes(0) };
  expect(steepestDescent(additiveFunction([1, 2, 3]), comatroid).set).toEqual([0]);
});

test('built-ins keep no hold on their arguments', () => {
  const items = [[0], [1]];
  const weights = Float64Array.of(1, 2);
  const functions = [coverageFunction(items, weights), additiveFunction(weights)];
  weights[0] = 9;
  items[1].push(0);
  expect(functions.map((f) => f.value([1]))).toEqual([1, 1]);
});

test('without weights, the items are those that are listed, whatever their numbers', () => {
  expect(coverageFunction([[2, 2], [5]]).value([])).toBe(2);
  expect(coverageFunction([[2 ** 40, 7], [7]]).value([1])).toBe(1);
});
