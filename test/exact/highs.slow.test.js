// HiGHS on this thread, so that both back ends can have it, and so that it can be made to fail.
import loadHighs from 'highs';
import { afterEach, beforeAll, beforeEach, expect, test, vi } from 'vitest';
import { solveWithHighs } from '../../src/highs/solve';
import { loadJs } from '../../src/kernels/js';
import { loadFastest } from '../../src/kernels/wasm';
import { dice, forSeeds } from '../support/random.js';
import { plain } from '../support/reference.js';
import { allOutcomes, covering, expectTruth, islands, SCALES, tangle } from './problems.js';
import { makeSolverEager, setBackAtProof } from './setback.js';

let highs;
beforeAll(async () => {
  highs = await loadHighs();
});
beforeEach(makeSolverEager);
afterEach(() => vi.restoreAllMocks());

/** Also gives all that was reported on the way, and how HiGHS left the result each time that it ran. */
function watch(problem, options, { solver = highs, backend = loadFastest } = {}) {
  const [standbys, ends] = [[], []];
  const result = solveWithHighs(solver, backend, problem, { effort: 'exact', ...options }, (standby) => {
    if (standby) standbys.push(standby.solution);
    else ends.push(standbys.at(-1));
  });
  return { result, standbys, ends };
}

test.each([
  ['costs with no geometry', tangle, 100, 10],
  ['separate places', islands, 80, 10],
  ['covering', covering, 100, 5],
])('%s: no bound is ever false, at any scale, and the back ends agree', (_, generate, runs, least) => {
  let ran = 0;
  forSeeds(runs, (random) => {
    const problem = generate(random);
    const gap = random.pick([0, 0, 0, 0.001, 0.05]);
    const { result, standbys } = watch(problem, { gap });
    if (standbys.length === 0) return;
    ran++;
    const outcomes = allOutcomes(problem);
    for (const solution of [...standbys, result]) expectTruth(problem, solution, outcomes);
    if (gap === 0) expect(result.status).toBe('optimal');
    else expect(result.gap).toBeLessThanOrEqual(Math.max(gap, 1e-9));
    expect(plain(watch(problem, { gap }, { backend: loadJs }).result)).toEqual(plain(result));
  });
  expect(ran).toBeGreaterThan(least);
});

test('from an answer that is not the best, HiGHS finds the best, and no bound passes it', () => {
  let improved = 0;
  forSeeds(200, (random) => {
    const problem = random.pick([tangle, tangle, islands])(random);
    const spy = setBackAtProof(problem, random);
    const { result, standbys } = watch(problem, {}, { backend: loadJs });
    spy.mockRestore();
    if (standbys.length === 0) return;
    if (standbys.at(-1).cost < standbys[0].cost) improved++;
    const outcomes = allOutcomes(problem);
    for (const solution of [...standbys, result]) expectTruth(problem, solution, outcomes);
    expect(result.status).toBe('optimal');
  });
  expect(improved).toBeGreaterThan(12);
});

/** The bound leaves a gap here. */
function hardProblem(vary = (cost) => cost) {
  const random = dice(1);
  return { costs: random.list(12, () => random.list(24, () => vary(random.below(1000)))), p: 3 };
}

const OPTIMUM = Math.min(...allOutcomes(hardProblem()).map(({ cost }) => cost));

test.each([...new Set(SCALES)])('HiGHS itself closes the gap, with costs scaled by %d', (scale) => {
  const { ends } = watch(hardProblem((each) => each * scale));
  expect(ends.map(({ status }) => status)).toEqual(['optimal']);
  expect(Math.abs(ends[0].cost / (OPTIMUM * scale) - 1)).toBeLessThan(1e-12);
  expect(ends[0].lowerBound).toBeLessThanOrEqual(OPTIMUM * scale * (1 + 1e-14));
});

test('a large part that all costs share takes no digits from the proof', () => {
  const { ends } = watch(hardProblem((each) => each + 1e12));
  expect(ends).toMatchObject([{ status: 'optimal', cost: OPTIMUM + 24e12, gap: 0 }]);
});

/** HiGHS, with one method of its models replaced. By default that throws what a full heap does. */
function failing(method, replacement) {
  const fail = () => {
    throw new WebAssembly.RuntimeError('Aborted()');
  };
  const createModel = (data) => {
    if (method === 'createModel') fail();
    return new Proxy(highs.createModel(data), {
      get(model, key) {
        if (key === method) return (...given) => (replacement ?? fail)(model, ...given);
        return typeof model[key] === 'function' ? model[key].bind(model) : model[key];
      },
    });
  };
  return { constants: highs.constants, createModel };
}

test.each([
  ['cannot take the model', () => failing('createModel')],
  ['runs out of memory', () => failing('run')],
  ['ends in an error', () => failing('run', () => ({ modelStatus: highs.constants.modelStatus.solveError }))],
  [
    'stops with no bound',
    () => failing('run', () => ({ modelStatus: highs.constants.modelStatus.timeLimit })),
  ],
])('where HiGHS %s, the built-in search finishes the proof', (_, make) => {
  const problem = hardProblem();
  const { result, ends } = watch(problem, {}, { solver: make() });
  expect(ends.map(({ status }) => status)).toEqual(['finished']);
  expect(result).toMatchObject({ status: 'optimal', cost: OPTIMUM });
});

test('a solution that is not what HiGHS says it is changes nothing', () => {
  const problem = hardProblem();
  const solver = failing('run', (model, callbacks) => {
    const mip_solution = new Float64Array(model.getDimensions().numCols).fill(1);
    callbacks[highs.constants.callbackType.mipImprovingSolution]({ data: { mip_solution } });
    return { modelStatus: highs.constants.modelStatus.unknown };
  });
  const { standbys } = watch(problem, {}, { solver });
  expect(standbys.length).toBeGreaterThan(1);
  expect(standbys.at(-1)).toEqual(standbys[0]);
});

test('an error of onProgress while HiGHS runs comes through', () => {
  let isRunning = false;
  const onProgress = () => {
    if (isRunning) throw new RangeError('enough');
  };
  const onStandby = (standby) => (isRunning = standby !== undefined);
  expect(() =>
    solveWithHighs(highs, loadFastest, hardProblem(), { effort: 'exact', onProgress }, onStandby),
  ).toThrow(RangeError);
});
