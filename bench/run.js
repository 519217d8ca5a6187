// Runs each suite in a process of its own, so that its peak memory is its own.
// Usage: npm run bench -- [--small] [SUITE...]
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('suites/', import.meta.url));
const suites = readdirSync(folder).map((file) => file.replace(/\.js$/, ''));
const small = process.argv.includes('--small');
const named = process.argv.slice(2).filter((word) => word !== '--small');
const chosen = named.length > 0 ? named : suites;
const unknown = chosen.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`No suite is named ${unknown}. Choose from: ${suites.join(', ')}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
if (small) console.log('Small instances: the figures and verdicts below say nothing about the targets.');
for (const name of chosen) {
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, ['--expose-gc', `${folder}${name}.js`], {
    stdio: 'inherit',
    env: { ...process.env, BENCH_SMALL: small ? '1' : '' },
  });
  if (status !== 0) process.exitCode = 1;
}
