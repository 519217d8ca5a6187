import { randomUUID } from 'node:crypto';
import { getEventListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { inspect } from 'node:util';
import { Queue as BullQueue } from 'bullmq';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { freePort, redisFigure, startRedis } from '../../bench/redis.js';
import { descend, evaluate, solve } from '../../src/index';
import { createQueue, InputError } from '../../src/queue/index';
import { checkAddress } from '../../src/queue/options';
import { createPool } from '../../src/worker/node';
import { forSeeds, withConstraints } from '../support/random.js';
import { SOURCES } from '../support/sources.js';
import { callsOn, endlessProblem, modelProblems, randomMatrix, SMALL } from '../worker/problems.js';
import { describeOnRedis, errorOf, eventually, heldPool, rigOn } from './rig.js';
import { STORED_OPTIONS, STORED_PROBLEM } from './stored.js';

const PASSWORD = 'p@ss/w%rd';

describeOnRedis('the queue', () => {
  const pool = createPool({ size: 1 });
  let server;
  const urlWith = (password, path = '') =>
    `redis://:${encodeURIComponent(password)}@127.0.0.1:${server.port}${path}`;
  const rig = (options) => rigOn(urlWith(PASSWORD, '/2'), options);
  const working = async (options) => {
    const made = rig(options);
    await made.work(pool);
    return made;
  };
  beforeAll(async () => {
    server = await startRedis(() => ['--requirepass', PASSWORD]);
  });
  afterAll(() => Promise.all([server?.stop(), pool.close()]));

  test('gives the local answers on every kind of costs', async () => {
    const { queue } = await working();
    const problems = [{ costs: randomMatrix(800), p: 799, weights: Array(800).fill(0.1) }];
    for (const [, generate] of SOURCES) {
      forSeeds(3, (random) => {
        const { costs, matrix } = generate(random, 30);
        problems.push(
          ...[costs, matrix].map((form) => ({ ...withConstraints(random, matrix), costs: form })),
        );
      });
    }
    const answers = (solver) =>
      problems.flatMap((one) => [solver.descend(one), solver.solve(one, { seed: 3 })]);
    expect(await Promise.all(answers(queue))).toStrictEqual(answers({ descend, solve }));
  });

  test('gives the local answers under every model', async () => {
    const { queue } = await working();
    const problems = Object.values(modelProblems());
    const answers = (solver) => problems.flatMap((problem) => callsOn(solver, problem, { effort: 'fast' }));
    expect(await Promise.all(answers(queue))).toStrictEqual(answers({ solve, evaluate }));
  });

  test('takes a job whose weights and loads are one and the same stored part', async () => {
    const { queue } = await working();
    const [problem, options] = [modelProblems(2100).split, { effort: 'fast', start: [1, 2, 3, 4] }];
    expect(await queue.submit(problem, options).then(queue.result)).toStrictEqual(solve(problem, options));
  });

  test('gives each call of a long batch its own answer', async () => {
    const { queue, work } = rig();
    await work({ solve: async ({ p }) => ({ p }) }, { concurrency: 8 });
    const batch = Array.from({ length: 600 }, (_, p) => ({ p }));
    const ask = (problem) =>
      problem.p % 3 ? queue.solve(problem) : queue.submit(problem).then(queue.result);
    expect(await Promise.all(batch.map(ask))).toEqual(batch);
  });

  test('reports the local progress, and keeps a time limit', async () => {
    const { queue } = await working();
    const problem = { costs: randomMatrix(40), p: 5 };
    const [queued, local] = [[], []];
    await queue.solve(problem, { onProgress: (best) => queued.push(best) });
    solve(problem, { onProgress: (best) => local.push(best) });
    expect(queued).toStrictEqual(local);
    const limited = await queue.solve(endlessProblem(), { effort: 'exact', timeLimit: 0.05 });
    expect(limited.status).toBe('time-limit');
  });

  test.each([
    [{ costs: [[0, Number.NaN]], p: 1 }, {}],
    [{ costs: [[0, '1']], p: 1 }, {}],
    [{ ...SMALL, weight: [1] }, {}],
    [undefined, {}],
    [SMALL, { efort: 'fast' }],
  ])('rejects bad input with the local InputError, after one try (%#)', async (problem, options) => {
    const { queue, work } = rig();
    let tries = 0;
    await work({ solve: (...args) => ++tries && pool.solve(...args) });
    const error = await errorOf(queue.solve(problem, options));
    expect(error).toBeInstanceOf(InputError);
    expect(() => solve(problem, options)).toThrow(error);
    await queue.solve(SMALL);
    expect(tries).toBe(2);
  });

  test('tries again after a fault, three times in all, and then says what it was', async () => {
    const { queue, work } = rig();
    let tries = 0;
    await work({
      solve: (...args) => (++tries === 6 ? pool.solve(...args) : Promise.reject(new Error('no memory'))),
    });
    await expect(queue.solve(SMALL)).rejects.toThrow(/each of 3 tries, at last with Error: no memory/);
    expect(tries).toBe(3);
    expect(await queue.solve(SMALL)).toEqual(solve(SMALL));
  });

  test("runs a job's last try alone", async () => {
    const { queue, work, active, client, ticketKey } = rig();
    const { solve, calls } = heldPool();
    await work({ solve }, { concurrency: 3 });
    const started = (...names) =>
      eventually(() => expect(calls.map(({ problem }) => problem).sort()).toEqual(names));
    const settle = (name, how, value) =>
      calls
        .splice(
          calls.findIndex(({ problem }) => problem === name),
          1,
        )[0]
        [how](value);
    const [, failing] = [await queue.submit('beside'), await queue.submit('failing')];
    for (let tries = 0; tries < 2; tries++) {
      await started('beside', 'failing');
      settle('failing', 'reject', new Error('fault'));
    }
    await eventually(async () => expect(await client.hget(ticketKey(failing), 'ats')).toBe('3'));
    await queue.submit('later');
    await eventually(async () => expect(await active()).toHaveLength(3));
    for (const name of ['beside', 'failing', 'later']) {
      await started(name);
      settle(name, 'resolve', { name });
    }
    expect(await queue.result(failing)).toEqual({ name: 'failing' });
  });

  describe('an abort', () => {
    test('stops a running job, and frees its worker', async () => {
      const { queue } = await working();
      const controller = new AbortController();
      const onProgress = () => controller.abort('enough');
      const call = queue.solve(endlessProblem(), { effort: 'exact', signal: controller.signal, onProgress });
      expect(await errorOf(call)).toBe('enough');
      expect(await queue.descend(SMALL)).toEqual(descend(SMALL));
    });

    test('takes a waiting batch out of Redis, with one listener', async () => {
      const { queue, waiting, keys } = rig();
      const controller = new AbortController();
      const { signal } = controller;
      const costs = randomMatrix(60);
      const calls = Array.from({ length: 20 }, () => errorOf(queue.descend({ costs, p: 1 }, { signal })));
      expect(getEventListeners(signal, 'abort')).toHaveLength(1);
      await eventually(async () => expect(await waiting()).toHaveLength(20));
      controller.abort('all');
      expect(await Promise.all(calls)).toEqual(Array(20).fill('all'));
      await queue.close();
      expect([await waiting(), await keys('users'), getEventListeners(signal, 'abort')]).toEqual([
        [],
        [],
        [],
      ]);
    });

    test('before a job is sent leaves nothing', async () => {
      const { queue, keys, waiting } = rig();
      const controller = new AbortController();
      const options = { signal: controller.signal };
      const calls = [queue.solve(endlessProblem(), options), queue.submit(SMALL, options)];
      controller.abort('early');
      calls.push(queue.solve(SMALL, options));
      expect(await Promise.all(calls.map(errorOf))).toEqual(['early', 'early', 'early']);
      await queue.close();
      expect([await keys(''), await waiting()]).toEqual([[], []]);
    });

    test('by an onProgress that throws rejects with what it threw', async () => {
      const { queue } = await working();
      const error = new Error('from the callback');
      const onProgress = () => {
        throw error;
      };
      expect(await errorOf(queue.solve(endlessProblem(), { effort: 'exact', onProgress }))).toBe(error);
      expect(await queue.descend(SMALL)).toEqual(descend(SMALL));
    });
  });

  describe('a submitted job', () => {
    test('outlives its caller, and answers any number of others', async () => {
      const { queue, name, work } = rig();
      const id = await queue.submit(SMALL, { effort: 'exact' });
      await queue.close();
      await expect(queue.result(id)).rejects.toThrow('result was called on a closed queue');
      const later = rig({ name }).queue;
      const controller = new AbortController();
      const [left, ...early] = [controller.signal, undefined, undefined].map((signal) =>
        later.result(id, { signal }),
      );
      controller.abort('left');
      expect(await errorOf(left)).toBe('left');
      await work(pool);
      const answers = [...(await Promise.all(early)), await later.result(id)];
      expect(answers).toStrictEqual(Array(3).fill(solve(SMALL, { effort: 'exact' })));
      expect(await later.cancel(id)).toBe(false);
    });

    test('can be cancelled from elsewhere', async () => {
      const { queue, name, active } = await working();
      const id = await queue.submit(endlessProblem(), { effort: 'exact' });
      const outcome = errorOf(queue.result(id));
      await eventually(async () => expect(await active()).toEqual([id]));
      expect(await rig({ name }).queue.cancel(id)).toBe(true);
      expect((await outcome).message).toBe('The job was cancelled.');
      expect(await queue.descend(SMALL)).toEqual(descend(SMALL));
    });

    test('is unknown once its answer has expired', async () => {
      const { queue, keys } = await working({ keep: 0.05 });
      const id = await queue.submit({ costs: randomMatrix(60), p: 60 });
      await eventually(async () => expect(await keys('')).toEqual([]));
      for (const unknown of [id, randomUUID()]) {
        const error = await errorOf(queue.result(unknown));
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).toContain(`has no job ${unknown}`);
      }
    });
  });

  describe('Redis', () => {
    test('takes and gives the matrix of a batch once, and of later calls not again', async () => {
      const { queue, client, name } = await working();
      const costs = randomMatrix(400);
      const traffic = () =>
        Promise.all(['in', 'out'].map((way) => redisFigure(client, `total_net_${way}put_bytes`)));
      const before = await traffic();
      await Promise.all([400, 399, 398, 397].map((p) => queue.descend({ costs, p })));
      await rig({ name }).queue.descend({ costs: randomMatrix(400), p: 396 });
      for (const [way, bytes] of (await traffic()).entries()) {
        expect((bytes - before[way]) / costs.data.byteLength).toBeGreaterThan(1);
        expect((bytes - before[way]) / costs.data.byteLength).toBeLessThan(1.5);
      }
    });

    test('keeps a part while a job needs it, and nothing of a job for ever', async () => {
      const { queue, client, keys, work, jobKey, ticketKey, active } = rig();
      const problem = { costs: randomMatrix(60), p: 60 };
      const ids = [await queue.submit(problem), await queue.submit(problem)];
      const [part] = await keys('part');
      await queue.cancel(ids[0]);
      for (const key of [part, jobKey(ids[1]), ...(await keys('users'))]) {
        expect(await client.ttl(key)).toBeCloseTo(7 * 86_400, -3);
      }
      await work(pool);
      await queue.result(ids[1]);
      await queue.solve(problem);
      await eventually(async () => {
        const lives = await Promise.all((await keys('')).map((key) => client.ttl(key)));
        expect(lives.map((life) => (life > 0 ? Math.ceil(life / 3600) : life)).sort()).toEqual([
          1, 1, 24, 24,
        ]);
        expect(await active()).toEqual([]);
      });
      expect(await client.keys(ticketKey('*-*-*'))).toEqual([]);
    });

    test('may lose a job, and its caller is told', async () => {
      const { queue, client, waiting, ticketKey } = rig();
      const outcome = errorOf(queue.solve(SMALL));
      await eventually(async () => expect(await waiting()).toHaveLength(1));
      await client.del(ticketKey((await waiting())[0]));
      expect((await outcome).message).toMatch(/The job is gone from Redis/);
    });
  });

  describe('a worker', () => {
    test('answers a job that version 1 stored', async () => {
      const { queue, client, name, jobKey } = await working();
      const { job } = JSON.parse(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));
      const id = randomUUID();
      await client.hset(jobKey(id), { request: Buffer.from(job.request, 'base64'), parts: job.hash });
      await client.hset(`comatroid:${name}:part:${job.hash}`, 0, Buffer.from(job.part, 'base64'));
      await new BullQueue(name, { connection: client }).add('job', job.ticket, { jobId: id });
      expect(await queue.result(id)).toStrictEqual(solve(STORED_PROBLEM, STORED_OPTIONS));
    });

    test.each([
      [
        'a newer ticket',
        (at) => ['HSET', at.ticket, 'data', '{"version":2}'],
        /version 2 .* Upgrade comatroid/,
      ],
      ['a ticket of another program', (at) => ['HSET', at.ticket, 'data', 'null'], /job is damaged/],
      ['a damaged request', (at) => ['HSET', at.job, 'request', 'process.exit(1)'], /job is damaged/],
      ['a damaged part', (at) => ['HSET', at.part, 0, 'other'], /job's costs is damaged/],
      ['an expired part', (at) => ['DEL', at.part], /gone from Redis.* 7 days/],
      ['an expired request', (at) => ['DEL', at.job], /gone from Redis.* 7 days/],
    ])('refuses %s, says so once, and goes on', async (_, change, message) => {
      const { queue, client, keys, work, logged, jobKey, ticketKey } = rig();
      const id = await queue.submit({ costs: randomMatrix(60), p: 2 });
      await client.call(...change({ job: jobKey(id), ticket: ticketKey(id), part: (await keys('part'))[0] }));
      await work(pool);
      await expect(queue.result(id)).rejects.toThrow(message);
      expect(await queue.descend(SMALL)).toEqual(descend(SMALL));
      expect(logged).toEqual([expect.stringMatching(message)]);
    });
  });

  test('closing waits for the calls made, and leaves no connection', async () => {
    const { queue, client, work } = rig();
    const connections = () => redisFigure(client, 'connected_clients');
    await work(pool);
    const answer = queue.solve(SMALL);
    await queue.descend(SMALL);
    const [before, last] = [await connections(), queue.solve(SMALL)];
    await Promise.all([queue.close(), queue.close()]);
    expect([await answer, await Promise.race([last, 'pending'])]).toEqual([solve(SMALL), solve(SMALL)]);
    await eventually(async () => expect(await connections()).toBeLessThanOrEqual(before - 2));
  });

  test.each([
    ['a wrong password', () => urlWith('sesame'), /refused: WRONGPASS/],
    ['no password', () => server.url, /refused: NOAUTH/],
    ['a database that is not there', () => urlWith(PASSWORD, '/99'), /\/99 refused: .*out of range/],
  ])('says that Redis refuses %s', async (_, url, message) => {
    const error = await errorOf(createQueue({ redis: url() }).solve(SMALL));
    expect(error.message).toMatch(message);
    expect(inspect(error, { depth: 9 })).not.toMatch(/sesame|w%(25)?rd/);
  });
});

