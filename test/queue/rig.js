import { randomUUID } from 'node:crypto';
import { Redis } from 'ioredis';
import { describe, onTestFinished, vi } from 'vitest';
import { hasRedis, launchWorker, startRedis } from '../../bench/redis.js';
import { createQueue } from '../../src/queue/index';
import { checkAddress } from '../../src/queue/options';
import { QueueWorker } from '../../src/queue/worker';

/** A suite on a real redis-server. Without one it says that it is skipped; in CI it runs, and fails. */
export function describeOnRedis(name, body) {
  if (process.env.REQUIRE_REDIS || hasRedis()) describe(name, body);
  else {
    console.warn(`Skipped, since there is no redis-server on the PATH: ${name}`);
    describe.skip(name, (test) => test('needs redis-server', body));
  }
}

/** Waits until the check stops throwing, for as long as a loaded machine may need. */
export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

export const errorOf = (call) =>
  call.then(
    () => Promise.reject(new Error('The call did not reject.')),
    (error) => error,
  );

/** A server for the length of one test. */
export async function ownRedis(...flags) {
  const server = await startRedis(() => flags);
  onTestFinished(() => server.stop());
  return server;
}

/** A worker's process for the length of one test. */
export function ownProcess(args, env) {
  const worker = launchWorker(args, env);
  onTestFinished(() => worker.kill());
  return worker;
}

/** A queue of its own on the server, with all that a test needs around it. All of it ends with the test. */
export function rigOn(url, options) {
  const name = `test-${randomUUID()}`;
  const queue = createQueue({ redis: url, name, patience: 60, ...options });
  const client = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => 50 }).on(
    'error',
    () => {},
  );
  onTestFinished(() => client.disconnect());
  const logged = [];
  return {
    name,
    queue,
    client,
    logged,
    jobKey: (id) => `comatroid:${name}:job:${id}`,
    ticketKey: (id) => `bull:${name}:${id}`,
    keys: (kind) => client.keys(`comatroid:${name}:${kind}*`),
    waiting: () => client.lrange(`bull:${name}:wait`, 0, -1),
    active: () => client.lrange(`bull:${name}:active`, 0, -1),

    /** A worker in this process. */
    async work(pool, more) {
      const address = checkAddress('redis', url);
      const log = (line) => logged.push(line);
      const worker = await QueueWorker.start({
        address,
        name,
        pool,
        concurrency: 1,
        lockTime: 60,
        log,
        ...more,
      });
      onTestFinished(() => worker.stop());
      return worker;
    },

    /** `comatroid work`, once it takes jobs. */
    async command({ concurrency = 1, lockTime = 60 } = {}) {
      const flags = ['--queue', name, '--concurrency', concurrency, '--lock-time', lockTime];
      const worker = ownProcess(['--redis', url, ...flags]);
      await worker.printed(/Taking jobs/);
      return worker;
    },
  };
}

/** A pool whose every call waits until the test settles it, or its signal aborts. */
export function heldPool() {
  const calls = [];
  const solve = (problem, options) =>
    new Promise((resolve, reject) => {
      calls.push({ problem, options, resolve, reject });
      options.signal.addEventListener('abort', () => reject(options.signal.reason));
    });
  return { solve, calls };
}
