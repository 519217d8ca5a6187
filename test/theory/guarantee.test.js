import { expect, test } from 'vitest';
import {
  additiveFunction,
  guarantee,
  partitionComatroid,
  steepestDescent,
  steepness,
  uniformComatroid,
} from '../../src/theory';
import { additive, anyComatroid, anyFunction, comatroids, forAll, sized, withLoss } from './arbitraries.js';
import { circuitsOf, literalSteepness, maskOf, range, sum } from './reference.js';

test("the paper's Remark 1: s is 0 while s′ is near 1", () => {
  const epsilon = 2 ** -6;
  const values = [2 + epsilon, 2, 1 + epsilon, 1, 1 + epsilon, 1, epsilon, 0];
  expect(steepness({ size: 3, value: (set) => values[maskOf(set)] })).toEqual({ s: 0, sPrime: 1 - epsilon });
});

test.each([0.5, 1, 3])('formula (5) is false off uniform comatroids, and is withheld (c = %d)', (c) => {
  const f = { size: 3, value: (set) => 3 - set.length + (set.includes(0) || set.includes(1) ? 0 : c) };
  const comatroid = partitionComatroid(3, [{ elements: [0, 2], min: 1 }]);
  const ratio = steepestDescent(f, comatroid).value / f.value([0]);
  expect(ratio).toBe(1 + c / 2);
  expect(guarantee(f, uniformComatroid(3, 1)).formula5).toBeCloseTo(1 + c / 4, 12);

  const bounds = guarantee(f, comatroid);
  expect(bounds.formula5).toBe(Infinity);
  expect(bounds.s).toBeCloseTo(c / (1 + c), 12);
  expect(bounds.sPrime).toBe(bounds.s);
  expect(bounds.ratio).toBeCloseTo(1 + c, 12);
  expect(bounds.theorem1).toBeCloseTo(c < 1 ? 1 / (1 - c) : Infinity, 12);
});

test('the steepness is that of its definition', () => {
  forAll(sized(8, [anyFunction]), ([{ builtIn, plain }]) => {
    for (const f of [builtIn, plain, withLoss(plain)]) expect(steepness(f)).toEqual(literalSteepness(plain));
  });
});

test.each(Object.entries(comatroids))('no bound is violated on a %s comatroid', (_, make) => {
  forAll(sized(7, [anyFunction, make]), ([f, comatroid]) => {
    const { value, lowerBound, curve } = steepestDescent(f.builtIn, comatroid.builtIn);
    const optimum = Math.min(...circuitsOf(comatroid.plain).map(f.plain.value));
    const { ratio, theorem1, sharpened, formula5 } = guarantee(f.builtIn, comatroid.builtIn);
    expect(ratio).toBe(Math.min(theorem1, sharpened, formula5));
    expect(lowerBound).toBeLessThanOrEqual(optimum);
    expect(value === optimum ? 1 : (value - curve[0]) / (optimum - curve[0])).toBeLessThanOrEqual(
      ratio + 1e-12,
    );
  });
});

test('s = 0 gives the optimum', () => {
  forAll(sized(7, [additive, anyComatroid]), ([{ plain }, comatroid]) => {
    const optimum = Math.min(...circuitsOf(comatroid.plain).map(plain.value));
    expect(guarantee(plain, comatroid.plain)).toMatchObject({ s: 0, ratio: 1, formula5: Infinity });
    expect(steepestDescent(plain, comatroid.plain)).toMatchObject({ value: optimum, lowerBound: optimum });
  });
});

test('at s = 1 no bound applies', () => {
  expect(guarantee({ size: 3, value: (set) => (set.length > 0 ? 0 : 1) }, uniformComatroid(3, 1))).toEqual({
    ratio: Infinity,
    theorem1: Infinity,
    sharpened: Infinity,
    formula5: Infinity,
    s: 1,
    sPrime: 1,
  });
});

test('rounding error in an additive function gives no ratio below 1', () => {
  const losses = range(30).map((k) => 0.1 * (k + 1));
  const f = { size: 30, value: (set) => sum(losses.filter((_, element) => !set.includes(element))) };
  const { s, ratio } = guarantee(f, uniformComatroid(30, 7));
  expect(s).toBeGreaterThan(0);
  expect(ratio).toBeGreaterThanOrEqual(1);
  expect(ratio).toBeCloseTo(1, 10);
  expect(steepness(additiveFunction(losses)).s).toBe(0);
});
