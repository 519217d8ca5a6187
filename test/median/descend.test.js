import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { dice, forSeeds, integerCosts, matrixForms, withConstraints } from '../support/random.js';
import { literalDescent, plain } from '../support/reference.js';

describe.each(BACKENDS)('descend on %s', (name, { descend }) => {
  test('says which back end ran', () => {
    expect(descend({ costs: [[1]], p: 1 }).backend).toBe(name);
  });

  test('equals the literal descent step for step, however the matrix is stored', () => {
    forSeeds(250, (random) => {
      const problem = withConstraints(
        random,
        integerCosts(random, random.between(1, 37), random.between(1, 37)),
      );
      const expected = literalDescent(problem);
      for (const costs of matrixForms(problem.costs))
        expect(plain(descend({ ...problem, costs }))).toEqual(expected);
    });
  });

  test('keeps costs near 1 apart beside costs of 1e18', () => {
    forSeeds(40, (random) => {
      const huge = random.pick([0.2, 0.8]);
      const cost = () => (random.chance(huge) ? 1e18 : 1 + random.below(64) / 64);
      const costs = random.list(random.between(2, 16), () => random.list(13, cost));
      const result = descend({ costs, p: 1 });
      const expected = literalDescent({ costs, p: 1 }, { exact: true });
      // Once a loss is 1e18, two losses may agree to rounding error.
      const rise = expected.curve.findIndex((value, k) => value - expected.curve[k - 1] > 1e17);
      const steps = rise < 0 ? costs.length : rise - 1;
      expect([...result.removed].slice(0, steps)).toEqual(expected.removed.slice(0, steps));
      expect([...result.curve].slice(0, steps + 1)).toEqual(expected.curve.slice(0, steps + 1));
    });
  });

  test('leaves no trace of a huge cost in the curve once its client is unserved', () => {
    const costs = [
      [1e300, Infinity, Infinity, Infinity],
      [Infinity, 0.1, 1e-3, Infinity],
      [Infinity, Infinity, 0.25, 0.5],
    ];
    expect([...descend({ costs, p: 1, weights: [1, 2, 2, 4] }).curve].slice(1)).toEqual([2.202, 2.5]);
  });

  test('counts fractional unserved weights that agree to rounding as equal', () => {
    const costs = [
      [5, 5, Infinity],
      [Infinity, Infinity, 1],
    ];
    expect(descend({ costs, p: 1, weights: [0.1, 0.2, 0.3] }).sites).toEqual([1]);
  });

  test('serves a client of tiny weight rather than save cost', () => {
    const costs = [
      [9, 9],
      [1, Infinity],
    ];
    expect(descend({ costs, p: 1, weights: [1, 1e-20] })).toMatchObject({ sites: [0], unserved: 0 });
  });

  test('never narrows float64', () => {
    expect(descend({ costs: [[1 + 1e-12], [1], [1 + 2e-12]], p: 1 }).sites).toEqual([1]);
    expect(descend({ costs: [Int32Array.of(2 ** 24), Int32Array.of(2 ** 24 + 1)], p: 1 }).sites).toEqual([0]);
  });

  test('reads any numeric typed array, a subarray and a shared buffer', () => {
    const values = [0, 4, 9, 4, 0, 5, 9, 5, 0];
    const shared = new Float32Array(new SharedArrayBuffer(36));
    shared.set(values);
    const types = [
      Uint8Array,
      Int8Array,
      Uint8ClampedArray,
      Int16Array,
      Uint16Array,
      Int32Array,
      Uint32Array,
    ];
    const arrays = [...types.map((Type) => Type.from(values)), BigInt64Array.from(values, BigInt), shared];
    for (const data of [...arrays, Float64Array.of(-1, ...values, -1).subarray(1, 10)]) {
      expect(descend({ costs: { type: 'matrix', data, sites: 3, clients: 3 }, p: 1 }).curve).toEqual(
        Float64Array.of(0, 4, 9),
      );
    }
  });

  test('changes none of its arguments', () => {
    forSeeds(10, (random) => {
      const problem = withConstraints(random, integerCosts(random, 12, 9));
      const before = structuredClone(problem);
      descend(problem);
      expect(problem).toEqual(before);
    });
  });
});

test('every layout and back end agrees, bit for bit, on fractional matrices that outgrow the caches and the window', () => {
  const SHAPES = [
    [2100, 70],
    [25, 17000],
    [300, 600],
    [5000, 9],
  ];
  forSeeds(8, (random) => {
    const [sites, clients] = random.pick(SHAPES);
    const costs = random.list(sites, () => random.list(clients, () => Math.fround(random.below(3000) / 7)));
    const problem = {
      p: random.between(1, 5),
      weights: random.list(clients, random.unit),
      excluded: random.pick([[], [3]]),
    };
    // Pairs share no reading code with matrices.
    const flat = costs.flat();
    const pairs = {
      type: 'pairs',
      sites,
      clients,
      cost: flat,
      site: flat.map((_, k) => Math.floor(k / clients)),
      client: flat.map((_, k) => k % clients),
    };
    const expected = JSON.stringify(plain(BACKENDS[1][1].descend({ ...problem, costs: pairs })));
    for (const form of matrixForms(costs)) {
      for (const [, { descend }] of BACKENDS)
        expect(JSON.stringify(plain(descend({ ...problem, costs: form })))).toBe(expected);
    }
  });
});

/** The descent on listed pairs, with every loss summed again at every step. Everyone must stay served. */
function recomputingDescent({ sites, clients, site, cost }, pairsPerClient, closings) {
  const closed = new Uint8Array(sites);
  return Array.from({ length: closings }, () => {
    const loss = new Float64Array(sites);
    for (let client = 0; client < clients; client++) {
      let [first, near, next] = [-1, Infinity, Infinity];
      for (let k = client * pairsPerClient; k < (client + 1) * pairsPerClient; k++) {
        if (closed[site[k]]) continue;
        next = Math.min(next, Math.max(near, cost[k]));
        if (cost[k] >= near) continue;
        near = cost[k];
        first = site[k];
      }
      loss[first] += next - near;
    }
    let least = closed.indexOf(0);
    for (let other = least; other < sites; other++)
      if (!closed[other] && loss[other] < loss[least]) least = other;
    closed[least] = 1;
    return least;
  });
}

test('sites that wait outside the queue, as they do when there are many, close in the right order', () => {
  const random = dice(1);
  const [size, closings] = [20_000, 3500];
  const client = random.list(3 * size, (k) => Math.floor(k / 3));
  const site = client.map((home, k) => (home + (k % 3)) % size);
  const cost = client.map((_, k) => (k % 3 === 0 ? 0 : 1 + random.below(300)));
  const costs = { type: 'pairs', sites: size, clients: size, site, client, cost };
  const expected = recomputingDescent(costs, 3, closings);
  for (const [, { descend }] of BACKENDS)
    expect([...descend({ costs, p: size - closings }).removed]).toEqual(expected);
});

test('duplicates that lie side by side, and so close group by group, give the same descent in every layout', () => {
  const places = dice(2).list(30, (k) => (k * k) % 101);
  const points = places.flatMap((x, k) => new Array(k % 3 === 0 ? 90 : 12).fill([x]));
  const costs = points.map(([a]) => points.map(([b]) => Math.abs(a - b)));
  for (const [, { descend }] of BACKENDS) {
    const expected = plain(descend({ costs: { type: 'points', clients: points }, p: 3 }));
    for (const form of matrixForms(costs).slice(3, 6))
      expect(plain(descend({ costs: form, p: 3 }))).toEqual(expected);
  }
});
