import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerOf, comatroid, complaintOf, folderWith } from './command.js';
import { plotOf } from './plot.js';
import { answer, input, MATRIX, printed } from './towns.js';

describe('evaluate', () => {
  test('scores the sites that are named, in any order', () => {
    expect(answer('evaluate - --open Cedar,Ash --within 5')).toEqual({
      sites: ['Ash', 'Cedar'],
      cost: 45,
      serviceCost: 45,
      unserved: 0,
      backend: 'wasm',
      within: 0.6,
      silhouette: expect.closeTo((3 + (1 - 5 / 95) + 2 + 4 * (1 - 10 / 110)) / 10, 12),
    });
  });

  test('scores the existing sites by default, and says when --open leaves one out', () => {
    expect(printed('evaluate - --existing-column old')).toContain('Worst cost 105 (Dale, from Birch)');
    const { stdout, stderr } = comatroid('evaluate - --existing-column old --open Ash --json', { input });
    expect(JSON.parse(stdout)).toMatchObject({ sites: ['Ash'], baseline: { closed: ['Birch'] } });
    expect(stderr).toContain('not the required Birch');
  });
});

describe("today's sites", () => {
  test('are set beside the answer', () => {
    const args = 'solve - -p 2 --baseline Birch,Ash --within 5';
    expect(answer(args)).toMatchObject({
      cost: 25,
      within: 0.8,
      baseline: { cost: 610, unserved: 0, opened: ['Dale'], closed: ['Birch'], moved: 3, within: 0.4 },
    });
    const summary = printed(args);
    expect(summary).toContain('Open Dale. Close Birch. 3 of 4 clients move, with 70.0% of the weight.');
    expect(summary).toContain(
      'Mean cost 61.0 2.5 -95.9%\nWorst cost 105 10 -90.5%\nWithin 5 40.0% 80.0% +40 points',
    );
  });

  test('are the existing ones by default, over a range too', () => {
    const args = 'solve - --existing-column old --add 0..1';
    expect(answer(args).map(({ baseline }) => baseline.opened)).toEqual([[], ['Dale']]);
    expect(printed(args)).toMatch(/^Before 625 .*\n.*\n 2 35 -94\.4% .* 2 Dale$/m);
  });

  test.each(['a', 'b'])('stay where no other is better: %s', (id) => {
    expect(answerOf(`solve - -p 1 --baseline ${id}`, { input: 'id,x,y\na,0,0\nb,1,0\n' }).sites).toEqual([
      id,
    ]);
  });

  test('are not said to cost less for serving fewer', () => {
    expect(printed('solve - -p 2 --cutoff 20 --baseline Ash')).toMatch(
      /Unserved 6 0 -6\nThe costs leave out/,
    );
  });
});

test('a range has the silhouette of each answer', () => {
  const { silhouette } = answer('evaluate - --open Ash,Dale');
  expect(answer('solve - -p 1..2')[1].silhouette).toBe(silhouette);
  expect(printed('solve - -p 1..2')).toMatch(
    new RegExp(`Silhouette\\n1 .* -\\n2 25 10 ${silhouette.toFixed(3)}\\n`),
  );
});

test.each([
  ['-p 1 --objective center', 100, 'No client is farther than 100; none can do better.'],
  ['-p 2 --objective center --require Ash,Birch', 105, 'none can do better under these constraints.'],
  ['--objective cover --cutoff 5', 3, '3 sites reach every client within 5; no fewer will do.'],
  [
    '--objective cover --cutoff 10 --opening-cost-column rent',
    31,
    'at an opening cost of 31; none cost less.',
  ],
  ['-p 1 --cutoff 10', 20, '1 site reaches 60.0% of the weight within 10; none can do better.'],
  ['--opening-cost-column rent', 86, '2 sites cost 31, and serving the clients 55; no choice costs less.'],
  ['--opening-cost-column rent --rate 0.1', 36.5, 'Mean cost 5.5\n'],
  ['--opening-cost 7 -p 4', 28, 'Opening cost 28\nService cost 0\nTotal cost 28'],
])('solve %s', (flags, cost, words) => {
  expect(answer(`solve - ${flags} --effort exact`).cost).toBeCloseTo(cost, 9);
  expect(printed(`solve - ${flags} --effort exact`)).toContain(words);
});

test('a rate changes neither the unserved weight nor the weights that are written', () => {
  const cwd = folderWith({});
  const args = 'solve - -p 1 --cutoff 10 --opening-cost 1 --rate 0.1 --assignments out.csv --effort exact';
  expect(answerOf(args, { input, cwd })).toMatchObject({
    cost: 3,
    serviceCost: 2,
    unserved: 4,
    unservedBound: 4,
  });
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8')).toContain('Cedar,Dale,10,2\n');
});

test('a client that no site can reach is named', () => {
  const summary = printed('solve - -p 1 --cutoff 1 --exclude C', MATRIX);
  expect(summary).toMatch(/UNSERVED.*2 of 3 clients/);
  expect(summary).toContain('No site can reach 1 client within 1: v\n');
});

describe('plots', () => {
  test("a map tells today's sites from the new ones, and names who is unserved", () => {
    const { texts } = plotOf('solve - -p 2 --cutoff 6 --baseline Birch,Ash', input);
    expect(texts).toEqual(expect.arrayContaining(['Stays', 'Opens', 'Birch closes', '1 UNSERVED', 'Cedar']));
  });

  test.each([
    ['solve - -p 1 --objective center --baseline 1', 'x,y,weight\n0,0,0\n1,1,0\n'],
    ['solve - -p 1..3 --objective center --baseline Ash', input],
  ])('%s is still a picture', (args, text) => {
    expect(plotOf(args, text).texts.length).toBeGreaterThan(3);
  });
});

test('every example of --help runs', () => {
  const examples = comatroid('--help').stdout.match(/(?<=^ {4}comatroid ).*/gm);
  const cwd = folderWith({ 'towns.csv': readFileSync(new URL('../../examples/towns.csv', import.meta.url)) });
  expect(examples.length).toBeGreaterThan(8);
  for (const example of examples)
    expect([answerOf(example, { cwd })].flat()[0].sites.length).toBeGreaterThan(0);
});

test.each([
  ['evaluate -', /--open IDS/],
  ['evaluate - --open Elm', /--open names "Elm"/],
  ['evaluate - --open Ash --effort fast', /belongs to "comatroid solve"/],
  ['evaluate - --open Ash -p 1..2', /range.*belongs to "comatroid solve"/],
  ['solve - -p 1 --open Ash', /belongs to "comatroid evaluate"/],
  ['solve - --objective center', /Pass -p N/],
  ['solve - --capacity 5', /Pass -p N/],
  ['solve - --objective cover -p 2', /-p does not go with the objective cover/],
  ['solve - -p 1 --capacity lots', /--capacity must be a number of at least 0, or Inf/],
  ['solve - -p 1 --opening-cost rent', /--opening-cost-column names a column/],
  ['solve - -p 1 --radius 5', /Did you mean --cutoff or --within\?/],
  ['solve - --add 1 --existing Ash,Dale', /--existing takes a file/],
  ['solve - -p 1 --within -1', /--within must be/],
  ['descend - -p 1 --capacity 5', /--capacity belongs to "comatroid solve"/],
  ['descend - -p 1 --objective center', /belong to "comatroid solve"/],
])('bad usage exits with 2: %s', (args, message) => {
  expect(complaintOf(args, { input })).toMatch(message);
});
