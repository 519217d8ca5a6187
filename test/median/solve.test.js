import { describe, expect, test } from 'vitest';
import { coincidingPoints } from '../../bench/instances.js';
import { BACKENDS } from '../support/backends.js';
import { forSeeds, integerCosts, withConstraints } from '../support/random.js';
import { enumerate, isFeasible, outcome, plain, unservedOrder } from '../support/reference.js';
import { SOURCES } from '../support/sources.js';
import { expectTruth } from '../support/truth.js';

const EFFORTS = ['fast', 'certified', 'exact'];

function smallProblem(random) {
  const [sites, clients] = [random.between(1, 13), random.between(1, 30)];
  const scale = random.pick([1, 1, 1e-9, 0.37, 1e9]);
  const vary = random.pick([
    (cost) => cost * scale,
    (cost) => cost * scale,
    (cost) => (cost + random.unit()) * scale,
    (cost) => cost + 1e12,
    (cost) => (cost === Infinity ? 1e18 : cost + 1),
    (cost) => cost * 10 ** random.between(-9, 9),
  ]);
  const costs = integerCosts(random, sites, clients).map((row) => row.map(vary));
  const problem = withConstraints(
    random,
    costs,
    random.between(1, random.pick([Math.ceil(sites / 2), sites])),
  );
  if (random.chance(0.3))
    problem.weights = random.list(clients, () => random.pick([0, 0.1, 0.2, 0.3, random.unit(), 1e-6]));
  return problem;
}

test('no bound and no claim of optimality is false, and the back ends agree bit for bit', () => {
  forSeeds(700, (random) => {
    const problem = smallProblem(random);
    const choices = enumerate(problem);
    for (const effort of EFFORTS) {
      const [result, twin] = BACKENDS.map(([, { solve }]) => solve(problem, { effort }));
      expectTruth(problem, result, choices);
      expect([...result.assignment]).toEqual(outcome(problem, result.sites).assignment);
      expect(plain(twin)).toEqual(plain(result));
      if (effort === 'exact') expect(result.status).toBe('optimal');
    }
  });
});

test('weights around the tolerance, or far below it, neither hang a search nor falsify a bound', () => {
  const I = Infinity;
  const check = (problem) => {
    const choices = enumerate(problem);
    const leastUnserved = Math.min(...choices.map((choice) => choice.unserved));
    const tolerance = 1e-12 * problem.weights.reduce((sum, weight) => sum + weight);
    for (const effort of EFFORTS) {
      const [result, twin] = BACKENDS.map(([, { solve }]) => solve(problem, { effort }));
      expect(plain(twin)).toEqual(plain(result));
      const asGood = choices.filter((choice) => choice.unserved <= result.unserved * (1 + 1e-15));
      expect(result.lowerBound).toBeLessThanOrEqual(
        Math.min(...asGood.map((choice) => choice.cost)) * (1 + 1e-14),
      );
      // The answer ties with the least that was found, and that with the least there is.
      expect(result.unservedBound).toBeLessThanOrEqual(leastUnserved && leastUnserved + 2 * tolerance);
      if (effort === 'exact') expect(result.status).toBe('optimal');
    }
  };
  // biome-ignore format: a matrix
  check({ p: 1, weights: [1, 1e-12, 1.2000000000000001e-12, 9e-13], costs: [[3, I, 0, I], [7, I, 0, 0], [5, 0, 0, I], [2, I, I, 0]] });
  // biome-ignore format: a matrix
  check({ p: 1, weights: [1, 1, 1.2e-12, 1.2e-12], costs: [[3, I, 0, 0], [2, I, 0, I], [1, I, I, I]] });
  // biome-ignore format: a matrix
  check({ p: 1, weights: [1e-40, 1, 1e-20], costs: [[I, 3, 2], [2, 1, I]] });
  forSeeds(300, (random) => {
    const clients = random.between(2, 14);
    const costs = random.list(random.between(2, 9), () =>
      random.list(clients, () => (random.chance(0.55) ? I : random.below(9))),
    );
    const light = random.pick([() => 3e-12 * random.unit(), () => 10 ** (-60 * random.unit())]);
    const weights = random.list(clients, (client) => (client === 0 || random.chance(0.1) ? 0.9 : light()));
    check({ ...withConstraints(random, costs, random.between(1, 2)), weights });
  });
});

