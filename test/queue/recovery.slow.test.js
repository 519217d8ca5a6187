import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { solve } from '../../src/index';
import { endlessProblem, randomMatrix, SMALL } from '../worker/problems.js';
import { describeOnRedis, errorOf, eventually, heldPool, ownRedis, rigOn } from './rig.js';

const PERSISTENT = ['--appendonly', 'yes', '--appendfsync', 'always'];

/** A job of so many seconds. `starts` counts its tries by their first reports. */
function longJob(queue, timeLimit) {
  const job = { starts: 0 };
  let first;
  const onProgress = (best) => {
    first ??= JSON.stringify(best);
    if (JSON.stringify(best) === first) job.starts++;
  };
  job.outcome = queue
    .solve(endlessProblem(), { effort: 'exact', timeLimit, onProgress })
    .catch((error) => error);
  job.started = (count = 1) => eventually(() => expect(job.starts).toBeGreaterThanOrEqual(count));
  return job;
}

describeOnRedis('when a worker', () => {
  test('is killed in the middle of a job, another finishes it', async () => {
    const { queue, command } = rigOn((await ownRedis()).url);
    const first = await command({ lockTime: 2 });
    const job = longJob(queue, 2);
    await job.started();
    await first.kill();
    await command({ lockTime: 2 });
    expect(await job.outcome).toMatchObject({ status: 'time-limit' });
    expect(job.starts).toBeGreaterThan(1);
  });

  test('is killed in each try, the job fails and says why, and the next is answered', async () => {
    const { queue, command } = rigOn((await ownRedis()).url);
    const job = longJob(queue, Infinity);
    for (const tries of [1, 2, 3]) {
      const worker = await command({ lockTime: 2 });
      await job.started(tries);
      await worker.kill();
    }
    await command({ lockTime: 2 });
    expect((await job.outcome).message).toMatch(/its worker died or hung in each of 3 tries/);
    expect(await queue.solve(SMALL)).toEqual(solve(SMALL));
  });

  test('solves for longer than its lock lasts, it keeps the job', async () => {
    const { queue, command } = rigOn((await ownRedis()).url);
    await command({ lockTime: 3, concurrency: 2 });
    const job = longJob(queue, 7);
    expect(await job.outcome).toMatchObject({ status: 'time-limit' });
    expect(job.starts).toBe(1);
  });

  test.each([
    ['sees it as it renews', 1, () => {}],
    [
      'is handed the job again',
      600,
      (client, name, id) =>
        client
          .multi()
          .lrem(`bull:${name}:active`, 1, id)
          .rpush(`bull:${name}:wait`, id)
          .zadd(`bull:${name}:marker`, 0, 0)
          .exec(),
    ],
  ])('loses a lock and %s, it stops that run, which does not count', async (_, lockTime, requeue) => {
    const { queue, client, name, work, ticketKey } = rigOn((await ownRedis()).url);
    const { solve, calls } = heldPool();
    await work({ solve }, { lockTime, concurrency: 2 });
    const id = await queue.submit(SMALL);
    for (let run = 0; run < 4; run++) {
      await eventually(() => expect(calls.length).toBeGreaterThan(run));
      await client.del(`${ticketKey(id)}:lock`);
      await requeue(client, name, id);
      await eventually(() => expect(calls[run].options.signal.aborted).toBe(true));
    }
    await eventually(() => expect(calls.at(-1).options.signal.aborted).toBe(false));
    calls.at(-1).resolve({ cost: 1 });
    expect(await queue.result(id)).toEqual({ cost: 1 });
  });

  test('gets SIGTERM, it finishes its job, takes no other, and exits', async () => {
    const { queue, command, waiting } = rigOn((await ownRedis()).url);
    const worker = await command();
    const job = longJob(queue, 3);
    await job.started();
    const next = await queue.submit(SMALL);
    worker.signal('SIGTERM');
    expect(await job.outcome).toMatchObject({ status: 'time-limit' });
    expect([await worker.ended, await waiting()]).toEqual([0, [next]]);
  });

  test('gets a second signal, it exits at once', async () => {
    const { queue, command, active } = rigOn((await ownRedis()).url);
    const worker = await command();
    await queue.submit(endlessProblem(), { effort: 'exact' });
    await eventually(async () => expect(await active()).toHaveLength(1));
    worker.signal('SIGINT');
    await worker.printed(/Finishing/);
    worker.signal('SIGINT');
    expect(await worker.ended).toBe(130);
  });
});

