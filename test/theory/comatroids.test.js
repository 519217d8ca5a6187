import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../bench/measure.js';
import {
  additiveFunction,
  graphicComatroid,
  linearComatroid,
  matroidOf,
  steepestDescent,
  transversalComatroid,
} from '../../src/theory';
import { familyOf } from '../../src/theory/comatroids/family';
import { comatroids, forAll, pick, sized } from './arbitraries.js';
import { circuitsOf, isComatroid, isSubset, minus, range, subsets, sum, vectorRank } from './reference.js';

describe.each(Object.entries(comatroids))('a %s comatroid', (_, make) => {
  test('has the dependent sets of its definition, and they satisfy the axioms', () => {
    forAll(
      sized(6, [make]),
      ([{ builtIn, plain }]) => {
        expect(subsets(plain.size).filter(builtIn.isDependent)).toEqual(
          subsets(plain.size).filter(plain.isDependent),
        );
        expect(isComatroid(builtIn)).toBe(true);
      },
      40,
    );
  });

  test('has a matroid whose independent sets are the subsets of its circuits', () => {
    forAll(
      sized(7, [make]),
      ([{ builtIn, plain }]) => {
        const circuits = circuitsOf(plain);
        const expected = subsets(plain.size).filter((set) =>
          circuits.some((circuit) => isSubset(set, circuit)),
        );
        expect(subsets(plain.size).filter(matroidOf(builtIn).isIndependent)).toEqual(expected);
        expect(subsets(plain.size).filter(matroidOf(plain).isIndependent)).toEqual(expected);
      },
      40,
    );
  });
});

/** Removes the elements in a random order that the comatroid is not told. */
function expectRemovalsAsFromScratch(comatroid, random, isDependent = comatroid.isDependent) {
  let set = range(comatroid.size);
  const keys = set.map(random);
  const tryRemove = familyOf(comatroid).shrink(set);
  const order = set.toSorted((a, b) => keys[a] - keys[b]);
  const expected = order.filter((element) => {
    const canGo = isDependent(minus(set, element));
    if (canGo) set = minus(set, element);
    return canGo;
  });
  expect(order.filter(tryRemove)).toEqual(expected);
}

describe('removing one element at a time agrees with testing from scratch', () => {
  test.each([2, 8, 40])('on a chain of dense clusters of %i vertices', (width) => {
    const random = seededRandom(width);
    const draw = (bound) => Math.floor(random() * bound);
    for (let trial = 0; trial < 3; trial++) {
      const edges = range(1500).map(() => {
        const from = draw(160);
        return [from, random() < 0.04 ? draw(160) : from - (from % width) + draw(width)];
      });
      expectRemovalsAsFromScratch(graphicComatroid(160, edges), random);
    }
  });

  test.each([100, 190, 260])('with 200 elements for %i roles', (count) => {
    const random = seededRandom(count);
    const roles = range(count).map(() => range(3).map(() => Math.floor(random() * 200)));
    expectRemovalsAsFromScratch(transversalComatroid(200, roles), random);
  });

  test('on sparse vectors, as exact arithmetic has it', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 10; trial++) {
      const vectors = range(40).map(() =>
        range(14).map(() => (random() < 0.15 ? Math.ceil(random() * 99) : 0)),
      );
      const rank = vectorRank(vectors);
      expectRemovalsAsFromScratch(
        linearComatroid(vectors),
        random,
        (set) => vectorRank(pick(vectors, set)) === rank,
      );
    }
  });

  test.each([1e-4, 1e-7, 1e-10, 1e-13])('on vectors that differ by %d', (gap) => {
    const random = seededRandom(2);
    for (let trial = 0; trial < 20; trial++) {
      const directions = range(4).map(() => range(4).map(() => random() - 0.5));
      const near = (k) =>
        directions[k % 4].map((entry, axis) => entry + gap * (k >> 2) * directions[(k + 1) % 3][axis]);
      expectRemovalsAsFromScratch(linearComatroid(range(12).map(near)), random);
    }
  });
});

test('an additive function on a graph keeps the forest that Kruskal finds', () => {
  const random = seededRandom(3);
  const edges = range(3000).map(() => [Math.floor(random() * 1500), Math.floor(random() * 1500)]);
  const losses = edges.map(() => Math.floor(random() * 100));
  const parent = range(1500);
  const root = (vertex) => (parent[vertex] === vertex ? vertex : root(parent[vertex]));
  const forest = [];
  for (const edge of range(3000).sort((a, b) => losses[b] - losses[a] || b - a)) {
    const [from, to] = edges[edge].map(root);
    if (from !== to) forest.push(edge);
    parent[from] = to;
  }
  const value = sum(losses) - sum(pick(losses, forest));
  expect(steepestDescent(additiveFunction(losses), graphicComatroid(1500, edges))).toMatchObject({
    set: forest.sort((a, b) => a - b),
    value,
    lowerBound: value,
  });
});

test("the tolerance is relative to each vector's own length", () => {
  const girth = (vectors, options) =>
    steepestDescent(additiveFunction(vectors.map(() => 1)), linearComatroid(vectors, options)).set.length;
  const nearlyParallel = [Float64Array.of(1, 0), Float64Array.of(1, 1e-6)];
  expect(girth(nearlyParallel)).toBe(2);
  expect(girth(nearlyParallel, { tolerance: 1e-5 })).toBe(1);
  expect(girth([Float64Array.of(1e300, 0), Float64Array.of(0, 1e-300)])).toBe(2);
  expect(girth([Float64Array.of(0.1, 0.2, 0.3), Float64Array.of(0.3, 0.6, 0.9)], { tolerance: 0 })).toBe(1);
});