describe.each(BACKENDS)('solve on %s', (_, { solve, descend }) => {
  /** Costs with no geometry, whose bounds are weak enough to need branching. */
  const hardProblem = (random, sites = 18) => {
    const missing = random.pick([0, 0.5, 0.8]);
    const unit = random.pick([1, 0.1]);
    // A large common part makes every gap narrow, and then the branching goes another way.
    const base = random.pick([0, 0, 1e5]);
    const costs = random.list(sites, () =>
      random.list(40, () => (random.chance(missing) ? Infinity : base + unit * random.below(100))),
    );
    return withConstraints(random, costs, random.between(3, 4));
  };

  test('branching proves optima that the bound alone does not', () => {
    let branched = 0;
    forSeeds(50, (random) => {
      const problem = hardProblem(random);
      const phases = new Set();
      const result = solve(problem, { effort: 'exact', onProgress: ({ phase }) => phases.add(phase) });
      expect(result.status).toBe('optimal');
      expectTruth(problem, result);
      if (phases.has('branching')) branched++;
    });
    expect(branched).toBeGreaterThan(10);
  });

  test('stops at the gap, with a true bound', () => {
    forSeeds(40, (random) => {
      const problem = hardProblem(random, 15);
      const gap = random.pick([0.01, 0.1, 0.5]);
      const result = solve(problem, { effort: 'exact', gap });
      expectTruth(problem, result);
      expect(result.gap).toBeLessThanOrEqual(gap);
      expect(result.status).toBe(result.gap <= 1e-9 ? 'optimal' : 'finished');
    });
  });

  test('fast ends where no swap helps', () => {
    forSeeds(150, (random) => {
      const problem = random.chance(0.7) ? smallProblem(random) : hardProblem(random, 30);
      const result = solve(problem, { effort: 'fast' });
      for (const closing of result.sites) {
        for (let opening = 0; opening < problem.costs.length; opening++) {
          const sites = result.sites.map((site) => (site === closing ? opening : site));
          if (!isFeasible(problem, sites)) continue;
          const { cost, unserved } = outcome(problem, sites);
          const order = unservedOrder(problem, unserved, result.unserved);
          expect(order > 0 || (order === 0 && cost >= result.cost * (1 - 1e-9))).toBe(true);
        }
      }
    });
  });

  test.each(SOURCES)('%s give the proven optimum of their full matrix', (_kind, generate) => {
    forSeeds(60, (random) => {
      const { costs, matrix } = generate(random, 14);
      const problem = withConstraints(random, matrix);
      const result = solve({ ...problem, costs }, { effort: 'exact' });
      expect(result.status).toBe('optimal');
      expectTruth(problem, result);
    });
  });

  test('progress shows ever better feasible answers and ever higher bounds, and may call the library', () => {
    forSeeds(20, (random) => {
      const problem = hardProblem(random);
      const seen = [];
      const onProgress = (best) => {
        expect(descend({ costs: [[2], [1]], p: 1 }).cost).toBe(1);
        seen.push({ ...best, sites: best.sites.splice(0) });
      };
      const result = solve(problem, { effort: 'exact', onProgress });
      expect(result).toEqual(solve(problem, { effort: 'exact' }));
      expect(seen.at(-1)).toMatchObject({
        sites: result.sites,
        cost: result.cost,
        lowerBound: result.lowerBound,
      });
      seen.forEach((best, k) => {
        expect(isFeasible(problem, best.sites)).toBe(true);
        const before = seen[k - 1] ?? best;
        expect(best.unserved < before.unserved || best.cost <= before.cost).toBe(true);
        expect(best.lowerBound).toBeGreaterThanOrEqual(before.lowerBound);
      });
    });
  });

  test('the greatest number there is can stand for "impossible"', () => {
    const M = Number.MAX_VALUE;
    const costs = [
      [0, M, M],
      [M, 0, 1],
      [5, 5, 5],
    ];
    expect(solve({ costs, p: 1 }, { effort: 'fast' }).cost).toBe(15);
    expect(solve({ costs, p: 1 })).toMatchObject({ cost: 15, status: 'optimal' });
  });

  test('a crowd of coinciding sites does not spoil the bound', () => {
    expect(solve({ costs: { type: 'points', clients: coincidingPoints(1000) }, p: 50 }).gap).toBeLessThan(
      0.005,
    );
  });

  test('an error thrown by onProgress comes through, and leaves the library usable', () => {
    const problem = {
      costs: [
        [1, 5],
        [5, 2],
      ],
      p: 1,
    };
    const onProgress = () => {
      throw new RangeError('enough');
    };
    expect(() => solve(problem, { onProgress })).toThrow(RangeError);
    expect(solve(problem).cost).toBe(6);
  });

  test('wherever time runs out, the answer is feasible and the bound true', () => {
    const realNow = performance.now;
    const phases = new Set();
    try {
      forSeeds(60, (random) => {
        const problem = hardProblem(random);
        // A clock that ticks when read puts the limit at the same place on every machine.
        let now = 0;
        performance.now = () => now++;
        let phase;
        const timeLimit = random.below(random.pick([15, 60, 300])) / 1000;
        const result = solve(problem, {
          effort: 'exact',
          timeLimit,
          onProgress: (best) => (phase = best.phase),
        });
        expectTruth(problem, result);
        if (result.status !== 'optimal') phases.add(`${result.status} in ${phase}`);
      });
    } finally {
      performance.now = realNow;
    }
    expect([...phases].sort()).toEqual(
      ['bound', 'branching', 'descent', 'search', 'swaps'].map((phase) => `time-limit in ${phase}`),
    );
  });
});
