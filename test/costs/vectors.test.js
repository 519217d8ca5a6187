// Points in many dimensions, against the full matrix of their plain distances.
import { describe, expect, test } from 'vitest';
import { Metric, Places, Rounding, Space } from '../../assembly/costs/points/space';
import { Sketch } from '../../assembly/costs/vectors/sketch';
import { BACKENDS } from '../support/backends.js';
import { dice, forSeeds, withConstraints } from '../support/random.js';
import { enumerate, isFeasible, outcome, plain, range } from '../support/reference.js';

const METRICS = {
  euclidean: Metric.Euclidean,
  sqeuclidean: Metric.Squared,
  manhattan: Metric.Manhattan,
  cosine: Metric.Cosine,
};
const ROUNDINGS = { floor: Rounding.Floor, nearest: Rounding.Nearest, ceil: Rounding.Ceil };
const SHAPES = ['loose', 'tight', 'coinciding', 'outliers', 'ties'];
const [[, wasm], [, js]] = BACKENDS;

/** Loops, since these tests need millions. Sums of whole coordinates are exact, in any order. */
function dot(a, b) {
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) sum += a[axis] * b[axis];
  return sum;
}

function distance(a, b, metric) {
  if (metric === 'cosine') return Math.max(0, 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b)));
  const isManhattan = metric === 'manhattan';
  let sum = 0;
  for (let axis = 0; axis < a.length; axis++) {
    const gap = a[axis] - b[axis];
    sum += isManhattan ? Math.abs(gap) : gap * gap;
  }
  return metric === 'euclidean' ? Math.sqrt(sum) : sum;
}

function matrixOf({ clients, sites = clients, metric, round }) {
  const rounded = { floor: Math.floor, nearest: Math.round, ceil: Math.ceil }[round] ?? ((cost) => cost);
  const [rows, columns] = [sites, clients].map((points) => points.map((point) => Float64Array.from(point)));
  return rows.map((site) => columns.map((client) => rounded(distance(site, client, metric))));
}

/** Returns what draws a vector of whole coordinates. All shapes but the first are hard on a grid of 16 bits. */
function vectorMaker(random, shape, dimensions) {
  const near = (centre, width) => centre.map((value) => value + random.between(-width, width));
  const origin = random.list(dimensions, () => 3);
  const centres = random.list(7, () => near(origin, 100_000));
  return {
    loose: () => near(random.pick(centres), 80_000),
    tight: () => near(random.pick(centres), 4),
    coinciding: () => (random.chance(0.97) ? centres[0] : near(centres[0], 1000)),
    outliers: () => near(origin, random.chance(0.02) ? 1_000_000 : 100),
    ties: () => near(origin, 1),
  }[shape];
}

function vectorCosts(random, { clients, sites, shape = random.pick(SHAPES), metric, dimensions }) {
  const make = vectorMaker(random, shape, dimensions ?? random.pick([9, 16, 23, 70]));
  return {
    type: 'points',
    clients: random.list(clients, make),
    sites: sites && random.list(sites, make),
    metric: metric ?? random.pick(Object.keys(METRICS)),
    round: metric === undefined && random.chance(0.3) ? random.pick(Object.keys(ROUNDINGS)) : undefined,
  };
}

/** Holds a result to its true outcome, and its bounds to other choices. */
function expectTruth(problem, result, others) {
  const own = outcome(problem, result.sites);
  expect(isFeasible(problem, result.sites)).toBe(true);
  expect(Math.abs(result.cost - own.cost)).toBeLessThanOrEqual(1e-12 * own.cost);
  expect(result.unserved).toBe(own.unserved);
  expect([...result.assignment]).toEqual(own.assignment);
  for (const { cost, unserved } of others) {
    expect(result.unservedBound).toBeLessThanOrEqual(unserved);
    if (unserved <= result.unserved) expect(result.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-12));
  }
}

test('the sketch never overstates a cost, at any scale', () => {
  forSeeds(80, (random) => {
    const dimensions = random.pick([10, 16, 70]);
    const costs = vectorCosts(random, { clients: 90, dimensions });
    const scale = costs.metric === 'cosine' ? 1 : 2 ** random.pick([0, 0, -12, -520, 400]);
    const clients = costs.clients.map((vector) => vector.map((value) => value * scale));
    const places = new Places(Float64Array.from(clients.flat()), clients.length);
    const space = new Space(dimensions, METRICS[costs.metric], ROUNDINGS[costs.round] ?? Rounding.None);
    const sketch = new Sketch(space, places, places);
    const { values, width } = sketch.clients.grid;
    const drawn = clients.map((_, point) => values.subarray(point * width, (point + 1) * width));
    const keys = matrixOf({
      clients: drawn,
      metric: costs.metric === 'manhattan' ? 'manhattan' : 'sqeuclidean',
    });
    const faults = matrixOf({ ...costs, clients }).flatMap((row, a) =>
      row.filter((cost, b) => {
        const key = keys[a][b];
        const justAbove = cost + Math.max(cost * Number.EPSILON, Number.MIN_VALUE);
        return !(key < 2 ** 31 - 1 && sketch.floorOf(key) <= cost && key < sketch.limitOf(justAbove));
      }),
    );
    expect(faults).toEqual([]);
  });
});

