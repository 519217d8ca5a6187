import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { seededRandom } from '../../bench/measure.js';
import { descend, solve } from '../../dist/index.js';
import { installTarball, ROOT } from '../package/install.js';
import { endlessProblem, randomMatrix, SMALL } from '../worker/problems.js';
import { describeInChromium } from './chromium.js';

const withPolicy = (policy) => ({ headers: { 'Content-Security-Policy': policy } });

/** Fractional costs of every kind, where a difference in arithmetic between engines would show. */
function variedProblems() {
  const random = seededRandom(7);
  const list = (length, make) => Array.from({ length }, make);
  const places = list(300, () => [360 * random() - 180, 180 * random() - 90]);
  const vertices = () => list(600, () => Math.floor(100 * random()));
  return [
    { costs: list(70, () => list(90, random)), p: 6, weights: list(90, random), required: [5], cutoff: 0.6 },
    { costs: { type: 'points', clients: places, metric: 'haversine' }, p: 9 },
    { costs: { type: 'points', clients: list(120, () => list(24, random)), metric: 'cosine' }, p: 4 },
    {
      costs: { type: 'graph', vertices: 100, from: vertices(), to: vertices(), length: list(600, random) },
      p: 5,
    },
  ];
}

/** Runs in the page: each problem on the main thread, then in a pool. */
async function answerEverywhere(problems) {
  const pool = app.createPool({ size: 2 });
  const answer = (solver) => Promise.all(problems.flatMap((one) => [solver.descend(one), solver.solve(one)]));
  const answers = [await answer(app), await answer(pool)];
  await pool.close();
  return answers;
}

function inNode(problems, backend) {
  const answers = problems
    .flatMap((one) => [descend(one), solve(one)])
    .map((answer) => ({ ...answer, backend }));
  return [answers, answers];
}

describeInChromium('the installed package in a browser', (open) => {
  let project;
  const built = (name) => join(project.path, name);

  beforeAll(async () => {
    project = await installTarball();
    const root = built('app');
    cpSync(join(ROOT, 'test/browser/app'), root, { recursive: true });
    await vite({ root, configFile: false, logLevel: 'error', build: { outDir: built('Vite') } });
    cpSync(root, built('esbuild'), { recursive: true });
    const outfile = built('esbuild/main.js');
    await esbuild({ entryPoints: [join(root, 'main.js')], bundle: true, outfile });

    cpSync(built('node_modules/comatroid/dist'), built('no bundler'), { recursive: true });
    cpSync(join(root, 'index.html'), built('no bundler/index.html'));
    writeFileSync(
      built('no bundler/main.js'),
      `import * as main from './index.js';
       import { createPool } from './worker-browser.js';
       globalThis.app = { ...main, createPool };`,
    );
  });
  afterAll(() => project?.remove());

  test.each(['Vite', 'esbuild', 'no bundler'])("gives Node's answers with %s", async (bundler) => {
    const { page, errors } = await open(built(bundler));
    const problems = variedProblems();
    expect(await page.evaluate(answerEverywhere, problems)).toEqual(inNode(problems, 'wasm'));
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    expect(errors).toEqual([]);
  });

  test.each(['Vite', 'esbuild'])('reads a file with %s', async (bundler) => {
    const { page } = await open(built(bundler));
    const read = page.evaluate(() => app.readProblem(new TextEncoder().encode('id;x;y\n007;0;0\nZoë;1,5;2')));
    expect((await read).siteIds).toEqual(['007', 'Zoë']);
  });

  test.each([
    ['js', 'esbuild', "default-src 'self'; worker-src blob:"],
    ['wasm', 'esbuild', "default-src 'self' 'wasm-unsafe-eval'; worker-src blob:"],
    ['js', 'Vite', "default-src 'self'"],
    ['js', 'no bundler', "default-src 'self'"],
  ])('runs on %s with %s under the policy %s', async (backend, bundler, policy) => {
    const { page } = await open(built(bundler), withPolicy(policy));
    const problems = variedProblems().slice(0, 2);
    expect(await page.evaluate(answerEverywhere, problems)).toEqual(inNode(problems, backend));
  });

  test('says what to allow where a policy forbids every worker', async () => {
    const { page } = await open(built('Vite'), withPolicy("default-src 'self'; worker-src 'none'"));
    const messages = await page.evaluate(async (problem) => {
      const pool = app.createPool({ size: 1 });
      const outcomes = await Promise.allSettled([pool.descend(problem), pool.descend(problem)]);
      await pool.close();
      return outcomes.map(({ reason }) => reason.message);
    }, SMALL);
    expect(messages).toEqual(Array(2).fill(expect.stringContaining('add blob: to its worker-src')));
  });

  test('reports progress, aborts, rejects bad input as an InputError, and goes on', async () => {
    const { page } = await open(built('Vite'));
    const outcomes = await page.evaluate(
      async ([endless, small]) => {
        const pool = app.createPool({ size: 1 });
        const controller = new AbortController();
        const onProgress = ({ sites }) => controller.abort(`at ${sites.length} sites`);
        return Promise.all([
          pool.solve(endless, { effort: 'exact', signal: controller.signal, onProgress }).catch(String),
          pool.solve({ ...small, p: 4 }).catch((error) => error instanceof app.InputError),
          pool.solve(small).then(({ cost }) => cost),
        ]);
      },
      [endlessProblem(), SMALL],
    );
    expect(outcomes).toEqual(['at 20 sites', true, 4]);
  });

  test('takes a shared buffer on an isolated page', async () => {
    const headers = {
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    };
    const { page } = await open(built('esbuild'), { headers });
    const costs = randomMatrix(30);
    const solution = await page.evaluate((costs) => {
      const data = new Float64Array(new SharedArrayBuffer(costs.data.byteLength));
      data.set(costs.data);
      return app.createPool().descend({ costs: { ...costs, data }, p: 3 });
    }, costs);
    expect(solution).toEqual(descend({ costs, p: 3 }));
  });

  test('solves a matrix of 10,000 × 10,000 in a worker', async () => {
    const { page } = await open(built('Vite'));
    // A hundred rows of a hundred points, far apart: the best answer opens a middle point of each row.
    const { solution, bytesLeft } = await page.evaluate(async () => {
      const size = 10_000;
      const places = Float32Array.from({ length: size }, (_, k) => (k % 100) + 10_000 * Math.floor(k / 100));
      const data = new Float32Array(size * size);
      for (let site = 0; site < size; site++) {
        for (let client = 0; client < size; client++) {
          data[site * size + client] = Math.abs(places[site] - places[client]);
        }
      }
      const problem = { costs: { type: 'matrix', data, sites: size, clients: size }, p: 100 };
      const solution = await app.createPool().solve(problem, { effort: 'fast', transfer: true });
      return { solution, bytesLeft: data.byteLength };
    });
    expect(solution).toMatchObject({ cost: 100 * 50 * 50, backend: 'wasm' });
    expect(bytesLeft).toBe(0);
  });
});
