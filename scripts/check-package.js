// Checks the package as users get it: its manifest, its types, and an install from the last commit's git URL.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, stdio: 'inherit' });

const app = mkdtempSync(join(tmpdir(), 'comatroid-'));
try {
  run('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', app);
  const tarball = join(app, readdirSync(app)[0]);
  run('.', 'npx', '--no', '--', 'publint', '--strict', tarball);
  run('.', 'npx', '--no', '--', 'attw', tarball);

  writeFileSync(join(app, 'package.json'), '{ "private": true }');
  writeFileSync(join(app, 'points.csv'), 'id,x,y\na,0,0\nb,3,4\nc,6,8\n');
  run(app, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `git+${pathToFileURL('.')}`);
  run(app, 'npx', '--no', '--', 'comatroid', 'solve', 'points.csv', '-p', '1');
} finally {
  rmSync(app, { recursive: true, force: true });
}
