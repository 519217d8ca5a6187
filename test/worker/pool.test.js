import { getEventListeners } from 'node:events';
import { afterAll, afterEach, describe, expect, test } from 'vitest';
import { descend, evaluate, InputError, solve } from '../../src/index';
import * as offThread from '../../src/worker/node';
import { NODE_THREADS } from '../../src/worker/node-threads';
import { poolOn } from '../../src/worker/pool';
import { callsOn, endlessProblem, modelProblems, randomMatrix, SMALL } from './problems.js';

const pools = [];
afterEach(() => Promise.all(pools.splice(0).map((pool) => pool.close())));

/** A pool on real threads, with a record of the threads, of what they were sent, and of which have ended. */
function watchedPool(options = { size: 1 }) {
  const [threads, sent, stops] = [[], [], []];
  const startThread = (listener) => {
    const thread = NODE_THREADS.startThread(listener);
    threads.push(thread);
    return {
      ...thread,
      send(request, transfer) {
        sent.push(request.problem);
        thread.send(request, transfer);
      },
      stop() {
        stops.push(thread.stop());
        return stops.at(-1);
      },
    };
  };
  const pool = poolOn({ ...NODE_THREADS, startThread }, options);
  pools.push(pool);
  return { pool, threads, sent, stops };
}

/** Resolves once the worker is deep in a job that never ends. */
function occupy(pool, signal) {
  return new Promise((resolve) => {
    const onProgress = () => resolve({ outcome });
    const outcome = pool
      .solve(endlessProblem(), { effort: 'exact', signal, onProgress })
      .catch((error) => error);
  });
}

describe('answers', () => {
  const problem = { costs: randomMatrix(60), p: 5, required: [3] };

  test('are those of the main thread', async () => {
    const { pool } = watchedPool();
    expect(await pool.descend(problem)).toEqual(descend(problem));
    expect(await pool.solve(problem, { effort: 'fast', seed: 4 })).toEqual(
      solve(problem, { effort: 'fast', seed: 4 }),
    );
  });

  test('need no pool', async () => {
    expect(await offThread.descend(problem)).toEqual(descend(problem));
    expect(await offThread.solve(problem)).toEqual(solve(problem));
    expect(await offThread.evaluate(problem, [8, 1])).toEqual(evaluate(problem, [8, 1]));
  });

  test('come from plain JavaScript on request', async () => {
    const { pool } = watchedPool({ backend: 'js' });
    expect(await pool.descend(problem)).toEqual({ ...descend(problem), backend: 'js' });
  });

  test('go to the right callers in a batch, from no more workers than the size', async () => {
    const { pool, threads } = watchedPool({ size: 2 });
    expect(threads).toHaveLength(0);
    const batch = Array.from({ length: 50 }, (_, k) => ({ costs: randomMatrix(20, k), p: 1 + (k % 7) }));
    expect(await Promise.all(batch.map(({ costs, p }) => pool.descend({ costs, p })))).toEqual(
      batch.map(descend),
    );
    expect(threads).toHaveLength(2);
  });

  test('follow progress that ends no better than they do', async () => {
    const reports = [];
    const { cost } = await watchedPool().pool.solve(problem, { onProgress: (best) => reports.push(best) });
    expect(reports.length).toBeGreaterThan(0);
    for (const best of reports) {
      expect(best.sites).toHaveLength(5);
      expect(best.cost).toBeGreaterThanOrEqual(cost);
      expect(best.lowerBound).toBeLessThanOrEqual(cost);
    }
  });
});

