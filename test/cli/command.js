import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

/** Runs the built command. `args` is a list, or a line to split at its spaces. */
export function comatroid(args, options) {
  const list = typeof args === 'string' ? args.split(' ') : args;
  return spawnSync(process.execPath, [CLI, ...list], { encoding: 'utf8', input: '', ...options });
}

export function answerOf(args, options) {
  const { status, stdout, stderr } = comatroid(
    typeof args === 'string' ? `${args} --json` : [...args, '--json'],
    options,
  );
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** The message of a run that must end as bad input. */
export function complaintOf(args, options) {
  const { status, stdout, stderr } = comatroid(args, options);
  expect([status, stdout], stderr).toEqual([2, '']);
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

/** A folder of these files, for the length of one test. */
export function folderWith(files) {
  const folder = mkdtempSync(join(tmpdir(), 'comatroid-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  return folder;
}

export const TOWNS = 'name,x,y,demand\nAsh,0,0,3\nBirch,3,4,1\nCedar,100,0,2\nDale,100,10,5\n';
