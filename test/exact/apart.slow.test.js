import { afterEach, expect, test, vi } from 'vitest';
import { Parts } from '../../assembly/exact/apart';
import { Remainder } from '../../assembly/exact/remainder';
import { thirdOpen } from '../../bench/planners.js';
import { BACKENDS } from '../support/backends.js';
import { openingOf } from '../support/models.js';
import { forSeeds } from '../support/random.js';
import { outcome, plain, unservedOrder } from '../support/reference.js';
import { allOutcomes, expectTruth, islands, tangle } from './problems.js';
import { setBackAtProof } from './setback.js';

const [[, wasm], [, js]] = BACKENDS;
const [FREE, OPEN] = [0, 1];

afterEach(() => vi.restoreAllMocks());

test('parts give the optimum of enumeration, and the back ends agree bit for bit', () => {
  const solved = vi.spyOn(Parts.prototype, 'solve');
  forSeeds(80, (random) => {
    const problem = islands(random);
    const gap = random.pick([0, 0, 0, 0.001, 0.05]);
    const before = solved.mock.calls.length;
    const result = js.solve(problem, { effort: 'exact', gap });
    if (solved.mock.calls.length === before) return;
    expectTruth(problem, result);
    if (gap === 0) expect(result.status).toBe('optimal');
    else expect(result.gap).toBeLessThanOrEqual(gap);
    expect(plain(wasm.solve(problem, { effort: 'exact', gap }))).toEqual(plain(result));
  });
  expect(solved.mock.calls.length).toBeGreaterThan(15);
});

test('from an answer that is not the best, the parts find the best', () => {
  const { solve } = Parts.prototype;
  let improved = 0;
  vi.spyOn(Parts.prototype, 'solve').mockImplementation(function () {
    const { cost } = this.remainder.standing;
    solve.call(this);
    if (this.remainder.standing.cost < cost) improved++;
  });
  forSeeds(80, (random) => {
    const problem = islands(random);
    const spy = setBackAtProof(problem, random);
    const result = js.solve(problem, { effort: 'exact' });
    spy.mockRestore();
    expectTruth(problem, result);
    expect(result.status).toBe('optimal');
  });
  expect(improved).toBeGreaterThan(8);
});

test('a remainder keeps every choice below its limit, at its true cost, whatever the multipliers and the limit', () => {
  const { reduce } = Remainder.prototype;
  let [kept, fixed] = [0, 0];
  forSeeds(120, (random) => {
    const problem = random.pick([islands, tangle])(random);
    const check = (real) => {
      // The answer is often the best by now, and then no choice lies below the limit.
      const standing = Object.create(real.standing, {
        multipliers: {
          value: real.standing.multipliers.map((value) => value * (0.98 + 0.04 * random.unit())),
        },
        threshold: { value: () => random.pick([1, 1.02, 1.2]) * real.standing.cost },
      });
      const left = new Remainder(real.problem, standing, real.budget);
      expect(reduce.call(left)).toBe(true);
      const { state } = left.choice;
      fixed += state.filter((value) => value !== FREE).length;
      for (const { sites, cost, unserved } of allOutcomes(problem)) {
        if (unservedOrder(problem, unserved, standing.unserved) > 0 || cost >= left.limit * (1 - 1e-14))
          continue;
        kept++;
        expect(
          state.every((value, site) => value === FREE || sites.includes(site) === (value === OPEN)),
        ).toBe(true);
        const costs = [...left.fallback];
        for (const site of sites) {
          for (let at = left.pairs.start[site]; at < left.pairs.start[site + 1]; at++)
            costs[left.pairs.column[at]] = Math.min(costs[left.pairs.column[at]], left.pairs.value[at]);
        }
        const total = costs.reduce(
          (sum, each) => sum + (each < Infinity ? each : 0),
          openingOf(problem, sites),
        );
        expect(Math.abs(total - cost)).toBeLessThanOrEqual(1e-13 * cost);
        if (left.isWhole) expect(Number.isInteger(cost)).toBe(true);
      }
    };
    vi.spyOn(Remainder.prototype, 'reduce').mockImplementation(function () {
      // Parts, and the search for the least unserved weight, have problems of their own.
      if (this.standing.constructor.name === 'Report') check(this);
      return reduce.call(this);
    });
    js.solve(problem, { effort: 'exact' });
  });
  expect(kept).toBeGreaterThan(100);
  expect(fixed).toBeGreaterThan(20);
});

test('wherever time runs out among the parts, the bound is true', () => {
  const solved = vi.spyOn(Parts.prototype, 'solve');
  let cutShort = 0;
  forSeeds(12, (random) => {
    const problem = thirdOpen(random.below(1000), 300);
    const best = wasm.solve(problem, { effort: 'exact' });
    let now = 0;
    solved.mockClear();
    // A clock that ticks when read among the parts puts the limit at the same place on every machine.
    vi.spyOn(performance, 'now').mockImplementation(() => (solved.mock.calls.length > 0 ? now++ : 0));
    const result = js.solve(problem, { effort: 'exact', timeLimit: random.between(1, 40) / 1000 });
    expect(result.lowerBound).toBeLessThanOrEqual(best.cost);
    if (result.status === 'time-limit') cutShort++;
  });
  expect(cutShort).toBeGreaterThan(2);
});

test('proves optima of a thousand points of which a third open', () => {
  for (const seed of [1, 2, 3]) {
    const problem = thirdOpen(seed, 1000);
    const result = wasm.solve(problem, { effort: 'exact' });
    expect(result.status).toBe('optimal');
    const { clients } = problem.costs;
    const costs = result.sites.map((site) =>
      clients.map(([x, y]) => Math.hypot(x - clients[site][0], y - clients[site][1])),
    );
    expect(outcome({ costs }, [...costs.keys()]).cost).toBeCloseTo(result.cost, 6);
  }
});
