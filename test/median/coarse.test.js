// Large problems are solved on smaller ones that stand for them. What is reported must hold for the real one.
import { describe, expect, test } from 'vitest';
import { Clock } from '../../assembly/basics/budget';
import { BoxPricing } from '../../assembly/coarse/box-pricing';
import { Groups, Moments } from '../../assembly/coarse/groups';
import { Places, Space } from '../../assembly/costs/points/space';
import { treeOf } from '../../assembly/costs/points/tree';
import { clusteredPoints } from '../../bench/instances.js';
import { flooredMatrix } from '../../bench/matrices.js';
import { METRICS } from '../../src/costs/points/geometry';
import { BACKENDS } from '../support/backends.js';
import { dice, forSeeds } from '../support/random.js';
import { range } from '../support/reference.js';
import { unreadable } from '../support/refusal.js';
import { DISTANCES } from '../support/sources.js';

const [[, wasm]] = BACKENDS;

test.each(METRICS)('under %s, no site in a box is worth more than the box', (metric) => {
  let tight = 0;
  forSeeds(25, (random) => {
    const onSphere = metric === 'haversine';
    const dimensions = onSphere ? 3 : random.pick([1, 2, 3, 5]);
    const space = new Space(dimensions, METRICS.indexOf(metric), metric === 'cosine' ? 0 : random.below(4));
    const spread = random.pick([0.01, 3, 40]);
    const coordinate = random.pick([() => spread * random.unit(), () => spread * random.below(4)]);
    const placesOf = (count) => {
      const points = random.list(count, () =>
        random.list(dimensions, (axis) => coordinate() + (axis ? -1 : 1)),
      );
      const unit = (point) => point.map((value) => value / Math.hypot(...point));
      return new Places(Float64Array.from((onSphere ? points.map(unit) : points).flat()), count);
    };
    const [clientPlaces, sitePlaces] = [placesOf(300), placesOf(60)];
    const [clients, sites] = [treeOf(space, clientPlaces), treeOf(space, sitePlaces)];
    const costOf = (site, client) =>
      space.cost(sitePlaces.values, sites.id[site], clientPlaces.values, clients.id[client]);
    const weight = Float64Array.from(range(300), () => random.pick([0, 1, 1, 7, random.unit()]));
    const moments = new Moments(clients, weight);
    const groups = new Groups(moments, random.pick([3, 20, 100]));
    const someCost = () => costOf(random.below(60), random.below(300));
    const rate = Float64Array.from(range(groups.node.size), someCost);
    const cutoff = random.chance(0.3) ? someCost() : Number.MAX_VALUE;

    const clientRate = new Float64Array(300);
    rate.forEach((value, group) => {
      const node = groups.node.items[group];
      if (node >= moments.nodes) clientRate[node - moments.nodes] = value;
      else clientRate.fill(value, clients.start[node], clients.end[node]);
    });
    const worth = range(60).map((site) =>
      range(300).reduce((sum, client) => {
        const cost = costOf(site, client);
        return cost > cutoff ? sum : sum + weight[client] * Math.max(0, clientRate[client] - cost);
      }, 0),
    );
    const clock = new Clock(null, Infinity, null);
    const pricing = new BoxPricing(moments, groups, rate, cutoff, random.pick([1e-4, 1e-2, 1]), clock);
    const nodes = 2 * sites.leaves;
    for (let box = 1; box < nodes + 60; box++) {
      const most =
        box < nodes ? Math.max(...worth.slice(sites.start[box], sites.end[box])) : worth[box - nodes];
      const bound = pricing.of(sites, box);
      expect(bound).toBeGreaterThanOrEqual(most * (1 - 1e-10));
      if (most > 0 && bound < 1.02 * most) tight++;
    }
  });
  expect(tight).toBeGreaterThan(100);
});

describe('many points', () => {
  const [count, siteCount] = [16_500, 1000];
  const nested = (flat) => range(flat.length / 2).map((k) => [flat[2 * k] / 1000, flat[2 * k + 1] / 1000]);
  const clients = nested(clusteredPoints(count));
  const sites = nested(clusteredPoints(siteCount, { seed: 2 }));

  test.each(METRICS)('under %s, the bound for one site lies just below the best of all', (metric) => {
    // Few clients have weight, so that plain enumeration is quick.
    const weights = range(count).map((client) => (client % 11 === 0 ? 1 + (client % 7) : 0));
    const heavy = range(count).filter((client) => weights[client] > 0);
    const costAt = (site) =>
      heavy.reduce((sum, client) => sum + weights[client] * DISTANCES[metric](site, clients[client]), 0);
    const optimum = Math.min(...sites.map(costAt));
    const result = wasm.solve({ costs: { type: 'points', clients, sites, metric }, weights, p: 1 });
    expect(result.cost / costAt(sites[result.sites[0]])).toBeCloseTo(1, 9);
    expect(result.lowerBound).toBeLessThanOrEqual(optimum * (1 + 1e-12));
    expect(result.lowerBound).toBeGreaterThan(0.99 * optimum);
  });

  test('only what can take ten million points accepts more than four', () => {
    const problem = (length, p) => ({ costs: { type: 'points', clients: unreadable(2 * length, [0]) }, p });
    const past = (limit) => `past the limit of ${limit}`;
    expect(() => wasm.solve(problem(1e7, 10))).toThrow('entry 1 was read');
    expect(() => wasm.solve(problem(1e7 + 1, 10))).toThrow(past(1e7));
    expect(() => wasm.solve(problem(1e7, 10_001))).toThrow(past(4e6));
    expect(() => wasm.solve(problem(1e7, 10), { effort: 'exact' })).toThrow(past(4e6));
    expect(() => wasm.descend(problem(1e7, 10))).toThrow(past(4e6));
    const sites = unreadable(2 * (1e7 + 1), [0]);
    expect(() => wasm.solve({ costs: { type: 'points', clients: [[0, 0]], sites }, p: 1 })).toThrow(
      past(1e7),
    );
  });
});

describe.each(BACKENDS)('a sampled matrix on %s', (_, { solve }) => {
  const costs = flooredMatrix(clusteredPoints(1100));

  test('gets nearly the best answer, at its true cost', () => {
    const result = solve({ costs, p: 12 }, { effort: 'fast' });
    const nearest = (client) => Math.min(...result.sites.map((site) => costs.data[1100 * site + client]));
    expect(result.cost).toBe(range(1100).reduce((sum, client) => sum + nearest(client), 0));
    expect(result.cost).toBeLessThan(1.02 * wasm.solve({ costs, p: 12 }).lowerBound);
  });

  test('still has every cost checked', () => {
    const random = dice(1);
    for (const bad of [-1, Number.NaN, -1, Number.NaN]) {
      const at = random.below(costs.data.length);
      const spoilt = { ...costs, data: costs.data.with(at, bad) };
      expect(() => solve({ costs: spoilt, p: 5 }, { effort: 'fast' })).toThrow(`costs.data[${at}]`);
    }
  });
});
