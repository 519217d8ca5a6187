import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The standard output of a program, which must succeed. One that hangs is killed, so that the test fails. */
export async function run(cwd, program, ...args) {
  const shell = process.platform === 'win32' && program !== process.execPath;
  const { stdout } = await promisify(execFile)(program, args, { cwd, shell, timeout: 110_000 });
  return stdout.trim();
}

export function temporaryFolder() {
  const path = mkdtempSync(join(tmpdir(), 'comatroid-'));
  return { path, remove: () => rmSync(path, { recursive: true, force: true }) };
}

/** An otherwise empty project, with the package installed from its tarball. */
export async function installTarball() {
  const folder = temporaryFolder();
  await run(ROOT, 'npm', 'pack', '--ignore-scripts', '--pack-destination', folder.path);
  const [tarball] = readdirSync(folder.path);
  writeFileSync(join(folder.path, 'package.json'), '{ "private": true }');
  await run(folder.path, 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`);
  return folder;
}
