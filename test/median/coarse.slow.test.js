import { describe, expect, test } from 'vitest';
import { clusteredPoints } from '../../bench/instances.js';
import { BACKENDS } from '../support/backends.js';
import { isFeasible, plain, range } from '../support/reference.js';
import { DISTANCES } from '../support/sources.js';

const [[, wasm], [, js]] = BACKENDS;

describe('many points', () => {
  const count = 16_500;
  const flat = clusteredPoints(count);
  const clients = range(count).map((k) => [flat[2 * k] / 1000, flat[2 * k + 1] / 1000]);

  test('constraints hold, progress shows true costs, and the back ends agree', () => {
    const west = range(count).filter((site) => clients[site][0] < 0 && site > 9);
    const problem = {
      costs: { type: 'points', clients },
      p: 6,
      required: [3],
      excluded: range(count).filter((site) => site % 2 === 0),
      quotas: [{ sites: west, max: 1 }],
    };
    const costAt = (open) =>
      clients.reduce(
        (sum, client) => sum + Math.min(...open.map((site) => DISTANCES.euclidean(clients[site], client))),
        0,
      );
    const seen = [];
    const result = wasm.solve(problem, { onProgress: (best) => seen.push(best) });
    for (const best of new Map(seen.map((each) => [each.cost, each])).values()) {
      expect(isFeasible(problem, best.sites)).toBe(true);
      expect(best.cost / costAt(best.sites)).toBeCloseTo(1, 9);
    }
    expect([...new Set(seen.map(({ phase }) => phase))].slice(0, 3)).toEqual(['descent', 'swaps', 'bound']);
    expect(result.gap).toBeLessThan(0.01);
    expect(plain(js.solve(problem))).toEqual(plain(result));
  });
});
