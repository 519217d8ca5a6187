import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '../../bench/measure.js';
import { answerOf, CLI, comatroid, complaintOf, folderWith, TOWNS } from './command.js';

const input = TOWNS;

test('--json prints just the fields of an answer', () => {
  const common = { sites: ['Ash', 'Dale'], cost: 25, serviceCost: 25, unserved: 0, backend: 'wasm' };
  expect(answerOf('descend - -p 2', { input })).toEqual(common);
  expect(answerOf('solve - -p 2 --effort exact --gap 0% --seed 3 --time-limit 60', { input })).toEqual({
    ...common,
    lowerBound: expect.closeTo(25, 6),
    unservedBound: 0,
    gap: expect.closeTo(0, 8),
    status: 'optimal',
  });
});

test('the summary gives each site its load and mean cost, and standard error how the file was read', () => {
  const { stdout, stderr } = comatroid('solve - -p 2 --effort exact', { input });
  expect(stdout).toMatch(/^Ash +2 +4 +1\.250\nDale +2 +7 +2\.857$/m);
  expect(stdout).toMatch(
    /Total cost +25\nMean cost +2\.273\nLower bound +25\nProven gap +0% \(proven optimal\)/,
  );
  expect(stderr).toMatch(/^Read 4 points .*\nThe weight is "demand"\.\n$/);
});

test('a range of p gives a table, or an array', () => {
  expect(answerOf('solve - -p 2..4', { input }).map(({ cost }) => cost)).toEqual([25, 5, 0]);
  expect(answerOf('solve - -p 2..2', { input })).toHaveLength(1);
  expect(comatroid('solve - -p 2..3', { input }).stdout).toMatch(
    /^3 +5 +0\.4545 +80\.0% .*Ash, Cedar, Dale$/m,
  );
});

test('constraints and further files reach the solver', () => {
  const cwd = folderWith({
    'sites.csv': 'id,x,y\ns,0,0\nt,100,0\n',
    'weights.csv': 'name,n\nDale,0\nCedar,0\nBirch,2\nAsh,1\n',
  });
  expect(answerOf('solve - -p 2 --require Birch --exclude Dale --exclude Ash', { input }).sites).toEqual([
    'Birch',
    'Cedar',
  ]);
  expect(answerOf('solve - -p 1 --sites sites.csv --weights weights.csv', { input, cwd })).toMatchObject({
    sites: ['s'],
    cost: 10,
  });
});

test('p comes from the file where it states one', () => {
  expect(answerOf('descend -', { input: '3 2 2\n1 2 5\n2 3 4\n' })).toMatchObject({
    sites: ['1', '3'],
    cost: 4,
  });
});

test('unserved clients are named on both streams', () => {
  const { status, stdout, stderr } = comatroid('solve - -p 1 --cutoff 20', { input });
  expect(status).toBe(0);
  for (const text of [stdout, stderr])
    expect(text).toMatch(/UNSERVED.*2 of 4 clients, of total weight 4.*Ash, Birch/);
});

test('no control code in an id reaches the terminal, and JSON keeps the id', () => {
  const id = 'a\x1b[2J\x9b\u202e\x07b';
  const hostile = { input: `id,x,y\n${id},0,0\n${id}2,9,9\n` };
  for (const flags of ['-p 1 --cutoff 1', '-p 1..2', '-p 2 --json', '-p 1 --require q']) {
    const { stdout, stderr } = comatroid(`solve - ${flags}`, hostile);
    expect(stdout + stderr).toContain('a\\u001b[2J\\u009b\\u202e');
    expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
  }
  expect(answerOf('descend - -p 2', hostile).sites[0]).toBe(id);
});

describe('--guarantee', () => {
  const additive = { input: '0,1,1\n1,0,1\n1,1,0\n' };

  test('prints the steepness and the bound', () => {
    expect(comatroid('descend - -p 2 --guarantee', additive).stdout).toMatch(/Steepness s +0\nBound +1\n/);
    expect(answerOf('descend - -p 2 --guarantee', additive).guarantee).toMatchObject({ s: 0, ratio: 1 });
  });

  test.each([
    ['', '0,0,9\n0,0,9\n9,9,0\n', /There is no guarantee/],
    ['', 'x,y\n0,0\n1,0\n900,0\n901,0\n2000,0\n', /too large to be of use/],
    [' --require 1', additive.input, /No guarantee was computed.*constraints/],
    ['', '0,NA\n1,0\n', /No guarantee was computed.*finite/],
    [
      '',
      `x,y\n${Array.from({ length: 3000 }, (_, k) => `${k},0\n`).join('')}`,
      /No guarantee was computed.*limit/,
    ],
  ])('says why it is of no help: %#', (flags, input, message) => {
    expect(comatroid(`descend - -p 2 --guarantee${flags}`, { input }).stdout).toMatch(message);
  });
});

