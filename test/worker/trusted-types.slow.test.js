import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { describeInChromium } from '../browser/chromium.js';
import { ROOT, temporaryFolder } from '../package/install.js';
import { SMALL } from './problems.js';

describeInChromium('the pool under Trusted Types', (open) => {
  let folder;
  beforeAll(async () => {
    folder = temporaryFolder();
    const file = (name) => join(folder.path, name);
    const contents =
      "import { createPool } from './dist/worker-browser.js'; globalThis.createPool = createPool;";
    await build({
      stdin: { contents, resolveDir: ROOT },
      bundle: true,
      format: 'esm',
      outfile: file('main.js'),
    });
    copyFileSync(join(ROOT, 'dist/worker-thread.js'), file('worker-thread.js'));
    writeFileSync(file('index.html'), '<!doctype html><script type="module" src="main.js"></script>');
  });
  afterAll(() => folder?.remove());

  /** The costs, or the errors' messages, from two workers. */
  async function outcomesUnder(policy, prepare = () => {}) {
    const headers = { 'Content-Security-Policy': `require-trusted-types-for 'script'; ${policy}` };
    const { page } = await open(folder.path, { headers });
    await page.evaluate(prepare);
    return page.evaluate(async (problem) => {
      const pool = createPool({ size: 2 });
      const outcomes = await Promise.allSettled([pool.descend(problem), pool.descend(problem)]);
      return outcomes.map(({ value, reason }) => value?.cost ?? reason.message);
    }, SMALL);
  }

  test.each(['worker-src blob:', 'worker-src blob:; trusted-types app comatroid'])(
    'runs with %s',
    async (policy) => {
      expect(await outcomesUnder(policy)).toEqual([4, 4]);
    },
  );

  test("runs by the page's default policy where its own is not allowed", async () => {
    const prepare = () => void trustedTypes.createPolicy('default', { createScriptURL: (url) => url });
    expect(await outcomesUnder('trusted-types default', prepare)).toEqual([4, 4]);
  });

  test.each([
    ['trusted-types app', /comatroid to its trusted-types\.$/],
    ["worker-src 'self'", /add blob: to its worker-src\.$/],
  ])('says what to allow with %s', async (policy, advice) => {
    expect(await outcomesUnder(policy)).toEqual(Array(2).fill(expect.stringMatching(advice)));
  });
});