describe.each(BACKENDS)('on %s', (_, { descend, solve }) => {
  test('vectors descend as their full matrix does', () => {
    forSeeds(40, (random) => {
      const sites = random.chance(0.4) ? random.between(8, 200) : undefined;
      const costs = vectorCosts(random, { clients: random.between(8, 200), sites });
      const problem = withConstraints(random, matrixOf(costs), random.between(1, 8));
      expect(plain(descend({ ...problem, costs }))).toEqual(plain(descend(problem)));
    });
  });

  test('so do vectors that take several tiles', () => {
    const costs = vectorCosts(dice(1), {
      clients: 163,
      shape: 'loose',
      metric: 'euclidean',
      dimensions: 700,
    });
    expect(plain(descend({ costs, p: 3 }))).toEqual(plain(descend({ costs: matrixOf(costs), p: 3 })));
  });

  test('a time limit that is over at once leaves a true answer', () => {
    const costs = vectorCosts(dice(2), { clients: 1010, shape: 'loose', metric: 'euclidean', dimensions: 9 });
    const problem = { costs: matrixOf(costs), p: 4, required: [5], quotas: [{ sites: [7, 8, 9], min: 2 }] };
    const result = solve({ ...problem, costs }, { timeLimit: 1e-6 });
    expectTruth(problem, result, [wasm.solve({ ...problem, costs }, { effort: 'fast' })]);
    expect(result.status).toBe('time-limit');
  });
});

// Each of these has over a million pairs, so that a pool stands for its sites.
describe('a pool of sites', () => {
  const cases = SHAPES.map((shape, k) => [shape, Object.keys(METRICS)[k % 4]]);

  test.each(cases)('solves %s points under %s about as the matrix does, and proves it', (shape, metric) => {
    const costs = vectorCosts(dice(3), { clients: 1010, shape, metric, dimensions: 12 });
    const problem = { costs: matrixOf(costs), p: 3 };
    const best = wasm.solve(problem);
    const fast = wasm.solve({ costs, p: 3 }, { effort: 'fast' });
    const certified = wasm.solve({ costs, p: 3 });
    expectTruth(problem, fast, [best]);
    expectTruth(problem, certified, [best]);
    expect(fast.cost).toBeLessThanOrEqual(1.02 * best.cost);
    expect(certified.gap).toBeLessThanOrEqual(best.gap + 0.01);
  });

  test('keeps to constraints, tells only true costs and bounds, and gives the same bits on both back ends', () => {
    forSeeds(4, (random) => {
      const sizes = random.pick([
        { clients: 1010 },
        { clients: 1500, sites: 700 },
        { clients: 16_000, sites: 64 },
      ]);
      const costs = vectorCosts(random, { ...sizes, dimensions: 11 });
      const problem = withConstraints(random, matrixOf(costs), random.between(2, 3));
      const told = [];
      const result = wasm.solve({ ...problem, costs }, { onProgress: (progress) => told.push(progress) });
      expectTruth(problem, result, [wasm.solve(problem)]);
      for (const { sites, cost } of told)
        expect(Math.abs(cost - outcome(problem, sites).cost)).toBeLessThanOrEqual(1e-12 * cost);
      expect(plain(js.solve({ ...problem, costs }))).toEqual(plain(result));
    });
  });

  test('bounds the unserved weight where a cutoff leaves some clients beyond every site', () => {
    const costs = vectorCosts(dice(4), {
      clients: 1500,
      sites: 700,
      shape: 'loose',
      metric: 'euclidean',
      dimensions: 10,
    });
    const problem = { costs: matrixOf(costs), p: 3, cutoff: 130_000 };
    const { unserved } = outcome(problem, range(700));
    const result = wasm.solve({ ...problem, costs });
    expectTruth(problem, result, [wasm.solve(problem, { effort: 'fast' })]);
    expect(unserved).toBeGreaterThan(0);
    expect(result.unservedBound).toBeGreaterThanOrEqual(unserved);
  });

  test('bounds no higher than the best of all choices', () => {
    forSeeds(3, (random) => {
      const costs = vectorCosts(random, { clients: 1010, dimensions: 10 });
      const problem = withConstraints(random, matrixOf(costs), 1);
      expectTruth(problem, wasm.solve({ ...problem, costs }), enumerate(problem));
    });
  });
});