describe('every model', () => {
  const pools = {
    wasm: offThread.createPool({ size: 1 }),
    js: offThread.createPool({ size: 1, backend: 'js' }),
  };
  afterAll(() => Promise.all([pools.wasm.close(), pools.js.close()]));

  test.each(Object.keys(modelProblems()))('%s is solved and scored as on the main thread', async (name) => {
    const problem = modelProblems()[name];
    const local = callsOn({ solve, evaluate }, problem);
    expect('shares' in local[0]).toBe(name === 'split');
    for (const [backend, pool] of Object.entries(pools)) {
      const expected = local.map((answer) => ({ ...answer, backend }));
      expect(await Promise.all(callsOn(pool, problem))).toEqual(expected);
    }
    expect(await pools.wasm.solve(problem, { transfer: true })).toEqual(local[0]);
    for (const field of Object.values(problem).filter(ArrayBuffer.isView)) expect(field).toHaveLength(0);
  });

  test('takes its sites and its start during the call, even from a buffer that is transferred', async () => {
    const costs = randomMatrix(30);
    const sites = [4, 20, 11];
    // With no time to search, the answer shows the start.
    const options = { timeLimit: 0, start: sites };
    const expected = [evaluate({ costs }, sites), solve({ costs, p: 3 }, options)];
    const calls = [pools.wasm.evaluate({ costs }, sites), pools.wasm.solve({ costs, p: 3 }, options)];
    sites.fill(0);
    expect(await Promise.all(calls)).toEqual(expected);

    costs.data.set([4, 20, 11]);
    const inCosts = costs.data.subarray(0, 3);
    const scored = evaluate({ costs }, inCosts);
    expect(await pools.wasm.evaluate({ costs }, inCosts, { transfer: true })).toEqual(scored);
  });

  test.each([
    ['evaluate', SMALL, [1, 1]],
    ['evaluate', SMALL, undefined],
    ['solve', SMALL, { start: [7] }],
    ['solve', { ...SMALL, capacities: [1, -1, 1] }],
    ['descend', { ...SMALL, openingCosts: 1 }],
  ])('is refused as on the main thread (%#)', async (method, ...args) => {
    const error = await pools.wasm[method](...args).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(() => ({ descend, solve, evaluate })[method](...args)).toThrow(error);
  });

  test('is scored with none of the options of solve', async () => {
    await expect(pools.wasm.evaluate(SMALL, [0], { effort: 'fast' })).rejects.toThrow(
      'evaluate has no option "effort"',
    );
  });
});

