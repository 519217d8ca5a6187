import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkComatroid, checkSupermodular } from '../../src/theory';
import { anyComatroid, anyFunction, forAll, listOf, sized, upTo } from './arbitraries.js';
import {
  breaksSupermodularity,
  isComatroid,
  isSubset,
  isSupermodular,
  maskOf,
  minus,
  range,
} from './reference.js';

function expectTrueCounterexample({ isDependent }, { sets }) {
  if (sets.length === 2) {
    expect([isSubset(...sets), ...sets.map(isDependent)]).toEqual([true, true, false]);
    return;
  }
  const [shared, ...circuits] = sets;
  expect(circuits[0].length).toBeLessThan(circuits[1].length);
  for (const circuit of circuits) {
    expect(isSubset(shared, circuit) && isDependent(circuit)).toBe(true);
    expect(circuit.filter((x) => !shared.includes(x) && isDependent(minus(circuit, x)))).toEqual([]);
  }
}

describe('checkSupermodular', () => {
  test('agrees with the definition on small tables', () => {
    forAll(sized(4, [(size) => listOf(upTo(3), 2 ** size)]), ([noise]) => {
      const f = {
        size: Math.log2(noise.length),
        value: (set) => (4 - set.length) ** 2 * 2 + noise[maskOf(set)],
      };
      const found = checkSupermodular(f);
      expect(found === undefined).toBe(isSupermodular(f));
      if (found) expect(breaksSupermodularity(f, ...found.sets)).toBe(true);
    });
  });

  test.each([6, 30])('passes built-in functions of %i elements with fractional values', (size) => {
    forAll(anyFunction(size, 0.1), ({ builtIn }) => expect(checkSupermodular(builtIn)).toBeUndefined(), 4);
  });

  test.each([16, 200])('finds the one bad pair among %i elements', (size) => {
    const f = { size, value: (set) => size - set.length - (set.includes(3) && set.includes(11) ? 0.5 : 0) };
    const found = checkSupermodular(f);
    expect(found.message).toMatch(/^f is not supermodular: removing element (3|11) from/);
    expect(breaksSupermodularity(f, ...found.sets)).toBe(true);
  });

  test.each([3, 40])('finds a loss that disagrees with the values, among %i elements', (size) => {
    const f = { size, value: (set) => size - set.length, loss: (element) => (element === 2 ? 5 : 1) };
    expect(checkSupermodular(f).message).toBe('f.loss(2, [2]) is 5, but by f.value the loss is 1');
  });
});

describe('checkComatroid', () => {
  test('agrees with the definition on small families', () => {
    const seeds = fc.array(fc.subarray(range(5)), { minLength: 1, maxLength: 5 });
    forAll(fc.tuple(seeds, upTo(60)), ([minimal, hole]) => {
      const isDependent = (set) =>
        set.length === 5 || (maskOf(set) !== hole && minimal.some((x) => isSubset(x, set)));
      const family = { size: 5, isDependent };
      const found = checkComatroid(family);
      expect(found === undefined).toBe(isComatroid(family));
      if (found) expectTrueCounterexample(family, found);
    });
  });

  test.each([7, 24])('passes built-in comatroids of %i elements', (size) => {
    forAll(anyComatroid(size), ({ builtIn }) => expect(checkComatroid(builtIn)).toBeUndefined(), 8);
  });

  const count = (set, isCounted) => set.filter(isCounted).length;
  test.each([
    ['a budget to reach', 5000, (set) => set.length + count(set, (x) => x % 2) >= 3000],
    ['one element or ten', 60, (set) => set.includes(0) || set.length >= 10],
    [
      'two overlapping groups',
      90,
      (set) => count(set, (x) => x < 60) >= 9 && count(set, (x) => x >= 30) >= 9,
    ],
    ['a forbidden size', 100, (set) => set.length >= 20 && set.length !== 21],
  ])('finds by sampling that "%s" is no comatroid', (_, size, isDependent) => {
    const found = checkComatroid({ size, isDependent });
    expect(found.message).toMatch(/^This is not a comatroid: .{20,400}$/);
    expectTrueCounterexample({ isDependent }, found);
    expect(checkComatroid({ size, isDependent })).toEqual(found);
  });
});