describeOnRedis('when Redis', () => {
  test('restarts with persistence, running, waiting and finished jobs all give their answers', async () => {
    const server = await ownRedis(...PERSISTENT);
    const { queue, command, waiting } = rigOn(server.url);
    const worker = await command();
    const finished = await queue.submit(SMALL);
    await queue.result(finished);
    const running = longJob(queue, 2);
    await running.started();
    const problem = { costs: randomMatrix(60), p: 4 };
    const answers = [queue.solve(problem)];
    await eventually(async () => expect(await waiting()).toHaveLength(1));
    await server.kill();
    await worker.printed(/ECONNREFUSED/);
    answers.push(queue.solve(problem), queue.result(finished));
    await sleep(2000);
    await server.start();
    expect(await Promise.all(answers)).toEqual([solve(problem), solve(problem), solve(SMALL)]);
    expect(await running.outcome).toMatchObject({ status: 'time-limit' });
    expect(running.starts).toBe(1);
    expect(worker.output()).toContain('Redis is back');
  });

  test('restarts without persistence, the caller is told, and the worker goes on', async () => {
    const server = await ownRedis();
    const { queue, command } = rigOn(server.url);
    await command();
    const job = longJob(queue, Infinity);
    await job.started();
    await server.kill();
    await server.start();
    expect((await job.outcome).message).toMatch(/restarted without persistence/);
    expect(await queue.solve(SMALL)).toEqual(solve(SMALL));
  });

  test.each([
    ['stays away', (server) => server.kill(), (server) => server.start()],
    ['hangs', (server) => server.signal('SIGSTOP'), (server) => server.signal('SIGCONT')],
  ])('%s, a call rejects with the id by which to ask later', async (_, leave, comeBack) => {
    const server = await ownRedis(...PERSISTENT);
    const { queue, command, waiting } = rigOn(server.url, { patience: 2 });
    const outcome = errorOf(queue.solve(SMALL));
    await eventually(async () => expect(await waiting()).toHaveLength(1));
    // Its reply follows that to the first job's ticket.
    await queue.submit(SMALL);
    await leave(server);
    const { message, id } = await outcome;
    expect(message).toContain('cannot be reached');
    expect(message).toContain(`result('${id}')`);
    await comeBack(server);
    await command();
    expect(await queue.result(id)).toEqual(solve(SMALL));
  });

  test('restarts while the caller is idle, the next call waits for it', async () => {
    const server = await ownRedis(...PERSISTENT);
    const { queue, command } = rigOn(server.url);
    const id = await queue.submit(SMALL);
    await server.kill();
    await sleep(200);
    const answer = queue.result(id);
    await sleep(500);
    await server.start();
    await command();
    expect(await answer).toEqual(solve(SMALL));
  });

  test('is away at SIGTERM, the worker still exits', async () => {
    const server = await ownRedis();
    const { queue, command } = rigOn(server.url, { patience: 2 });
    const worker = await command();
    const job = longJob(queue, Infinity);
    await job.started();
    await server.kill();
    worker.signal('SIGTERM');
    expect(await worker.ended).toBe(1);
    expect(worker.output()).toContain('cannot be reached');
  });

  test('is full of waiting jobs, a worker says so, and takes them once there is room', async () => {
    const { queue, command, client } = rigOn((await ownRedis()).url);
    const problems = [1, 2, 3].map((seed) => ({ costs: randomMatrix(60, seed), p: 59 }));
    const ids = await Promise.all(problems.map((problem) => queue.submit(problem)));
    await client.config('SET', 'maxmemory', 1);
    const worker = await command();
    await worker.printed(/OOM/);
    await client.config('SET', 'maxmemory', 0);
    expect(await Promise.all(ids.map((id) => queue.result(id)))).toEqual(problems.map((one) => solve(one)));
  });

  test('is away for longer than a lock lasts, the running job is still answered', async () => {
    const server = await ownRedis(...PERSISTENT);
    const { queue, command } = rigOn(server.url);
    await command({ lockTime: 2, concurrency: 2 });
    const job = longJob(queue, 4);
    await job.started();
    await server.kill();
    await sleep(2500);
    await server.start();
    expect(await job.outcome).toMatchObject({ status: 'time-limit' });
  });

  test('is full, it refuses the job that does not fit, and keeps nothing of it', async () => {
    const { queue, command, keys } = rigOn((await ownRedis('--maxmemory', '12mb')).url);
    await command();
    await expect(queue.solve({ costs: randomMatrix(1500), p: 2 })).rejects.toThrow(/refused: OOM/);
    expect(await keys('')).toEqual([]);
    expect(await queue.solve(SMALL)).toEqual(solve(SMALL));
  });
});
