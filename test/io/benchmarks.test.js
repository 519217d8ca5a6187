import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/io/index.ts';
import { lines, read, refusal } from './files.js';

describe('OR-Library', () => {
  test('gives p, and the last of a repeated edge', async () => {
    const text = lines(' 3 3 2 ', ' 1 2 5', ' 2 3 4', ' 2 1 8');
    expect((await readProblem(text)).problem.p).toBe(2);
    expect((await read(text)).edges).toEqual([
      [0, 1, 8],
      [1, 2, 4],
    ]);
  });

  test.each([
    [lines('3 2 1', '1 2 5'), /claims 2 edges, but the file holds 1/],
    [lines('3 1 1', '1 4 5'), /Line 2, column 2: "4" is not a whole number from 1 to 3/],
    [lines('3 1 1', '1 2 -5'), /"-5" is negative/],
    [lines('3 1 1', '1 2'), /Line 2 should hold from, to, length/],
  ])('refuses %j', async (text, message) => {
    expect((await refusal(text)).message).toMatch(message);
  });
});

test('a Kochetov file lists the pairs that can be used', async () => {
  const text = lines('Code 1', 'Dimension, Median', '2 1', 'Facility, Client, Cost', '1 2 3', '2 2 0');
  expect((await read(text)).costs).toEqual([
    [Infinity, 3],
    [Infinity, 0],
  ]);
  expect((await refusal(`${text}3 1 1`)).message).toMatch(/Line 7, column 1/);
});

describe('TSPLIB', () => {
  const points = (type, ...rows) =>
    lines(
      'NAME: t',
      `DIMENSION: ${rows.length}`,
      `EDGE_WEIGHT_TYPE : ${type}`,
      'NODE_COORD_SECTION',
      ...rows,
      'EOF',
    );
  const explicit = (layout, numbers) =>
    lines(
      'DIMENSION: 4',
      'EDGE_WEIGHT_TYPE: EXPLICIT',
      `EDGE_WEIGHT_FORMAT: ${layout}`,
      'EDGE_WEIGHT_SECTION',
      numbers,
    );

  test.each([
    ['FULL_MATRIX', '99 1 2 3 1 99 4 5\n2 4 99 6 3 5 6 99'],
    ['UPPER_ROW', '1 2 3 4 5 6'],
    ['LOWER_COL', '1 2 3 4 5 6'],
    ['LOWER_ROW', '1 2 4 3 5 6'],
    ['UPPER_COL', '1 2 4 3 5 6'],
    ['UPPER_DIAG_ROW', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_COL', '0 1 2 3 0 4 5 0 6 0'],
    ['LOWER_DIAG_ROW', '0 1 0 2 4 0 3 5 6 0'],
    ['UPPER_DIAG_COL', '0 1 0 2 4 0 3 5 6 0'],
  ])('reads the layout %s', async (layout, numbers) => {
    expect((await read(explicit(layout, numbers))).costs).toEqual([
      [0, 1, 2, 3],
      [1, 0, 4, 5],
      [2, 4, 0, 6],
      [3, 5, 6, 0],
    ]);
  });

  test.each([
    ['EUC_2D', {}, { metric: 'euclidean', round: 'nearest' }],
    ['CEIL_2D', {}, { metric: 'euclidean', round: 'ceil' }],
    ['CEIL_2D', { round: 'floor' }, { metric: 'euclidean', round: 'floor' }],
    ['MAN_2D', {}, { metric: 'manhattan', round: 'nearest' }],
    ['ATT', { metric: 'euclidean', round: 'floor' }, { metric: 'euclidean', round: 'floor' }],
  ])('gives points for %s %j', async (type, options, expected) => {
    const { problem } = await readProblem(points(type, '1 0 0', '2 3e1 4'), options);
    expect(problem.costs).toMatchObject({ type: 'points', ...expected });
  });

  test.each([
    ['ATT', {}, 16],
    ['ATT', { round: 'floor' }, 15],
    ['MAX_2D', {}, 40],
  ])('computes %s %j', async (type, options, cost) => {
    expect((await read(points(type, '1 0 0', '2 30 40'), options)).costs[0]).toEqual([0, cost]);
  });

  test('GEO counts minutes: a degree and a half of the equator is 167 km', async () => {
    expect((await read(points('GEO', '1 0.00 -0.45', '2 0.00 0.45'))).costs[0]).toEqual([0, 167]);
  });

  test.each([
    [points('XRAY1', '1 0 0'), /EDGE_WEIGHT_TYPE is "XRAY1"/],
    [points('EUC_2D', '1 0 0', '1 1 1'), /Line 6.*also the node on line 5/],
    [points('EUC_2D', '1 0 0', '2 1'), /Line 6 should hold/],
    [points('EUC_2D', '1 0 0', '2 1 y'), /Line 6, column 3: "y"/],
    [points('EUC_3D', '1 0 0'), /needs 3 coordinates/],
    [explicit('UPPER_ROW', '1 2 3'), /needs 6 numbers, but the file holds 3/],
  ])('refuses a bad file: %#', async (text, message) => {
    expect((await refusal(text)).message).toMatch(message);
  });
});
