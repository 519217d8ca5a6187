// Inputs that are inside the limits, and past what a string or a regular expression takes in one go.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { answerOf, CLI, folderWith } from '../cli/command.js';

test('239 MiB of JSON records with one bare Infinity', () => {
  const record = (k) =>
    `{"site":"s${k % 10}","client":"c${k % 9}","cost":${1 + (k % 90)},"a":"","b":"","c":""},`;
  const block = Array.from({ length: 90 }, (_, k) => record(k)).join('');
  const records = block.repeat((239 * 2 ** 20) / block.length);
  const cwd = folderWith({ 'pairs.json': `[${records}{"site":"s0","client":"c0","cost":Infinity}]` });
  expect(answerOf('solve pairs.json -p 10', { cwd }).cost).toBe(45);
});

test('assignments that are longer than any string', () => {
  const clients = Array.from({ length: 300_000 }, (_, k) => `${k % 500},1\n`).join('');
  const cwd = folderWith({
    'clients.csv': `x,y\n${clients}`,
    'sites.csv': `id,x,y\n${'s'.repeat(2000)},0,0\n`,
  });
  answerOf('solve clients.csv --sites sites.csv -p 1 --effort fast --assignments out.csv', { cwd });
  expect(statSync(join(cwd, 'out.csv')).size).toBeGreaterThan(300_000 * 2000);
});

test("points for which WebAssembly's memory cannot grow", () => {
  const points = Array.from({ length: 20_000 }, (_, k) => `${k % 200},${Math.floor(k / 200)}\n`).join('');
  const cwd = folderWith({ 'points.csv': `x,y\n${points}` });
  const args = ['--wasm-max-mem-pages=16', CLI, ...'solve points.csv -p 2 --effort fast --json'.split(' ')];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({ backend: 'js', unserved: 0 });
});
