import { afterEach, describe, expect, test, vi } from 'vitest';
import { thirdOpen } from '../../bench/planners.js';
import { guarded } from '../../src/highs/guard';
import { InputError, solve } from '../../src/highs/node';
import * as plainEntry from '../../src/index';
import { poolOn } from '../../src/worker/pool';
import { endlessProblem, SMALL } from '../worker/problems.js';
import { tied } from './problems.js';

test('gives what the main entry gives where HiGHS has nothing to do', async () => {
  for (const effort of ['fast', 'certified', 'exact'])
    expect(await solve(SMALL, { effort })).toEqual(plainEntry.solve(SMALL, { effort }));
});

test('rejects bad input as an InputError', async () => {
  await expect(solve({ ...SMALL, p: 4 }, { effort: 'exact' })).rejects.toThrow(InputError);
  await expect(solve(SMALL, { effort: 'exact', timeLimit: -1 })).rejects.toThrow(/timeLimit/);
});

test('proves the optimum that the parts do, and reports ever better answers and bounds', async () => {
  const problem = tied(thirdOpen(1, 1900));
  const seen = [];
  const result = await solve(problem, { effort: 'exact', onProgress: (best) => seen.push(best) });
  expect(result.status).toBe('optimal');
  expect(result.cost).toBeCloseTo(plainEntry.solve(thirdOpen(1, 1900), { effort: 'exact' }).cost, 4);
  expect(result.cost).toBe(plainEntry.evaluate(problem, result.sites).cost);
  expect(seen.at(-1)).toMatchObject({ sites: result.sites, lowerBound: result.lowerBound });
  expect(seen.map(({ cost }) => cost)).toEqual(seen.map(({ cost }) => cost).sort((a, b) => b - a));
});

test('an abort rejects the call, and the next one works', async () => {
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === 'branching' && controller.abort('enough');
  await expect(
    solve(endlessProblem(), { effort: 'exact', signal: controller.signal, onProgress }),
  ).rejects.toBe('enough');
  expect((await solve(SMALL, { effort: 'exact' })).cost).toBe(4);
});

describe('the guard', () => {
  const solution = { cost: 7, lowerBound: 6, status: 'finished' };
  afterEach(() => vi.useRealTimers());

  /** A job on a worker that does only what the test makes it do. */
  async function begin() {
    vi.useFakeTimers();
    const workers = [];
    const startThread = (listener) => {
      workers.push({ ...listener, send: vi.fn(), keepAlive() {}, stop: vi.fn(async () => {}) });
      return workers.at(-1);
    };
    const pool = poolOn(guarded({ cores: () => 1, startThread }, async () => undefined));
    const settled = vi.fn();
    pool.solve(SMALL, { effort: 'exact' }).then(settled, settled);
    await vi.advanceTimersByTimeAsync(0);
    const standBy = (standby) => workers[0].onReply({ type: 'standby', standby });
    return { pool, workers, settled, standBy };
  }

  test('ends a worker that overruns the time limit, gives its last result, and starts another', async () => {
    const { pool, workers, settled, standBy } = await begin();
    standBy({ solution: { ...solution, cost: 8 }, timeLeft: 5000 });
    standBy({ solution, timeLeft: 5000 });
    await vi.advanceTimersByTimeAsync(5000);
    expect(settled).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(200);
    expect(settled).toHaveBeenCalledExactlyOnceWith({ ...solution, status: 'time-limit' });
    expect(workers[0].stop).toHaveBeenCalled();
    void pool.solve(SMALL);
    await vi.advanceTimersByTimeAsync(0);
    expect(workers[1].send).toHaveBeenCalled();
  });

  test.each([Infinity, 1e10])(
    'waits where %d ms are left, and gives the last result if the worker dies',
    async (timeLeft) => {
      const { workers, settled, standBy } = await begin();
      standBy({ solution, timeLeft });
      await vi.advanceTimersByTimeAsync(1e6);
      expect(settled).not.toHaveBeenCalled();
      workers[0].onDeath(new Error('out of memory'));
      await vi.advanceTimersByTimeAsync(0);
      expect(settled).toHaveBeenCalledExactlyOnceWith(solution);
    },
  );

  test('leaves the time limit to the built-in search once HiGHS has returned', async () => {
    const { settled, standBy } = await begin();
    standBy({ solution, timeLeft: 10 });
    standBy(undefined);
    await vi.advanceTimersByTimeAsync(1e6);
    expect(settled).not.toHaveBeenCalled();
  });
});