describe("the caller's arrays", () => {
  test('stay usable', async () => {
    const costs = randomMatrix(200);
    await watchedPool().pool.descend({ costs, p: 3 });
    expect(costs).toEqual(randomMatrix(200));
  });

  test('may be refilled while earlier calls still wait', async () => {
    const { pool } = watchedPool();
    const problem = { costs: randomMatrix(100), p: 1 };
    const [calls, expected] = [[], []];
    for (const seed of [1, 2, 2, 2, 3, 3]) {
      randomMatrix(100, seed, problem.costs.data);
      problem.p++;
      expected.push(descend(problem));
      calls.push(pool.descend(problem));
    }
    expect(await Promise.all(calls)).toEqual(expected);
  });

  test('are held once for a sweep over p', async () => {
    const { pool, sent } = watchedPool();
    const costs = randomMatrix(100);
    await Promise.all([1, 2, 3, 4, 5].map((p) => pool.descend({ costs, p })));
    expect(new Set(sent.slice(1).map((problem) => problem.costs.data)).size).toBe(1);
  });

  test('may be long plain rows, whose bad cell is still named', async () => {
    const { pool } = watchedPool();
    const costs = [1, 2, 3].map((seed) => [...randomMatrix(20, seed).data]);
    const problems = [1, 2, 3].map((p) => ({ costs, p }));
    expect(await Promise.all(problems.map((problem) => pool.descend(problem)))).toEqual(
      problems.map(descend),
    );
    costs[1][300] = null;
    await expect(pool.descend({ costs, p: 1 })).rejects.toThrow(/300.*null/);
  });

  test('are sent without the rest of their buffer', async () => {
    const { pool, sent } = watchedPool();
    const costs = randomMatrix(10, 1, new Float64Array(100_000).subarray(700, 800));
    expect(await pool.descend({ costs, p: 2 })).toEqual(descend({ costs, p: 2 }));
    expect(sent[0].costs.data.buffer.byteLength).toBe(800);
  });

  test('are not copied from a shared buffer, nor taken by a transfer', async () => {
    const { pool, sent } = watchedPool();
    const costs = randomMatrix(10, 1, new Float64Array(new SharedArrayBuffer(800)));
    for (const transfer of [false, true]) {
      expect(await pool.descend({ costs, p: 2 }, { transfer })).toEqual(descend({ costs, p: 2 }));
    }
    costs.data[0] = 12345;
    expect(sent.map((problem) => problem.costs.data[0])).toEqual([12345, 12345]);
  });

  test('are handed over on request, rows of one buffer included', async () => {
    const { pool } = watchedPool();
    const { data } = randomMatrix(3);
    const costs = [0, 3, 6].map((start) => data.subarray(start, start + 3));
    const problem = { costs, p: 1, weights: Uint8Array.of(1, 2, 3) };
    const expected = descend(problem);
    const call = pool.descend(problem, { transfer: true });
    expect([data.length, problem.weights.length]).toEqual([0, 0]);
    expect(await call).toEqual(expected);
    await expect(pool.descend(problem)).rejects.toThrow(
      /costs\[0\] is empty because its buffer was transferred/,
    );
  });

  test('are copied where they cannot be handed over', async () => {
    const costs = randomMatrix(
      10,
      1,
      new Float64Array(new WebAssembly.Memory({ initial: 1 }).buffer, 0, 100),
    );
    const solution = await watchedPool().pool.descend({ costs, p: 2 }, { transfer: true });
    expect(solution).toEqual(descend({ costs, p: 2 }));
  });

  test('may be proxies, as reactive frameworks make them', async () => {
    const problem = new Proxy({ ...SMALL, costs: SMALL.costs.map((row) => new Proxy(row, {})) }, {});
    expect(await watchedPool().pool.descend(problem)).toEqual(descend(SMALL));
  });

  test('are not left in an idle worker when they are huge', async () => {
    const { pool, stops } = watchedPool();
    await pool.descend(SMALL);
    expect(stops).toHaveLength(0);
    const costs = { type: 'matrix', data: new Float64Array(2 ** 24), sites: 2 ** 12, clients: 2 ** 12 };
    await pool.descend({ costs, p: 2 ** 12 }, { transfer: true });
    expect(stops).toHaveLength(1);
  });
});

describe('an abort', () => {
  test('rejects with its reason, ends the thread, and lets the next job run', async () => {
    const { pool, stops } = watchedPool();
    const controller = new AbortController();
    const { outcome } = await occupy(pool, controller.signal);
    const next = pool.descend(SMALL);
    controller.abort('enough');
    expect(await outcome).toBe('enough');
    expect(await Promise.all(stops)).toHaveLength(1);
    expect(await next).toEqual(descend(SMALL));
  });

  test('of a waiting job leaves the others alone', async () => {
    const { pool, threads } = watchedPool();
    const controller = new AbortController();
    const calls = [undefined, controller.signal, undefined].map((signal) => pool.descend(SMALL, { signal }));
    controller.abort();
    const outcomes = await Promise.allSettled(calls);
    expect(outcomes.map(({ value, reason }) => value?.cost ?? reason.name)).toEqual([4, 'AbortError', 4]);
    expect(threads).toHaveLength(1);
  });

  test('before the call starts nothing and transfers nothing', async () => {
    const { pool, threads } = watchedPool();
    const costs = randomMatrix(3);
    const call = pool.solve({ costs, p: 1 }, { signal: AbortSignal.abort('late'), transfer: true });
    await expect(call).rejects.toBe('late');
    expect([threads.length, costs.data.length]).toEqual([0, 9]);
  });

  test('of a whole batch takes one listener, and starts no worker in vain', async () => {
    const { pool, threads } = watchedPool();
    const controller = new AbortController();
    const { signal } = controller;
    const calls = Array.from({ length: 30 }, () => pool.descend(SMALL, { signal }).catch((reason) => reason));
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    controller.abort('all');
    expect(await Promise.all(calls)).toEqual(Array(30).fill('all'));
    expect(threads).toHaveLength(1);
  });

  test('after the answer has no listener left to call', async () => {
    const { signal } = new AbortController();
    await watchedPool().pool.descend(SMALL, { signal });
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });
});

