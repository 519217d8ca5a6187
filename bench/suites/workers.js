// Batches: what a second worker adds, whether memory stays flat, and what an app has to download.
import { solve } from '../../dist/index.js';
import { bundleSolver, gzippedKilobytes } from '../../scripts/bundle-size.js';
import { COMPARING, CURRENT, compare, loadEntry, RELEASED } from '../builds.js';
import { report, seededRandom, sized } from '../measure.js';

/** The resident size swings by about half of this with no leak. A leak of 200 bytes a solve exceeds it. */
const FLAT_MEGABYTES = 15;

function pointProblem(size, p, seed) {
  const random = seededRandom(seed);
  return { costs: { type: 'points', clients: Float64Array.from({ length: 2 * size }, random) }, p };
}

function matrixProblem(size, p, seed) {
  const { clients } = pointProblem(size, p, seed).costs;
  const data = Float64Array.from({ length: size * size }, (_, k) => {
    const [site, client] = [2 * Math.floor(k / size), 2 * (k % size)];
    return Math.hypot(clients[site] - clients[client], clients[site + 1] - clients[client + 1]);
  });
  return { costs: { type: 'matrix', data, sites: size, clients: size }, p };
}

async function solvesPerSecond(pool, batch) {
  const start = performance.now();
  await Promise.all(batch.map((problem) => pool.solve(problem)));
  return batch.length / ((performance.now() - start) / 1000);
}

/** The pools take turns, so that a busy spell of the machine falls on both. The first round warms them. */
async function throughput(build) {
  const { createPool } = await loadEntry(build, 'worker');
  const batch = Array.from({ length: sized(60, 4) }, (_, seed) => matrixProblem(300, 15, seed));
  const pools = [createPool({ size: 1 }), createPool({ size: 2 })];
  const rates = [[], []];
  for (let round = 0; round < 4; round++) {
    for (const [k, pool] of pools.entries()) rates[k].push(await solvesPerSecond(pool, batch));
  }
  await Promise.all(pools.map((pool) => pool.close()));
  return rates.map((rounds) => rounds.slice(1).sort((a, b) => a - b)[1]);
}

async function reportThroughput() {
  const [one, two] = await throughput(CURRENT);
  if (COMPARING) {
    const released = await throughput(RELEASED);
    for (const [k, rate] of [one, two].entries())
      compare(`a solve in a pool of ${k + 1}`, { ms: 1000 / rate }, { ms: 1000 / released[k] });
  }
  report('certified solves of 300 × 300 at p = 15, one worker', one, { unit: '/s' });
  report('the same, two workers', two, { unit: '/s' });
  report('two workers against one', two / one, { atLeast: 1.7 });
}

/** The resident size counts WebAssembly's memory, which the heap's statistics leave out. */
function residentMegabytes() {
  globalThis.gc();
  return process.memoryUsage.rss() / 2 ** 20;
}

function memoryGrowth() {
  const problems = Array.from({ length: 100 }, (_, seed) =>
    (seed % 2 ? matrixProblem : pointProblem)(10 + (seed % 11), 3, seed),
  );
  const solveMany = (count) => {
    for (let k = 0; k < count; k++) solve(problems[k % problems.length]);
    return residentMegabytes();
  };
  const warm = solveMany(sized(20_000, 200));
  report(
    'memory added by 100,000 certified solves of 10 to 20 sites',
    solveMany(sized(100_000, 1000)) - warm,
    {
      unit: ' MB',
      atMost: FLAT_MEGABYTES,
    },
  );
}

async function bundleSizes() {
  for (const [entry, atMost] of [['comatroid', 120], ['comatroid/js'], ['comatroid/worker']]) {
    const { code } = await bundleSolver(entry, CURRENT);
    report(`descend and solve from ${entry}, minified and gzipped`, gzippedKilobytes(code), {
      unit: ' KB',
      atMost,
    });
  }
}

memoryGrowth();
await reportThroughput();
await bundleSizes();
