import { describe, expect, test } from 'vitest';
import { clusteredPoints } from '../../bench/instances.js';
import { BACKENDS } from '../support/backends.js';
import {
  allChoices,
  entry,
  expectNear,
  expectOwnOutcome,
  expectSolved,
  modelOutcome,
  smallProblem,
  solveOnBoth,
  sum,
  withoutP,
} from '../support/models.js';
import { dice, forSeeds } from '../support/random.js';
import { range, unservedOrder } from '../support/reference.js';

function anyModel(random) {
  const { problem, openingCosts } = smallProblem(random, 7);
  return random.pick([
    problem,
    { ...problem, openingCosts },
    { ...withoutP(problem), openingCosts },
    { ...problem, objective: 'center' },
    { ...withoutP(problem), objective: 'cover' },
    { ...withoutP(problem), objective: 'cover', openingCosts },
  ]);
}

function silhouetteOf({ costs, weights, cutoff = Infinity }, sites) {
  const served = range(costs[0].length).flatMap((client) => {
    const usable = sites
      .map((site) => costs[site][client])
      .filter((cost) => cost < Infinity && cost <= cutoff);
    const [near, next] = usable.sort((a, b) => a - b);
    const width = near === 0 || next === undefined ? 1 : 1 - near / next;
    return near === undefined ? [] : [{ weight: entry(weights, client, 1), width }];
  });
  return (
    sum(served.map(({ weight, width }) => weight * width)) / sum(served.map(({ weight }) => weight)) || 0
  );
}

describe.each(BACKENDS)('evaluate, on %s', (_, { evaluate }) => {
  test('scores any sites in any order, whatever p and the constraints say', () => {
    forSeeds(300, (random) => {
      const problem = anyModel(random);
      const sites = random.pick(allChoices({ costs: problem.costs }));
      const result = evaluate(problem, sites.toReversed());
      const own = modelOutcome(problem, sites);
      expect(result.sites).toEqual(sites);
      expect([...result.assignment]).toEqual(own.assignment);
      for (const key of ['cost', 'serviceCost', 'unserved']) expectNear(result[key], own[key]);
      expect([...result.clientCosts]).toEqual(
        own.assignment.map((site, client) => problem.costs[site]?.[client] ?? Infinity),
      );
      expectNear(result.silhouette, silhouetteOf(problem, sites));
    });
  });

  test("gives points' costs in the caller's order", () => {
    const clients = dice(1).list(200, (k) => [(k * 37) % 200, 0]);
    const { clientCosts } = evaluate({ costs: { type: 'points', clients } }, [0]);
    expect([...clientCosts]).toEqual(clients.map(([x]) => x));
  });

  test.each([
    [[], /sites is empty/],
    [[1, 1], /site 1 twice/],
    [[2], /sites\[0\] must be a whole number from 0 to 1/],
    [undefined, /sites must be an array/],
  ])('refuses the sites %j', (sites, message) => {
    expect(() => evaluate({ costs: [[0], [1]] }, sites)).toThrow(message);
  });
});

describe('start', () => {
  test('is mended, whatever it holds, and no bound turns false', () => {
    forSeeds(150, (random) => {
      const problem = anyModel(random);
      expectSolved(problem, {
        start: random.list(random.below(9), () => random.below(problem.costs.length)),
      });
    });
  });

  test('comes back unchanged unless a strictly better answer is found', () => {
    forSeeds(200, (random) => {
      const problem = anyModel(random);
      const start = modelOutcome(problem, random.pick(allChoices(problem)));
      const result = solveOnBoth(problem, {
        start: start.sites,
        effort: random.pick(['fast', 'certified', 'exact']),
      });
      expectOwnOutcome(problem, result);
      const own = modelOutcome(problem, result.sites);
      if (`${own.sites}` === `${start.sites}`) return;
      expect(unservedOrder(problem, own.unserved, start.unserved) || own.cost - start.cost).toBeLessThan(0);
    });
  });

  const points = clusteredPoints(6000, { seed: 2 });
  const places = dice(3).list(1100, (k) => [points[2 * k], points[2 * k + 1]]);
  test.each([
    ['points', { type: 'points', clients: points }],
    [
      'vectors',
      { type: 'points', clients: clusteredPoints(1200, { seed: 2, dimensions: 24 }), dimensions: 24 },
    ],
    [
      'rows of costs',
      places.map(([x, y]) => Float32Array.from(places, ([u, v]) => Math.hypot(x - u, y - v))),
    ],
  ])('on many %s, a ban moves few sites and a poor start is mended', (_, costs) => {
    const fast = (keys, start) => solveOnBoth({ costs, p: 12, ...keys }, { effort: 'fast', start });
    const fresh = fast({});
    const banned = fast({ excluded: [fresh.sites[3]] }, fresh.sites);
    expect(banned.sites.filter((site) => fresh.sites.includes(site)).length).toBeGreaterThanOrEqual(6);
    expect(banned.cost).toBeLessThan(1.01 * fresh.cost);
    expect(fast({}, range(12)).cost).toBeLessThan(1.05 * fresh.cost);
  });

  test('names an entry that is no site', () => {
    expect(() => solveOnBoth({ costs: [[0]], p: 1 }, { start: [1] })).toThrow(/start\[0\]/);
  });
});
