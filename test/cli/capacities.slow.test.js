import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerOf, folderWith } from './command.js';
import { plotOf } from './plot.js';
import { answer, input, MATRIX, printed } from './towns.js';

test.each([
  ['-p 2 --capacity 5', 305, 'Dale 2 5 5 100% 21'],
  ['-p 2 --capacity 5 --split', 115, 'Ash 3 5 5 100% 21'],
  ['-p 2 --capacity 5 --split --rate 2', 230, 'Ash 3 5 5 100% 21'],
  ['-p 2 --capacity 2 --load-column none', 25, 'Dale 2 2 2 100% 3.333'],
])('solve %s', (flags, cost, words) => {
  expect(answer(`solve - ${flags} --effort exact`).cost).toBeCloseTo(cost, 6);
  expect(printed(`solve - ${flags} --effort exact`)).toContain(words);
});

test('a shared client has a row for each share, and counts in proportion', () => {
  const cwd = folderWith({});
  const args = 'evaluate - --open Ash,Dale --capacity 5 --split --within 10 --assignments out.csv';
  expect(answerOf(args, { input, cwd }).within).toBeCloseTo(0.9, 12);
  expect(readFileSync(join(cwd, 'out.csv'), 'utf8').split('\n')).toEqual(
    expect.arrayContaining(['Cedar,Ash,100,2,0.5', 'Cedar,Dale,10,2,0.5']),
  );
});

describe('an unserved client is named', () => {
  test('if it is too large', () => {
    expect(printed('solve - -p 4 --capacity 3')).toContain('none holds more than 3: Dale (4). --split');
  });

  test('if there is room for only a share of it', () => {
    const summary = printed('solve - -p 1 --capacity 9.5 --split');
    expect(summary).toMatch(/1 of 4 clients, wholly or in part, of total weight 0\.5,/);
    expect(summary).toContain('room for 9.5, and the loads add up to 10.');
  });
});

describe('plots', () => {
  test('a map says how full each site is', () => {
    expect(plotOf('solve - -p 2 --capacity 8', input).texts).toEqual(
      expect.arrayContaining(['Ash (50.0%)', 'Dale: 6 of 8']),
    );
  });

  test('without a map, the bars are as long as the loads and the capacities', () => {
    const { all, texts } = plotOf('evaluate - --open A,B --capacity 4 --baseline C', MATRIX);
    const [a, limit, b] = all('rect')
      .slice(1)
      .map(({ width }) => Number(width));
    expect([a / limit, b / limit]).toEqual([expect.closeTo(0.5, 2), expect.closeTo(0.25, 2)]);
    expect(texts).toEqual(expect.arrayContaining(['2 of 4, 50.0%', 'closes']));
  });

  test.each([input, MATRIX])('with no room at all there is still a picture: %#', (text) => {
    expect(plotOf('solve - -p 1 --capacity 0', text).texts.join()).toContain('UNSERVED');
  });
});
