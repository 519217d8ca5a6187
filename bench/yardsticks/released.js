// The released version, built from this repository's history with the tools that it pinned.
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMIT = '5a26c6d4279c6dbbe903831a4e56e3854e30b1c3';
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CACHE = join(ROOT, 'build', `released-${COMMIT.slice(0, 7)}`);

/** The folder takes its name last, so that a build that was cut short is not taken for a whole one. */
function buildIntoCache() {
  console.log(`  Building the released version, ${COMMIT.slice(0, 7)}, once.`);
  const folder = `${CACHE}-unfinished`;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  execFileSync('git', ['archive', '--output', join(folder, 'source.tar'), COMMIT], { cwd: ROOT });
  execFileSync('tar', ['-xf', 'source.tar'], { cwd: folder });
  execSync('npm ci --ignore-scripts --prefer-offline --no-audit --no-fund && npm run build', { cwd: folder });
  renameSync(folder, CACHE);
}

/** The folder of the built release, which BENCH_RELEASED may name. Undefined in a clone without that commit. */
export function releasedFolder() {
  const named = process.env.BENCH_RELEASED;
  if (named) {
    if (!existsSync(join(named, 'dist/index.js')))
      throw new Error(`BENCH_RELEASED names ${named}, which holds no dist/index.js.`);
    return resolve(named);
  }
  if (existsSync(CACHE)) return CACHE;
  if (spawnSync('git', ['cat-file', '-e', COMMIT], { cwd: ROOT }).status !== 0) return undefined;
  buildIntoCache();
  return CACHE;
}
