import { expect, test } from 'vitest';
import { curvature, matroidOf, steepestAscent, uniformComatroid } from '../../src/theory';
import { anyFunction, comatroids, forAll, sized, withLoss } from './arbitraries.js';
import { circuitsOf, isSubset, literalAscent, literalSteepness } from './reference.js';

const mirror = (f) => ({ size: f.size, value: (set) => f.value([]) - f.value(set) });

test.each(Object.entries(comatroids))(
  'the ascent is literal and keeps its promise on a %s matroid',
  (_, make) => {
    forAll(
      sized(7, [anyFunction, make]),
      ([{ plain }, comatroid]) => {
        const f = mirror(plain);
        const bases = circuitsOf(comatroid.plain);
        const own = { size: f.size, isIndependent: (set) => bases.some((base) => isSubset(set, base)) };
        const expected = literalAscent(f, own);
        for (const matroid of [own, matroidOf(comatroid.builtIn), matroidOf(comatroid.plain)]) {
          const result = steepestAscent(f, matroid);
          expect(result).toMatchObject(expected);
          expect(steepestAscent(withLoss(f), matroid)).toEqual(result);
          expect(result.value + 1e-9).toBeGreaterThanOrEqual(
            result.guarantee * Math.max(...bases.map(f.value)),
          );
        }
      },
      60,
    );
  },
);

test('the curvature of a mirrored function is its steepness', () => {
  forAll(sized(7, [anyFunction]), ([{ plain }]) => {
    expect(curvature(mirror(plain))).toBe(literalSteepness(plain).s);
  });
});

test('bound (3) is given only for a matroid known to be uniform, and (4) for the rest', () => {
  const f = { size: 5, value: (set) => Math.min(set.length, 2) };
  expect(steepestAscent(f, matroidOf(uniformComatroid(5, 3))).guarantee).toBeCloseTo(19 / 27, 14);
  expect(steepestAscent(f, matroidOf(uniformComatroid(5, 0)))).toEqual({ set: [], value: 0, guarantee: 1 });
  expect(steepestAscent(f, { size: 5, isIndependent: (set) => set.length <= 3 }).guarantee).toBe(0.5);
});