describe('with no Redis', () => {
  async function fakeRedis(onConnection) {
    const server = createServer((socket) => onConnection(socket.on('error', () => {})));
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    return server.address().port;
  }
  const refusals = (commands) => '-ERR cannot take sesame\r\n'.repeat(`${commands}`.match(/^\*/gm)?.length);
  const echo = (socket) => socket.on('data', (commands) => socket.write(refusals(commands)));

  test.each([
    ['nothing listens', freePort, 60, /cannot be reached: .*ECONNREFUSED/],
    [
      'nothing answers',
      () => fakeRedis((socket) => socket.resume()),
      0.1,
      /cannot be reached: no answer for 0.1 s/,
    ],
    ['the server repeats the password', () => fakeRedis(echo), 60, /cannot take \*\*\*/],
  ])('every call says where and why if %s', async (_, start, patience, message) => {
    const port = await start();
    const queue = createQueue({ redis: `redis://me:sesame@127.0.0.1:${port}`, patience });
    const calls = [queue.solve(SMALL), queue.submit(SMALL), queue.result(randomUUID())];
    for (const error of await Promise.all(calls.map(errorOf))) {
      expect(error.message).toMatch(message);
      expect(error.message).toContain(`Redis at redis://127.0.0.1:${port} `);
      expect(inspect(error, { depth: 9 })).not.toContain('sesame');
    }
    await queue.close();
  });

  // Nothing below gets as far as to connect.
  const redis = 'redis://:sesame@redis.invalid';
  test.each([
    [redis, /takes an object/],
    [{}, /redis must be a URL/],
    [{ redis: 'localhost:6379' }, /redis must be a URL/],
    [{ redis: 'http://:sesame@localhost' }, /redis must be a URL/],
    [{ redis: 'redis://me:sesame/1@localhost' }, /write % \/ \? #/],
    [{ redis: 'redis://sesame:1#2@localhost' }, /write % \/ \? #/],
    [{ redis: 'redis://:sesame%@localhost' }, /write % \/ \? #/],
    [{ redis: 'redis://localhost?password=sesame' }, /redis must be a URL/],
    [{ redis, name: redis }, /name must be .* no colon/],
    [{ redis, keep: 0 }, /keep must be a number of seconds .* not 0/],
    [{ redis, patience: redis }, /patience must be a number of seconds/],
    [{ url: redis }, /no option "url"/],
  ])('createQueue refuses %j, and shows no password', (options, message) => {
    expect(() => createQueue(options)).toThrow(InputError);
    expect(() => createQueue(options)).toThrow(message);
    expect(() => createQueue(options)).not.toThrow(/sesame/);
  });

  test.each([
    ['redis://h', 'redis://h:6379', { host: 'h', port: 6379, db: 0 }],
    [
      'rediss://u:a%2Fb@h:7/3',
      'rediss://h:7/3',
      { username: 'u', password: 'a/b', db: 3, tls: { servername: 'h' } },
    ],
    ['redis://[::1]:7/?family=6', 'redis://[::1]:7', { host: '::1', family: 6 }],
  ])('%s is read', (url, shown, options) => {
    expect(checkAddress('redis', url)).toMatchObject({ shown, options });
  });

  test.each([
    ['descend', [SMALL, { effort: 'fast' }], /descend has no option "effort"/],
    ['solve', [{ costs: { data: new Uint8Array(2 ** 29 + 1) } }], /limit of 512 MiB/],
    ['submit', [SMALL, { onProgress() {} }], /submit has no onProgress/],
    ['result', [5], /No job has that id/],
    ['result', [randomUUID(), { timeLimit: 1 }], /result has no option "timeLimit"/],
    ['cancel', ['wait'], /No job has that id/],
  ])('%s refuses bad arguments before it connects (%#)', async (method, args, message) => {
    const error = await errorOf(createQueue({ redis })[method](...args));
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(message);
  });
});
