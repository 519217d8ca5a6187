// Batches over Redis: how much of the local pool's throughput they keep, and what a job costs Redis.
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { createQueue } from '../../dist/queue.js';
import { createPool } from '../../dist/worker.js';
import { matrixOf } from '../matrices.js';
import { report, seededRandom, sized } from '../measure.js';
import { hasRedis, launchWorker, redisFigure, startRedis } from '../redis.js';

const THREADS = availableParallelism();
const JOB_MS = 100;

function pointsOf(count, seed) {
  return { type: 'points', clients: Float64Array.from({ length: 2 * count }, seededRandom(seed)) };
}

function distancesOf(count, seed) {
  const { clients: at } = pointsOf(count, seed);
  return matrixOf(count, count, (a, b) => Math.hypot(at[2 * a] - at[2 * b], at[2 * a + 1] - at[2 * b + 1]));
}

/** Each makes a batch of problems with so many clients. A round's parts are new to Redis and to the worker. */
const BATCHES = {
  'scenarios on one matrix': (clients, jobs, round) => {
    const costs = distancesOf(clients, round);
    const weightsOf = (job) => Float64Array.from({ length: clients }, seededRandom(job));
    return Array.from({ length: jobs }, (_, job) => ({ costs, weights: weightsOf(job), p: 20 }));
  },
  'points of their own': (clients, jobs, round) =>
    Array.from({ length: jobs }, (_, job) => ({ costs: pointsOf(clients, round * jobs + job), p: 20 })),
  'a matrix of their own': (clients, jobs, round) =>
    Array.from({ length: jobs }, (_, job) => ({
      costs: distancesOf(clients, 100 + round * jobs + job),
      p: 20,
    })),
};

async function timeBatch(solver, batch) {
  const start = performance.now();
  const answers = await Promise.all(batch.map((problem) => solver.solve(problem)));
  return { ms: performance.now() - start, total: answers.reduce((sum, { cost }) => sum + cost, 0) };
}

/** The least size, in steps of a fifth, at which a job takes JOB_MS on this machine. */
async function sizeFor(pool, makeBatch) {
  for (let clients = 100; ; clients = Math.round(1.2 * clients)) {
    const batch = makeBatch(clients, 4 * THREADS, 0);
    const isLong = async () => (await timeBatch(pool, batch)).ms / 4 >= sized(JOB_MS, 5);
    // Thrice, as cold code or a busy spell makes a short job look long.
    if ((await isLong()) && (await isLong()) && (await isLong())) return clients;
  }
}

const redisMs = async (client) =>
  1000 * ((await redisFigure(client, 'used_cpu_sys')) + (await redisFigure(client, 'used_cpu_user')));
/** The processor time of a process's main thread, which solves nothing. Only Linux tells it. */
function mainThreadMs(pid) {
  const path = `/proc/${pid}/task/${pid}/stat`;
  if (!existsSync(path)) return Number.NaN;
  const [user, system] = readFileSync(path, 'utf8').split(') ')[1].split(' ').slice(11);
  return 10 * (Number(user) + Number(system));
}

const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** Pool and queue take turns on the same batches, so that a busy spell of the machine falls on both. */
async function throughput(name, pool, queue, processorTimes) {
  const clients = await sizeFor(pool, BATCHES[name]);
  const jobs = THREADS * sized(20, 2);
  const rounds = [];
  await timeBatch(queue, BATCHES[name](clients, jobs, 0));
  for (let round = 1; round <= sized(5, 1); round++) {
    const batch = BATCHES[name](clients, jobs, round);
    const local = await timeBatch(pool, batch);
    const before = await processorTimes();
    const queued = await timeBatch(queue, batch);
    if (queued.total !== local.total) throw new Error('The queue and the pool gave different answers.');
    const spent = (await processorTimes()).map((ms, k) => (ms - before[k]) / jobs);
    rounds.push([(local.ms * THREADS) / jobs, (100 * local.ms) / queued.ms, ...spent]);
  }
  const [job, kept, caller, redis, worker] = rounds[0].map((_, k) => median(rounds.map((round) => round[k])));
  report(`${name}, ${clients} clients: a job on the pool`, job, { unit: ' ms' });
  report("  the queue's share of the pool's throughput", kept, { unit: '%', atLeast: 90 });
  report("  processor time for a job: the caller's main thread", caller, { unit: ' ms' });
  report("  the worker's main thread", worker, { unit: ' ms' });
  report('  Redis', redis, { unit: ' ms' });
  report('  threads that would keep one Redis half busy', job / redis / 2, { unit: '' });
}

async function overhead(pool, queue, client) {
  const jobs = sized(2000, 50);
  const problem = { costs: [[0]], p: 1 };
  const oneByOne = async (solver) => {
    const times = [];
    for (let job = 0; job < jobs / 5; job++) times.push((await timeBatch(solver, [problem])).ms);
    return median(times);
  };
  await timeBatch(queue, Array(jobs).fill(problem));
  const added = (await oneByOne(queue)) - (await oneByOne(pool));
  report('an empty job alone: time added by the queue', added, { unit: ' ms' });
  const before = await redisMs(client);
  const { ms } = await timeBatch(queue, Array(jobs).fill(problem));
  report('empty jobs in a batch', (1000 * jobs) / ms, { unit: '/s' });
  report("  Redis's processor time for a job", ((await redisMs(client)) - before) / jobs, { unit: ' ms' });
}

if (hasRedis()) {
  const { Redis } = await import('ioredis');
  const server = await startRedis(() => ['--appendonly', 'yes']);
  const worker = launchWorker(['--redis', server.url]);
  const [pool, queue, client] = [createPool(), createQueue({ redis: server.url }), new Redis(server.url)];
  try {
    await worker.printed(/Taking jobs/);
    await overhead(pool, queue, client);
    const processorTimes = async () => [
      mainThreadMs(process.pid),
      await redisMs(client),
      mainThreadMs(worker.pid),
    ];
    for (const name of Object.keys(BATCHES)) await throughput(name, pool, queue, processorTimes);
  } finally {
    client.disconnect();
    await Promise.all([pool.close(), worker.kill(), server.stop()]);
  }
} else console.log('  Skipped, since there is no redis-server on the PATH.');
