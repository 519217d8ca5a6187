import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { createPool } from '../../src/worker/browser';
import { ROOT, temporaryFolder } from '../package/install.js';
import { SMALL } from './problems.js';

test("a preload in NODE_OPTIONS runs on the caller's thread, and in none of the pool's", () => {
  const folder = temporaryFolder();
  onTestFinished(folder.remove);
  const preload = join(folder.path, 'preload.cjs');
  writeFileSync(
    preload,
    "require('fs').writeSync(1, require('worker_threads').isMainThread ? 'main ' : 'thread ');",
  );
  const script = `import('comatroid/worker')
    .then(({ descend }) => descend(${JSON.stringify(SMALL)}))
    .then(({ cost }) => process.stdout.write(String(cost)));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
    env: { ...process.env, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` },
  });
  expect(stdout, stderr).toBe('main 4');
});

test('where Worker is undefined, the pool names the entry that needs none', async () => {
  const pool = createPool();
  await expect(pool.descend(SMALL)).rejects.toThrow(/no Web Workers\. Import from 'comatroid'/);
  await pool.close();
});
