import { expect, test } from 'vitest';
import { clusteredPoints } from '../../bench/instances.js';
import { evaluate, solve } from '../../src/index';
import { capacitatedProblem, expectOwnShares, splitOutcome, wholeOutcomes } from '../support/capacities.js';
import { allChoices, expectNear, expectTrueBounds, solveOnBoth, sum } from '../support/models.js';
import { dice, forSeeds } from '../support/random.js';
import { range, unservedOrder } from '../support/reference.js';

test('whole clients: no site is overloaded, no bound is false, and the default effort finds the best', () => {
  forSeeds(150, (random) => {
    const problem = capacitatedProblem(random, false);
    const outcomes = allChoices(problem).flatMap((sites) => wholeOutcomes(problem, sites));
    const best = outcomes.reduce((a, b) =>
      (unservedOrder(problem, b.unserved, a.unserved) || b.cost - a.cost) < 0 ? b : a,
    );
    const results = ['fast', 'certified'].map((effort) => solveOnBoth(problem, { effort }));
    for (const result of results) {
      expectOwnShares(problem, result);
      expectTrueBounds(problem, result, outcomes);
    }
    expectNear(results[1].unserved, best.unserved);
    expectNear(results[1].cost, best.cost, 1e-9);
  });
});

test('shared clients: the same', () => {
  forSeeds(150, (random) => {
    const problem = capacitatedProblem(random, true);
    const outcomes = allChoices(problem).map((sites) => splitOutcome(problem, sites));
    const unserved = Math.min(...outcomes.map((outcome) => outcome.unserved));
    const cost = Math.min(
      ...outcomes.filter((outcome) => outcome.unserved < unserved + 1e-9).map((outcome) => outcome.cost),
    );
    const results = ['fast', 'certified'].map((effort) => solveOnBoth(problem, { effort }));
    for (const result of results) {
      expectOwnShares(problem, result);
      expect(result.unservedBound).toBeLessThanOrEqual(unserved + 1e-8);
      expect(result.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-9));
    }
    expect(results[1].unserved).toBeCloseTo(unserved, 8);
    expectNear(results[1].cost, cost, 1e-8);
  });
});

test.each([false, true])('evaluate assigns within the capacities, with split %s', (split) => {
  forSeeds(60, (random) => {
    const problem = capacitatedProblem(random, split);
    const sites = random.pick(allChoices(problem));
    const result = evaluate(problem, sites);
    expectOwnShares(problem, result);
    const outcomes = split ? [splitOutcome(problem, sites)] : wholeOutcomes(problem, sites);
    expect(result.unserved).toBeCloseTo(Math.min(...outcomes.map(({ unserved }) => unserved)), 8);
    expect([...result.clientCosts]).toEqual(
      [...result.assignment].map((site, client) => problem.costs[site]?.[client] ?? Infinity),
    );
  });
});

test('where room is short, whole clients fill it best, and then cost least', () => {
  forSeeds(10, (random) => {
    const weights = random.list(9, () => random.between(10, 90));
    const costs = random.list(2, () => random.list(9, () => random.below(100)));
    const problem = { costs, weights, capacities: Math.floor(0.35 * sum(weights)) };
    const [best] = wholeOutcomes(problem, [0, 1]).sort((a, b) => a.unserved - b.unserved || a.cost - b.cost);
    expect(evaluate(problem, [0, 1])).toMatchObject(best);
  });
});

test('many whole clients fill too little room at about the cost of shared ones', () => {
  const weights = range(400).map((k) => 20_000 + Math.floor(3e6 / (1 + k)));
  const costs = { type: 'points', clients: clusteredPoints(400, { seed: 6 }) };
  const problem = { costs, weights, capacities: Math.floor(0.15 * sum(weights)) };
  const [whole, shared] = [false, true].map((split) => evaluate({ ...problem, split }, range(5)));
  expect(whole.unserved).toBeLessThan(1.001 * shared.unserved);
  expect(whole.cost).toBeLessThan(1.5 * shared.cost);
});

test('a client of weight 0 is assigned only where room is left', () => {
  const problem = {
    costs: [
      [1, 1, 1],
      [5, 5, 5],
    ],
    p: 2,
    weights: [0, 1, 0],
    loads: 1,
    capacities: 1,
  };
  expect([...solveOnBoth(problem).assignment]).toEqual([1, 0, -1]);
});

test('loads that fit but for rounding do fit', () => {
  expect(solveOnBoth({ costs: [[1, 1]], p: 1, loads: [0.1, 0.2], capacities: 0.3 }).unserved).toBe(0);
});

test.each([
  [false, 1.1],
  [true, 1.1],
  [false, 0.8],
  [true, 0.8],
])('points, with split %s and %s of the room that they need, are served as far as it goes', (split, room) => {
  const points = clusteredPoints(300, { seed: 4 });
  const places = range(300).map((k) => [points[2 * k], points[2 * k + 1]]);
  const matrix = places.slice(0, 40).map(([x, y]) => places.map(([u, v]) => Math.hypot(x - u, y - v)));
  const weights = dice(1).list(300, (k) => 1 + (k % 5));
  const model = { p: 10, weights, capacities: Math.round((room * sum(weights)) / 10), split };
  const result = solveOnBoth(
    { ...model, costs: { type: 'points', clients: places, sites: places.slice(0, 40) } },
    { effort: 'fast' },
  );
  expectOwnShares({ ...model, costs: matrix }, result);
  expect(result.unserved).toBeCloseTo(Math.max(0, sum(weights) - 10 * model.capacities), 6);
  expect(result.unservedBound).toBe(result.unserved);
});

test('exact is refused at once, and names the entry that proves it', () => {
  expect(() => solve({ costs: [[0]], p: 1, capacities: 1 }, { effort: 'exact' })).toThrow(/comatroid\/highs/);
});