describe('a failure', () => {
  test('of a worker rejects its own job only, and the worker is replaced', async () => {
    const { pool, threads } = watchedPool();
    const { outcome } = await occupy(pool);
    const next = pool.descend(SMALL);
    await threads[0].stop();
    expect((await outcome).message).toMatch(/worker stopped/);
    expect(await next).toEqual(descend(SMALL));
  });

  test('to start a worker rejects the call, and the pool still closes', async () => {
    const startThread = () => {
      throw new Error('no threads');
    };
    const pool = poolOn({ cores: () => 1, startThread });
    await expect(pool.descend(SMALL)).rejects.toThrow('no threads');
    await pool.close();
  });

  test('in onProgress rejects the call with what was thrown', async () => {
    const { pool } = watchedPool();
    const error = new Error('from the callback');
    const onProgress = () => {
      throw error;
    };
    await expect(pool.solve(endlessProblem(), { effort: 'exact', onProgress })).rejects.toBe(error);
    expect(await pool.descend(SMALL)).toEqual(descend(SMALL));
  });
});

describe('bad input', () => {
  const cyclic = { p: 1 };
  cyclic.costs = cyclic;

  test.each([
    ['a NaN', { costs: [[Number.NaN]], p: 1 }],
    ['a string among the costs', { costs: [[0, '1']], p: 1 }],
    ['an unknown key', { ...SMALL, weight: [1, 1, 1] }],
    ['no problem', undefined],
    ['null', null],
    ['a number for costs', { costs: 5, p: 1 }],
    ['a cycle', cyclic],
  ])('gets the InputError of the main thread, and costs no worker: %s', async (_, problem) => {
    const { pool, threads } = watchedPool();
    const errors = await Promise.all([1, 2, 3].map(() => pool.descend(problem).catch((error) => error)));
    for (const error of errors) {
      expect(error).toBeInstanceOf(InputError);
      expect(() => descend(problem)).toThrow(error.message);
    }
    expect(threads).toHaveLength(1);
  });

  test.each([
    ['solve', { ...SMALL, costs: () => 1 }, {}, /costs is a function/],
    ['solve', SMALL, { efort: 'fast' }, /efort/],
    ['solve', SMALL, 'fast', /must be an object.*"fast"/],
    ['solve', SMALL, { signal: new AbortController() }, /signal must be an AbortSignal/],
    ['solve', SMALL, { transfer: [] }, /transfer must be true or false, not an array/],
    ['solve', SMALL, { onProgress: true }, /onProgress must be a function, not true/],
    ['descend', SMALL, { effort: 'fast' }, /descend has no option "effort"/],
  ])('to %s rejects and names the cause (%#)', async (method, problem, options, message) => {
    const error = await watchedPool()
      .pool[method](problem, options)
      .catch((reason) => reason);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });

  test.each([
    [{ size: 0 }, /size.* not 0/],
    [{ size: 1.5 }, /size.* not 1.5/],
    [{ size: '2' }, /size.* not "2"/],
    [{ workers: 2 }, /no option "workers"/],
    [{ backend: 'gpu' }, /backend.* not "gpu"/],
    [2, /must be an object/],
  ])('to createPool is refused: %j', (options, message) => {
    expect(() => offThread.createPool(options)).toThrow(InputError);
    expect(() => offThread.createPool(options)).toThrow(message);
  });
});

test('closing finishes the calls made, refuses new ones, ends every thread and may be repeated', async () => {
  const { pool, stops } = watchedPool({ size: 2 });
  const costs = [];
  for (let k = 0; k < 5; k++) pool.descend(SMALL).then(({ cost }) => costs.push(cost));
  const closed = pool.close();
  await expect(pool.descend(SMALL)).rejects.toThrow(/closed pool/);
  await Promise.all([closed, pool.close()]);
  expect(costs).toEqual([4, 4, 4, 4, 4]);
  expect(stops).toHaveLength(2);
});
