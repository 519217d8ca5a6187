import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../bench/measure.js';
import { InputError } from '../../src/input-error';
import { loadJs } from '../../src/kernels/js';
import { loadFastest } from '../../src/kernels/wasm';
import { medianOracle } from '../../src/median/oracle';
import { checkSupermodular, guarantee, steepestDescent, steepness, uniformComatroid } from '../../src/theory';
import { medianFunction } from '../../src/theory/median-function';
import { anyComatroid, forAll, listOf, sized, upTo, withLoss } from './arbitraries.js';
import { circuitsOf, literalDescent, literalSteepness, range, subsets, sum } from './reference.js';

function plainMedian(costs, weights = costs[0].map(() => 1)) {
  function total(choose, rows) {
    let result = 0;
    for (let client = 0; client < weights.length; client++) {
      let cost = rows[0][client];
      for (const row of rows) cost = choose(cost, row[client]);
      if (weights[client] > 0) result += weights[client] * cost;
    }
    return result;
  }
  const pairs = costs.flatMap((row, site) => costs.slice(site).map((other) => total(Math.max, [row, other])));
  const empty = pairs.reduce((most, value) => Math.max(most, value));
  const value = (set) =>
    set.length === 0
      ? empty
      : total(
          Math.min,
          set.map((site) => costs[site]),
        );
  return { size: costs.length, value };
}

const problem = (size) =>
  fc
    .integer({ min: 1, max: 8 })
    .chain((clients) =>
      fc.record(
        { costs: listOf(listOf(upTo(9), clients), size), weights: listOf(upTo(3), clients) },
        { noNullPrototype: true },
      ),
    );

describe.each([
  ['wasm', loadFastest],
  ['js', loadJs],
])('a p-median function on %s', (_, load) => {
  const pMedian = (input) => medianFunction(medianOracle(load, input));

  test('has the values, losses and steepness of its definition, and is supermodular', () => {
    forAll(
      sized(5, [problem], 1),
      ([input]) => {
        const f = pMedian(input);
        const plain = withLoss(plainMedian(input.costs, input.weights));
        const table = ({ size, value, loss }) => subsets(size).map((set) => [value(set), loss(0, set)]);
        expect(table(f)).toEqual(table(plain));
        expect(steepness(f)).toEqual(literalSteepness(plain));
        expect(checkSupermodular(f)).toBeUndefined();
      },
      40,
    );
  });

  test('descends as the literal algorithm does under any comatroid', () => {
    forAll(sized(16, [problem, anyComatroid], 1), ([input, comatroid]) => {
      const plain = plainMedian(input.costs, input.weights);
      const { lowerBound } = steepestDescent(plain, comatroid.plain);
      const expected = { ...literalDescent(plain, comatroid.plain), lowerBound };
      expect(steepestDescent(pMedian(input), comatroid.builtIn)).toMatchObject(expected);
      expect(steepestDescent(pMedian(input), comatroid.plain)).toMatchObject(expected);
    });
  });

  test('violates no bound', () => {
    forAll(sized(6, [problem, anyComatroid], 1), ([input, comatroid]) => {
      const f = pMedian(input);
      const { value, lowerBound, curve } = steepestDescent(f, comatroid.builtIn);
      const optimum = Math.min(...circuitsOf(comatroid.plain).map(f.value));
      const ratio = value === optimum ? 1 : (value - curve[0]) / (optimum - curve[0]);
      expect(lowerBound).toBeLessThanOrEqual(optimum);
      expect(ratio).toBeLessThanOrEqual(guarantee(f, comatroid.builtIn).ratio + 1e-12);
    });
  });

  test.each([
    [150, 40],
    [40, 9000],
  ])('finds f(∅) among %i unrelated rows of %i costs', (sites, clients) => {
    const random = seededRandom(sites);
    const costs = range(sites).map(() => range(clients).map(() => Math.floor(random() * 1000)));
    expect(pMedian({ costs }).value([])).toBe(plainMedian(costs).value([]));
  });

  test.each([1, 2, 3, 6])('finds f(∅) for points in %i dimensions', (dimensions) => {
    const random = seededRandom(dimensions);
    const clients = range(120).map(() => range(dimensions).map(() => random()));
    const weights = clients.map(() => random());
    const costs = clients.map((site) =>
      clients.map((client) => sum(site.map((x, k) => Math.abs(x - client[k])))),
    );
    const f = pMedian({ costs: { type: 'points', clients, metric: 'manhattan' }, weights });
    expect(f.value([])).toBeCloseTo(plainMedian(costs, weights).value([]), 9);
  });

  test('reads no row for a descent that keeps a site', () => {
    const oracle = medianOracle(load, { costs: [[1], [2], [3]] });
    const f = medianFunction({ ...oracle, withRows: () => expect.unreachable() });
    expect(steepestDescent(f, uniformComatroid(3, 1)).set).toEqual([0]);
  });

  test('lets a comatroid call the function while it descends', () => {
    const f = pMedian({ costs: { type: 'points', clients: range(30).map((k) => [k * k, 0]) } });
    const comatroid = { size: 30, isDependent: (set) => f.value(set) >= 0 && set.length >= 4 };
    expect(steepestDescent(f, comatroid)).toMatchObject(literalDescent(f, comatroid));
  });

  test('takes an infinite cost only for a client of weight 0', () => {
    const costs = [Float64Array.of(1, Infinity), Float64Array.of(3, Infinity)];
    const f = pMedian({ costs, weights: [2, 0] });
    expect([f.value([]), f.value([0]), steepness(f).s]).toEqual([6, 2, 0]);
    expect(() => pMedian({ costs })).toThrow(InputError);
  });

  test('keeps its steepness when all sites share a huge cost', () => {
    const costs = range(4).map((site) => range(4).map((client) => Math.abs(site - client)));
    expect(steepness(pMedian({ costs: costs.map((row) => [...row, 1e30]) }))).toEqual(
      steepness(pMedian({ costs })),
    );
  });
});
