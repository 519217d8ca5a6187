// Runs each suite in a process of its own, so that its peak memory is its own.
// Usage: npm run bench -- [--small] [--released] [SUITE...]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { releasedFolder } from './yardsticks/released.js';

const FLAGS = ['--small', '--released'];

function refuse(message) {
  console.error(message);
  process.exit(2);
}

const folder = fileURLToPath(new URL('suites/', import.meta.url));
const suites = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));
const [small, comparing] = FLAGS.map((flag) => process.argv.includes(flag));
const named = process.argv.slice(2).filter((word) => !FLAGS.includes(word));
const unknown = named.find((name) => !suites.includes(name));
if (unknown) refuse(`No suite or flag is named ${unknown}. Choose from: ${[...suites, ...FLAGS].join(', ')}`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
if (small) console.log('Small instances: the figures and verdicts below say nothing about the targets.');
const released = releasedFolder();
if (!released) {
  const reason = "The released version is not in this clone's history: fetch it all, or set BENCH_RELEASED.";
  if (comparing) refuse(reason);
  console.log(`${reason} Ratios to it are skipped.`);
}

const env = {
  ...process.env,
  BENCH_SMALL: small ? '1' : '',
  BENCH_COMPARE: comparing ? '1' : '',
  BENCH_RELEASED: released ?? '',
};
for (const name of named.length > 0 ? named : suites) {
  console.log(`\n${name}`);
  const start = performance.now();
  const { status } = spawnSync(process.execPath, ['--expose-gc', `${folder}${name}.js`], {
    stdio: 'inherit',
    env,
  });
  console.log(
    `  ${status === 0 ? 'Done' : 'FAILED'} in ${Math.round((performance.now() - start) / 1000)} s.`,
  );
  if (status !== 0) process.exitCode = 1;
}
