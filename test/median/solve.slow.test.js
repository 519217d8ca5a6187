import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { dice } from '../support/random.js';

describe.each(BACKENDS)('solve on %s', (_, { solve }) => {
  test('proves optima where a third of the points open, and pairs of them tie', () => {
    for (const seed of [1, 2, 3, 5]) {
      const { unit, list } = dice(seed);
      const costs = { type: 'points', clients: list(300, () => [1000 * unit(), 1000 * unit()]) };
      const result = solve({ costs, p: 100 }, { effort: 'exact' });
      expect(result.status).toBe('optimal');
      expect(result.cost).toBeLessThanOrEqual(solve({ costs, p: 100 }, { seed }).cost * (1 + 1e-9));
    }
  });

  test('an input so large that it is sampled gets a good answer, and a bound that is true and of use', () => {
    const random = dice(5);
    const places = random
      .list(16_000, () => random.below(1e6) + random.pick([0, 0, 7e5]))
      .sort((a, b) => a - b);
    // On a line each of two sites serves an interval, from its median.
    const sums = [0];
    for (const place of places) sums.push(sums.at(-1) + place);
    const interval = (from, to) =>
      sums[to] - sums[Math.ceil((from + to) / 2)] - sums[Math.floor((from + to) / 2)] + sums[from];
    const optimum = Math.min(...places.map((_, cut) => interval(0, cut) + interval(cut, places.length)));
    const result = solve({ costs: { type: 'points', clients: places.map((place) => [place, 0]) }, p: 2 });
    expect(result.cost).toBeLessThan(1.001 * optimum);
    expect(result.lowerBound).toBeLessThanOrEqual(optimum);
    expect(result.lowerBound).toBeGreaterThan(0.9 * optimum);
  });
});
