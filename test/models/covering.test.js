import { expect, test } from 'vitest';
import { clusteredPoints } from '../../bench/instances.js';
import { evaluate, solve } from '../../src/index';
import {
  expectSolved,
  isAllowed,
  modelOutcome,
  smallProblem,
  solveOnBoth,
  withoutP,
} from '../support/models.js';
import { forSeeds } from '../support/random.js';
import { range } from '../support/reference.js';

const centerOf = ({ problem }) => ({ ...problem, objective: 'center' });
const coverOf = ({ problem, openingCosts }, random) => ({
  ...withoutP(problem),
  objective: 'cover',
  ...(random.chance(0.5) && { openingCosts }),
  ...(random.chance(0.5) && { cutoff: random.pick(random.pick(problem.costs)) }),
});
const MODELS = [
  ['center', centerOf],
  ['cover', coverOf],
];

test.each(MODELS)('%s: no bound is false, and exact is optimal', (_, modelOf) => {
  forSeeds(200, (random) => expectSolved(modelOf(smallProblem(random), random)));
});

test.each(MODELS)('%s: a core of a few clients decides for many', (_, modelOf) => {
  forSeeds(25, (random) => expectSolved(modelOf(smallProblem(random, 7, 150), random)));
});

test.each(MODELS)('%s: no swap that keeps the cost lowers the sum of weight × cost', (_, modelOf) => {
  forSeeds(100, (random) => {
    const problem = modelOf(smallProblem(random), random);
    const { sites, cost, unserved, serviceCost } = solve(problem);
    for (const opening of range(problem.costs.length)) {
      for (const closing of sites) {
        const swapped = sites.map((site) => (site === closing ? opening : site)).sort((a, b) => a - b);
        const other = modelOutcome(problem, swapped);
        if (isAllowed(problem, swapped) && other.cost === cost && other.unserved === unserved)
          expect(other.serviceCost).toBeGreaterThanOrEqual(serviceCost * (1 - 1e-9));
      }
    }
  });
});

test('center and cover answer each other, on points', () => {
  const costs = { type: 'points', clients: clusteredPoints(400, { seed: 5 }) };
  const center = solveOnBoth({ costs, objective: 'center', p: 7 }, { effort: 'exact' });
  const within = (cutoff) => solveOnBoth({ costs, objective: 'cover', cutoff }, { effort: 'exact' });
  expect(center.status).toBe('optimal');
  expect(Math.max(...evaluate({ costs }, center.sites).clientCosts)).toBe(center.cost);
  expect(within(center.cost).cost).toBeLessThanOrEqual(7);
  expect(within(center.cost * (1 - 1e-12)).lowerBound).toBeGreaterThan(7);
});

test.each([
  ['nobody can be reached', [[Infinity], [Infinity], [Infinity], [Infinity]], {}],
  ['a quota shuts the one site that reaches', [[0], [9], [9], [9]], { quotas: [{ sites: [0], max: 0 }] }],
  ['a quota fixes the count', [[0], [0], [9], [9]], { quotas: [{ sites: range(4), min: 3, max: 3 }] }],
])('cover opens the cheapest of the sites that add nothing, where %s', (_, costs, keys) => {
  const problem = { costs, objective: 'cover', cutoff: 1, openingCosts: [1, 4, 3, 0.5], ...keys };
  for (const start of [[1], [0, 1, 2]]) expectSolved(problem, { start });
});

test.each([{}, { capacities: Infinity }])('cover with %j and no cutoff is proven at once', (keys) => {
  const costs = range(3).map((site) => [site, 2]);
  const problem = { costs, objective: 'cover', openingCosts: [0.7, 0.3, 0.9], ...keys };
  expect(solveOnBoth(problem, { effort: 'fast' })).toMatchObject({ sites: [1], status: 'optimal' });
});
