import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { thirdOpen } from '../../bench/planners.js';
import { solve } from '../../dist/highs.js';
import { tied } from '../exact/problems.js';
import { installTarball, ROOT } from '../package/install.js';
import { SMALL } from '../worker/problems.js';
import { describeInChromium } from './chromium.js';

const solveInPage = (problem) => app.solve(problem, { effort: 'exact', timeLimit: 60 });

describeInChromium('comatroid/highs in a browser', (open) => {
  /** Without HiGHS this would run out of time. */
  const problem = tied(thirdOpen(1, 1900));
  let project;
  let expected;
  const built = (name) => join(project.path, name);

  function writeApp(name, entry) {
    mkdirSync(built(name), { recursive: true });
    cpSync(join(ROOT, 'test/browser/app/index.html'), built(`${name}/index.html`));
    writeFileSync(built(`${name}/main.js`), `import { solve } from '${entry}'; globalThis.app = { solve };`);
  }

  beforeAll(async () => {
    project = await installTarball();
    expected = await solve(problem, { effort: 'exact' });
    for (const name of ['app', 'esbuild']) writeApp(name, 'comatroid/highs');
    await vite({
      root: built('app'),
      configFile: false,
      logLevel: 'error',
      build: { outDir: built('Vite') },
    });
    await esbuild({ entryPoints: [built('app/main.js')], bundle: true, outfile: built('esbuild/main.js') });
    cpSync(built('node_modules/comatroid/dist'), built('no bundler'), { recursive: true });
    writeApp('no bundler', './highs-browser.js');
  });
  afterAll(() => project?.remove());

  test.each([
    ['Vite', {}],
    ['esbuild', {}],
    ['no bundler', {}],
    ['Vite', { 'Content-Security-Policy': "default-src 'self' 'wasm-unsafe-eval'" }],
  ])("gives Node's proof with %s, %j", async (bundler, headers) => {
    const { page } = await open(built(bundler), { headers });
    expect(await page.evaluate(solveInPage, problem)).toEqual(expected);
  });

  test('goes on without HiGHS where a policy forbids WebAssembly', async () => {
    const { page } = await open(built('Vite'), {
      headers: { 'Content-Security-Policy': "default-src 'self'" },
    });
    expect(await page.evaluate(solveInPage, SMALL)).toMatchObject({
      cost: 4,
      status: 'optimal',
      backend: 'js',
    });
  });
});
