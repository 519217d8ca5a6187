import { expect, onTestFinished, test, vi } from 'vitest';
import { clusteredPoints } from '../../bench/instances.js';
import { descend, evaluate, solve } from '../../src/index';
import {
  expectNear,
  expectSolved,
  isAllowed,
  modelOutcome,
  smallProblem,
  solveOnBoth,
  withoutP,
} from '../support/models.js';
import { dice, forSeeds } from '../support/random.js';
import { range } from '../support/reference.js';

test('with opening costs, with or without p, no bound is false and exact is optimal', () => {
  forSeeds(300, (random) => {
    const { problem, openingCosts } = smallProblem(random);
    expectSolved({ ...(random.chance(0.7) ? withoutP(problem) : problem), openingCosts });
  });
});

test('fast ends where no opening, closing or swap helps', () => {
  forSeeds(40, (random) => {
    const costs = random.list(20, () => random.list(40, () => random.below(100)));
    const problem = { costs, openingCosts: random.list(20, () => random.below(random.pick([30, 300]))) };
    const { sites, cost } = solve(problem, { effort: 'fast' });
    for (const opening of [[], ...range(20).map((site) => [site])]) {
      for (const closing of [-1, ...sites]) {
        const other = [...sites.filter((site) => site !== closing), ...opening];
        if (isAllowed(problem, other)) expect(modelOutcome(problem, other).cost).toBeGreaterThanOrEqual(cost);
      }
    }
  });
});

test('the descent closes the dear sites that serve nobody', () => {
  const costs = range(12).map((site) => [site]);
  const problem = { costs, p: 3, openingCosts: [1, 9, 8, 7, 6, 2, 5, 4, 9, 3, 8, 7] };
  expect(solveOnBoth(problem, { gap: 1 }).sites).toEqual([0, 5, 9]);
});

test('a descent that is cut short still keeps the quotas', () => {
  const costs = range(6).map((site) => range(6).map((client) => Math.abs(site - client)));
  const problem = { costs, openingCosts: 1, quotas: [{ sites: [5], max: 0 }] };
  expect(isAllowed(problem, solveOnBoth(problem, { timeLimit: 0 }).sites)).toBe(true);
});

test('with no time, many vectors get a few sites, and not the start of a descent', () => {
  const random = dice(2);
  const costs = { type: 'points', clients: random.list(1100, () => random.list(12, random.unit)) };
  expect(solveOnBoth({ costs, openingCosts: 50 }, { timeLimit: 0 }).sites).toHaveLength(1);
});

test('a slow start does not change the course of a run that has ample time', () => {
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => now);
  onTestFinished(() => clock.mockRestore());
  forSeeds(10, (random) => {
    const costs = { type: 'points', clients: random.list(12, () => random.list(2, random.unit)) };
    const problem = { costs, p: 2, openingCosts: 1 };
    const onProgress = () => (now = 1000);
    now = 0;
    expect(solve(problem, { gap: 0.05, timeLimit: 30, onProgress })).toEqual(solve(problem, { gap: 0.05 }));
  });
});

test('many points take the coarse path, whose bound stays below the best answer', () => {
  const random = dice(1);
  const costs = { type: 'points', clients: clusteredPoints(17_000, { seed: 3 }) };
  const base = 0.01 * solve({ costs, p: 10 }, { effort: 'fast' }).cost;
  const problem = { costs, openingCosts: random.list(17_000, () => base * (4 + random.unit())) };
  const fast = solveOnBoth(problem, { effort: 'fast' });
  const result = solve(problem);
  expect(result.cost).toBeLessThanOrEqual(fast.cost);
  expect(result.gap).toBeLessThan(0.02);
  expect(result.gap).toBeGreaterThan(0);
  expectNear(evaluate(problem, result.sites).cost, result.cost);
});

test.each([
  [{ openingCosts: [1, Number.NaN] }, /openingCosts\[1\] is NaN/],
  [{ openingCosts: -1 }, /openingCosts is -1/],
  [{ openingCosts: Infinity }, /finite/],
  [{ openingCosts: [1] }, /openingCosts has length 1, but needs 2/],
  [{ openingCosts: [1e308, 1e308] }, /add up to more/],
  [{ openingCosts: 1, excluded: [0, 1] }, /every site is excluded/],
  [{ openingCosts: 1, quotas: [{ sites: [0, 1], max: 0 }] }, /a site must open/],
  [{}, /p must be a whole number/],
  [{ p: 1, capacities: [1, -2] }, /capacities\[1\] is -2/],
  [{ p: 1, capacities: 1, loads: [1, 2, '3'] }, /loads\[2\] is "3"/],
  [{ p: 1, capacities: 1, loads: [1] }, /loads has length 1, but needs 3/],
  [{ p: 1, loads: 1 }, /loads need capacities/],
  [{ p: 1, split: true }, /split needs capacities/],
  [{ p: 1, capacities: 1, split: 1 }, /split must be true or false/],
  [{ p: 1, objective: 'centre' }, /objective must be one of/],
  [{ p: 1, objective: 'cover' }, /takes no p/],
  [{ objective: 'center' }, /p must be a whole number/],
  [{ p: 1, objective: 'center', capacities: 3 }, /takes no capacities/],
  [{ p: 1, objective: 'center', openingCosts: 3 }, /takes no openingCosts/],
])('%j is refused, with its cause', (keys, message) => {
  const costs = [
    [0, 1, 2],
    [2, 1, 0],
  ];
  expect(() => solve({ costs, ...keys })).toThrow(message);
});

test('descend refuses the keys of other models', () => {
  expect(() => descend({ costs: [[0]], p: 1, openingCosts: 1 })).toThrow(/descend takes no openingCosts/);
});
