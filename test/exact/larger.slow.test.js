// Past the reach of enumeration, the parts and HiGHS check each other, and published optima check both.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { thirdOpen } from '../../bench/planners.js';
import { flooredPoints } from '../../bench/published.js';
import { solve as solveWithHighs } from '../../dist/highs.js';
import { evaluate, solve } from '../../dist/index.js';
import { dice } from '../support/random.js';
import { describeShared, sharedPath } from '../support/shared.js';
import { tied } from './problems.js';

test.each([1, 2, 3, 4, 5, 6, 7, 8])('the parts and HiGHS agree on seed %d', async (seed) => {
  const random = dice(seed);
  const { costs, p } = thirdOpen(seed, 1200);
  const weight = random.pick([1, 1e-9, 1e21]);
  const problem = {
    costs: seed % 2 === 0 ? costs : { ...costs, round: 'floor' },
    weights: costs.clients.map(() => weight),
    ...(seed % 3 === 0 ? { openingCosts: 35 * weight } : { p }),
  };
  const apart = solve(problem, { effort: 'exact' });
  const bounds = [];
  const onProgress = ({ lowerBound }) => bounds.push(lowerBound);
  const whole = await solveWithHighs(tied(problem), { effort: 'exact', onProgress });
  expect([apart.status, whole.status]).toEqual(['optimal', 'optimal']);
  expect(Math.max(...bounds)).toBeLessThanOrEqual(apart.cost * (1 + 1e-14));
  expect(apart.lowerBound).toBeLessThanOrEqual(whole.cost * (1 + 1e-14));
});

describeShared('TSPLIB', () => {
  test.each([
    ['rl1304', 100, 491639],
    ['rl1304', 300, 177326],
    ['pcb3038', 400, 156276],
  ])('%s, p = %d has the published optimum', async (instance, p, cost) => {
    const result = await solveWithHighs({ costs: flooredPoints(instance), p }, { effort: 'exact' });
    expect(result).toMatchObject({ cost, lowerBound: cost, status: 'optimal' });
  });

  test('a time limit that falls while HiGHS runs leaves a whole answer and a true bound', async () => {
    const problem = { costs: flooredPoints('fl1400'), p: 400 };
    const result = await solveWithHighs(tied(problem), { effort: 'exact', timeLimit: 4 });
    const { cost, assignment } = evaluate(problem, result.sites);
    expect(result).toMatchObject({ cost, assignment, status: 'time-limit' });
    expect(result.lowerBound).toBeLessThanOrEqual(4648);
    expect(result.gap).toBeLessThan(0.02);
  });
});

describeShared('capacities', () => {
  /** Gives the next so many numbers of a file. */
  function readerOf(name) {
    const numbers = gunzipSync(readFileSync(sharedPath(name)))
      .toString()
      .trim()
      .split(/\s+/)
      .map(Number);
    return (count) => numbers.splice(0, count);
  }

  test.each([
    ['p25', 11630],
    ['p29', 12371],
  ])("whole clients: Holmberg's %s has the published optimum", async (instance, cost) => {
    const take = readerOf(`holmberg/${instance}.txt.gz`);
    const [sites, clients] = take(2);
    const [capacities, openingCosts, loads, data] = [sites, sites, clients, sites * clients].map(take);
    const costs = { type: 'matrix', layout: 'client-major', sites, clients, data };
    const result = await solveWithHighs({ costs, capacities, openingCosts, loads }, { effort: 'exact' });
    expect(result).toMatchObject({ cost, lowerBound: cost, status: 'optimal' });
  });

  test.each([
    ['cap41', 1040444.375],
    ['cap113', 970567.75],
  ])('shared clients: %s has the published optimum', async (instance, cost) => {
    const take = readerOf(`warehouses/${instance}.txt.gz`);
    const [siteCount, clientCount] = take(2);
    const sites = Array.from({ length: siteCount }, () => take(2));
    const clients = Array.from({ length: clientCount }, () => take(siteCount + 1));
    const problem = {
      costs: sites.map((_, site) => clients.map((row) => row[site + 1])),
      capacities: sites.map(([capacity]) => capacity),
      openingCosts: sites.map(([, opening]) => opening),
      loads: clients.map(([load]) => load),
      split: true,
    };
    const result = await solveWithHighs(problem, { effort: 'exact' });
    expect(result.status).toBe('optimal');
    expect(result.cost).toBeCloseTo(cost, 3);
  });
});
