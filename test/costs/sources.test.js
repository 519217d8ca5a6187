import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { forSeeds, withConstraints } from '../support/random.js';
import { plain } from '../support/reference.js';
import { DISTANCES, SOURCES, shortestPaths } from '../support/sources.js';

describe.each(BACKENDS)('on %s', (_, { descend }) => {
  test.each(SOURCES)('%s descend as their full matrix does', (kind, generate) => {
    forSeeds(kind === 'points' ? 400 : 150, (random) => {
      const { costs, matrix } = generate(random, random.pick([6, 30, 150]));
      const problem = withConstraints(random, matrix, random.between(1, Math.min(8, matrix.length)));
      const result = plain(descend({ ...problem, costs }));
      const expected = plain(descend(problem));
      if (kind === 'graph' && !costs.length.every(Number.isInteger)) {
        // Two paths of unequal length may round to one cost, and either site is then nearest.
        const costsOf = ({ assignment }) => assignment.map((site, client) => matrix[site]?.[client]);
        [result.assignment, expected.assignment] = [costsOf(result), costsOf(expected)];
      }
      expect(result).toEqual(expected);
    });
  });

  test('a tree whose paths tie only after rounding descends as its full matrix does', () => {
    const from = [0, 1, 0, 0, 0, 0, 4, 0, 5, 7, 6];
    const length = [0.3, 0.6, 0.3, 0.6, 0.5, 0.2, 0.5, 0.5, 0.4, 0.5, 0.1];
    const costs = { type: 'graph', vertices: 12, from, to: from.map((_, k) => k + 1), length };
    const matrix = Array.from({ length: 12 }, (_, site) => shortestPaths(costs, site));
    expect(descend({ costs, p: 1 }).removed).toEqual(descend({ costs: matrix, p: 1 }).removed);
  });

  const between = (a, b, metric) =>
    descend({ costs: { type: 'points', sites: [a], clients: [b], metric }, p: 1 }).cost;

  test('haversine gives kilometres to full precision', () => {
    forSeeds(200, (random) => {
      const a = [360 * random.unit() - 180, 160 * random.unit() - 80];
      const b = a.map((degrees) => degrees * (1 - random.pick([0.01, 0.3, 1.9]) * random.unit()));
      expect(Math.abs(between(a, b, 'haversine') - DISTANCES.haversine(a, b))).toBeLessThan(1e-9);
    });
  });

  test('a pole is one place, and so is the date line', () => {
    expect(between([10, 90], [-135, 90], 'haversine')).toBe(0);
    expect(between([180, 12.3], [-180, 12.3], 'haversine')).toBe(0);
    expect(between([0, 90], [0, -90], 'haversine')).toBeCloseTo(Math.PI * 6371.0088, 9);
  });

  test.each([3, 33])('cosine is 0 for identical vectors of any size, in %i dimensions', (dimensions) => {
    forSeeds(30, (random) => {
      const scale = random.pick([1e-300, 1, 1e300]);
      const vector = random.list(dimensions, () => scale * (random.unit() - 0.3));
      expect(between(vector, vector, 'cosine')).toBe(0);
      expect(
        between(
          vector,
          vector.map((value) => -value),
          'cosine',
        ),
      ).toBe(2);
    });
  });
});
