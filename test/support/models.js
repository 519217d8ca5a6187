// Every model, stated slowly and plainly, and the promises that a result must keep. Costs are nested arrays.
import { expect } from 'vitest';
import { BACKENDS } from './backends.js';
import { integerCosts, withConstraints } from './random.js';
import { isFeasible, outcome, plain, range, unservedOrder } from './reference.js';

export const EFFORTS = ['fast', 'certified', 'exact'];
export const sum = (values) => values.reduce((total, value) => total + value, 0);
/** An entry of a key in which one number may stand for all. */
export const entry = (value, index, fallback) =>
  typeof value === 'number' ? value : (value?.[index] ?? fallback);

export const openingOf = ({ objective, openingCosts }, sites) =>
  sum(sites.map((site) => entry(openingCosts, site, objective === 'cover' ? 1 : 0)));

/** The outcome of some sites under any objective, where every client goes to its nearest. */
export function modelOutcome(problem, sites) {
  const { cost: serviceCost, unserved, assignment } = outcome(problem, sites);
  const served = assignment.flatMap((site, client) =>
    site >= 0 && entry(problem.weights, client, 1) > 0 ? [problem.costs[site][client]] : [],
  );
  const opening = openingOf(problem, sites);
  const costs = { median: serviceCost + opening, center: Math.max(0, ...served), cover: opening };
  return { sites, cost: costs[problem.objective ?? 'median'], serviceCost, unserved, assignment };
}

export const isAllowed = (problem, sites) =>
  sites.length > 0 && isFeasible({ p: sites.length, ...problem }, sites);

export const allChoices = (problem) =>
  range(2 ** problem.costs.length)
    .map((bits) => range(problem.costs.length).filter((site) => (bits >> site) & 1))
    .filter((sites) => isAllowed(problem, sites));

/** Costs rich in ties and Infinity, at any scale, with weights and constraints. */
export function smallProblem(random, mostSites = 9, mostClients = 24) {
  const [sites, clients] = [random.between(1, mostSites), random.between(1, mostClients)];
  const scale = random.pick([1, 1, 1, 1e-9, 0.37, 1e9]);
  const noise = random.pick([0, 0, 1]);
  const costs = integerCosts(random, sites, clients).map((row) =>
    row.map((cost) => (cost + noise * random.unit()) * scale),
  );
  const problem = withConstraints(
    random,
    costs,
    random.between(1, random.pick([Math.ceil(sites / 2), sites])),
  );
  if (random.chance(0.2))
    problem.weights = random.list(clients, () => random.pick([0, 0.1, 0.3, random.unit()]));
  const spread = random.pick([2, 10, 1000]);
  const draw = () => (random.below(spread) + noise * random.unit()) * scale;
  return { problem, openingCosts: random.chance(0.3) ? draw() : random.list(sites, draw) };
}

export const withoutP = ({ p: _, ...problem }) => problem;

/** Holds a result's bounds and status to the outcomes of all feasible answers. */
export function expectTrueBounds(problem, result, outcomes, slack = 1e-13) {
  const asGood = outcomes.filter(({ unserved }) => unservedOrder(problem, unserved, result.unserved) <= 0);
  const leastCost = asGood.reduce((least, { cost }) => Math.min(least, cost), Infinity);
  const leastUnserved = outcomes.reduce((least, { unserved }) => Math.min(least, unserved), Infinity);
  expect(result.lowerBound).toBeLessThanOrEqual(leastCost * (1 + slack));
  expect(unservedOrder(problem, result.unservedBound, leastUnserved)).toBeLessThanOrEqual(0);
  const costGap = result.cost === 0 ? 0 : (result.cost - result.lowerBound) / result.cost;
  expect(result.gap).toBe(result.unserved > result.unservedBound ? 1 : costGap);
  if (result.status !== 'optimal') return;
  expect(unservedOrder(problem, result.unserved, leastUnserved)).toBe(0);
  expect(result.cost).toBeLessThanOrEqual(leastCost * (1 + 1e-9));
}

export const expectNear = (actual, expected, share = 1e-12) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(share * Math.abs(expected));

/** Solves on both back ends, which must agree bit for bit. */
export function solveOnBoth(problem, options) {
  const [result, twin] = BACKENDS.map(([, { solve }]) => solve(problem, options));
  expect(plain(twin)).toEqual(plain(result));
  return result;
}

export function expectOwnOutcome(problem, result) {
  const own = modelOutcome(problem, result.sites);
  expect(isAllowed(problem, result.sites)).toBe(true);
  expect([...result.assignment]).toEqual(own.assignment);
  for (const key of ['cost', 'serviceCost', 'unserved']) expectNear(result[key], own[key]);
}

/** Solves a problem without capacities at every effort, against enumeration. Returns the last result. */
export function expectSolved(problem, options) {
  const outcomes = allChoices(problem).map((sites) => modelOutcome(problem, sites));
  const results = EFFORTS.map((effort) => solveOnBoth(problem, { ...options, effort }));
  for (const result of results) {
    expectOwnOutcome(problem, result);
    expectTrueBounds(problem, result, outcomes);
  }
  expect(results.at(-1).status).toBe('optimal');
  return results.at(-1);
}