test('Ctrl-C prints the best answer so far, and exits with 130', async () => {
  // Random costs leave a gap that branching does not close.
  const random = seededRandom(1);
  const costs = Array.from({ length: 300 }, () =>
    Array.from({ length: 300 }, () => Math.floor(random() * 1000)),
  );
  // The progress line, which only a terminal gets, tells when there is an answer to interrupt.
  const asTerminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
  const args = [...asTerminal, CLI, ...'solve - -p 20 --effort exact --json'.split(' ')];
  const child = spawn(process.execPath, args, { env: { ...process.env, TERM: 'xterm' } });
  child.stdin.end(JSON.stringify(costs));
  let stdout = '';
  child.stdout.on('data', (chunk) => {
    stdout += chunk;
  });
  child.stderr.on('data', (chunk) => {
    if (!child.killed && /cost \d+/.test(chunk)) child.kill('SIGINT');
  });
  expect((await once(child, 'close'))[0]).toBe(130);
  const { sites, cost, lowerBound, status } = JSON.parse(stdout);
  const nearest = (client) => Math.min(...sites.map((site) => costs[site - 1][client]));
  expect([sites.length, status]).toEqual([20, 'interrupted']);
  expect(cost).toBe(costs.reduce((sum, _, client) => sum + nearest(client), 0));
  expect(lowerBound).toBeLessThan(cost);
});

test('Ctrl-C while the file is still coming in exits with 130', async () => {
  const child = spawn(process.execPath, [CLI, 'solve', '-', '-p', '1']);
  // More than a pipe holds, so that the write ends only once the command is reading.
  child.stdin.write('x,y\n'.repeat(2 ** 20), () => child.kill('SIGINT'));
  expect((await once(child, 'close'))[0]).toBe(130);
});

test('--help and --version', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url)));
  expect(comatroid('--version')).toMatchObject({ status: 0, stdout: `${version}\n` });
  expect(comatroid('solve --help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('--weight-column'),
  });
  expect(complaintOf([])).toContain('Usage');
});

test.each([
  ['slove -', /no command "slove"/],
  ['solve', /file is missing/],
  ['solve - other.csv', /"other.csv" is too much/],
  ['solve missing.csv -p 1', /Cannot read "missing.csv": no such file/],
  ['solve . -p 1', /is a folder/],
  ['solve -', /Pass -p N, from 1 to 4/],
  ['solve - -p', /-p needs a value/],
  ['solve - -p -1', /-p must be .* not "-1"/],
  ['solve - -p 1.5', /-p must be .* not "1.5"/],
  ['solve - -p 3..2', /upwards/],
  ['solve - -p 2..5', /only 4 sites/],
  ['solve - -p 1 -p 2', /given twice/],
  ['solve - -p 1 --require Ash,Dale', /--require names 2/],
  ['solve - -p 1 --timeLimit 3', /Did you mean --time-limit\?/],
  ['solve - -p 1 --gap 5', /--gap must be from 0 to 1/],
  ['solve - -p 1 --cutoff 0x10', /--cutoff must be/],
  ['solve - -p 1 --effort best', /--effort must be/],
  ['solve - -p 1 --metric crow', /--metric must be/],
  ['solve - -p 1 --plot --json', /--plot needs a value/],
  ['solve - -p 1 --json=no', /takes no value/],
  ['solve - -p 1 --weights -', /Only one file/],
  ['solve - -p 1 --guarantee', /belongs to "comatroid descend"/],
  ['descend - -p 1 --effort fast', /belongs to "comatroid solve"/],
  ['solve - -p 1..2 --assignments out.csv', /one answer/],
  ['solve - -p 1 --metric cosine', /Line 2.*zero vector/],
])('bad usage exits with 2: %s', (args, message) => {
  expect(complaintOf(args, { input })).toMatch(message);
});
