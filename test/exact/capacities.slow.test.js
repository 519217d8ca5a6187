import loadHighs from 'highs';
import { afterEach, beforeAll, describe, expect, test, vi } from 'vitest';
import { Standing } from '../../assembly/problem/standing';
import { solveWithHighs } from '../../src/highs/solve';
import { loadJs } from '../../src/kernels/js';
import { loadFastest } from '../../src/kernels/wasm';
import { capacitatedProblem, expectOwnShares, splitOutcome, wholeOutcomes } from '../support/capacities.js';
import { allChoices, expectNear, expectTrueBounds } from '../support/models.js';
import { forSeeds, withConstraints } from '../support/random.js';
import { plain } from '../support/reference.js';
import { SCALES } from './problems.js';
import { makeSolverEager } from './setback.js';

let highs;
beforeAll(async () => {
  highs = await loadHighs();
});
afterEach(() => vi.restoreAllMocks());

/** Barely enough room, or too little, at any scale. */
function tightProblem(random, split) {
  const [sites, clients] = [4, 6];
  const scale = random.pick(SCALES);
  const [unit, spread] = split
    ? [1, 1]
    : random.pick([
        [1, 1],
        [1, 1],
        [2 ** -40, 1],
        [1e9, 1],
        [1e9, 3],
      ]);
  const amount = (least, most) => unit * random.between(least, most) + random.below(spread);
  const missing = random.pick([0, 0, 0.3]);
  const costs = random.list(sites, () =>
    random.list(clients, () => (random.chance(missing) ? Infinity : scale * random.below(20))),
  );
  const { p, ...problem } = withConstraints(random, costs, random.between(2, 3));
  const openingCosts = random.list(sites, () => scale * random.between(5, 30));
  return {
    ...problem,
    ...random.pick([{ p }, { p, openingCosts }, { openingCosts }, { objective: 'cover', openingCosts }]),
    loads: random.list(clients, () => amount(2, 4)),
    capacities: random.list(sites, () => amount(4, 9)),
    split,
  };
}

function expectTruth(problem, solutions) {
  for (const solution of solutions) expectOwnShares(problem, solution);
  const result = solutions.at(-1);
  // HiGHS cannot tell an overload of 1 in a billion from a fit. Then there may be no proof, but nothing false.
  if (![problem.loads ?? [], problem.capacities].flat().some((amount) => amount > 1e9 && amount % 1e9 > 0))
    expect(result.status).toBe('optimal');
  if (!problem.split) {
    const outcomes = allChoices(problem).flatMap((sites) => wholeOutcomes(problem, sites));
    for (const solution of solutions) expectTrueBounds(problem, solution, outcomes);
    return;
  }
  const outcomes = allChoices(problem).map((sites) => splitOutcome(problem, sites));
  const unserved = Math.min(...outcomes.map((outcome) => outcome.unserved));
  const best = outcomes.filter((outcome) => outcome.unserved < unserved + 1e-9);
  const cost = Math.min(...best.map((outcome) => outcome.cost));
  for (const solution of solutions) {
    expect(solution.unservedBound).toBeLessThanOrEqual(unserved + 1e-8);
    expect(solution.lowerBound).toBeLessThanOrEqual(cost * (1 + 1e-9));
  }
  expect(result.unserved).toBeCloseTo(unserved, 8);
  expectNear(result.cost, cost, 1e-8);
}

/** Every result on the way, and the last. */
function watch(problem, backend, onRun = () => {}) {
  const solutions = [];
  const result = solveWithHighs(highs, backend, problem, { effort: 'exact' }, (standby) => {
    onRun(standby !== undefined);
    if (standby) solutions.push(standby.solution);
  });
  return [...solutions, result];
}

test('a cover is proven where its opening costs are so great that a unit is near their rounding', () => {
  const costs = [
    [1, 1, 1, 1],
    [1, 1, 1, 1],
    [1, 1, 1, 1],
  ];
  const problem = {
    costs,
    objective: 'cover',
    openingCosts: [26e12, 9e12, 30e12],
    loads: [4, 2, 4, 4],
    capacities: [5, 5, 6],
  };
  expect(watch(problem, loadFastest).at(-1)).toMatchObject({ cost: 65e12, status: 'optimal' });
});

describe.each([false, true])('capacities, with split %s', (split) => {
  const generate = (random) => random.pick([capacitatedProblem, tightProblem, tightProblem])(random, split);

  test('exact gives the optimum of enumeration, and the back ends agree', () => {
    forSeeds(40, (random) => {
      const problem = generate(random);
      const solutions = watch(problem, loadFastest);
      expectTruth(problem, solutions);
      if (solutions.length > 1) expect(watch(problem, loadJs).map(plain)).toEqual(solutions.map(plain));
    });
  });

  test('HiGHS gets there too where the search finds nothing', () => {
    makeSolverEager();
    let isRunning = false;
    const { allot } = Standing.prototype;
    vi.spyOn(Standing.prototype, 'allot').mockImplementation(function (allotment) {
      return (isRunning || this.sites.size === 0) && allot.call(this, allotment);
    });
    let ran = 0;
    forSeeds(40, (random) => {
      const problem = generate(random);
      const solutions = watch(problem, loadJs, (runs) => (isRunning = runs));
      expectTruth(problem, solutions);
      if (solutions.length > 1) ran++;
    });
    expect(ran).toBeGreaterThan(10);
  });
});
