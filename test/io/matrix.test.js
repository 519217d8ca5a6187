import { describe, expect, test } from 'vitest';
import { lines, notesOf, npy, read, refusal, workbook } from './files.js';

const SYMMETRIC = [
  [0, 4, 9],
  [4, 0, 5],
  [9, 5, 0],
];
const NUMBERS = ['1', '2', '3'];
const LETTERS = ['A', 'B', 'C'];
const rows = (text) => lines(...text.split('/'));

describe('a symmetric matrix', () => {
  test.each([
    ['bare', '0,4,9/4,0,5/9,5,0', NUMBERS],
    ['in aligned columns', '  0.0   4.0   9.0/  4.0   0.0   5.0/  9.0   5.0   0.0', NUMBERS],
    ['bare, under a title', 'Minutes by car/0,4,9/4,0,5/9,5,0', NUMBERS],
    ['bare, with semicolons and decimal commas', '0,0;4,0;9,0/4,0;0,0;5,0/9,0;5,0;0,0', NUMBERS],
    ['labelled', ',A,B,C/A,0,4,9/B,4,0,5/C,9,5,0', LETTERS],
    ['with a word in the corner', 'km,A,B,C/A,0,4,9/B,4,0,5/C,9,5,0', LETTERS],
    ['with no corner', 'A B C/A 0 4 9/B 4 0 5/C 9 5 0', LETTERS],
    ['labelled along the top', 'A,B,C/0,4,9/4,0,5/9,5,0', LETTERS],
    ['labelled down the side', 'A,0,4,9/B,4,0,5/C,9,5,0', LETTERS],
    ['labelled down the side, from a depot', 'Depot,0,4,9/B,4,0,5/C,9,5,0', ['Depot', 'B', 'C']],
    ['with its columns in another order', ',C,A,B/A,9,0,4/B,5,4,0/C,0,9,5', LETTERS],
    ['with numbers as ids', ',010,020,5/010,0,4,9/020,4,0,5/5,9,5,0', ['010', '020', '5']],
    ['with numbers as ids under a word', 'tract,7,8,9/7,0,4,9/8,4,0,5/9,9,5,0', ['7', '8', '9']],
    ['from a data frame', ',0,1,2/0,0,4,9/1,4,0,5/2,9,5,0', ['0', '1', '2']],
    ['from a data frame without its index', '0,1,2/0,4,9/4,0,5/9,5,0', ['0', '1', '2']],
    ['with numbered rows and named columns', '"","V1","V2","V3"/"1",0,4,9/"2",4,0,5/"3",9,5,0', NUMBERS],
    ['of places called x, y and z', ',x,y,z/x,0,4,9/y,4,0,5/z,9,5,0', ['x', 'y', 'z']],
    ['of places called x, y and z, along the top', 'id,x,y,z/x,0,4,9/y,4,0,5/z,9,5,0', ['x', 'y', 'z']],
    [
      'of places with the names of columns',
      ',Depot,Customer,End/Depot,0,4,9/Customer,4,0,5/End,9,5,0',
      ['Depot', 'Customer', 'End'],
    ],
    ['as a lower triangle', '0,,/4,0,/9,5,0', NUMBERS],
    ['as a ragged lower triangle', '0/4,0/9,5,0', NUMBERS],
    ['as a lower triangle with a blank diagonal', ',,/4,,/9,5,', NUMBERS],
    ['as a ragged lower triangle without its diagonal', '4/9,5', NUMBERS],
    ['as an upper triangle', '0,4,9/,0,5/,,0', NUMBERS],
    ['as an upper triangle with a blank diagonal', ',4,9/,,5/,,', NUMBERS],
    ['as an upper triangle flush left', '0,4,9/0,5/0', NUMBERS],
    ['as an upper triangle flush left, without its diagonal', '4,9/5', NUMBERS],
    ['as a labelled lower triangle', ',A,B,C/A,,,/B,4,,/C,9,5,', LETTERS],
    ['as a labelled ragged triangle', ',A,B,C/A/B,4/C,9,5', LETTERS],
    ['as a labelled upper triangle', ',A,B,C/A,,4,9/B,,,5/C,,,', LETTERS],
    ['as a triangle with numbers as ids', ',7,8,3/7,,,/8,4,,/3,9,5,', ['7', '8', '3']],
    ['as an upper triangle with numbers as ids', ',7,8,3/7,,4,9/8,,,5/3,,,', ['7', '8', '3']],
    ['as a triangle labelled along the top', 'A,B,C/,,/4,,/9,5,', LETTERS],
    ['as an upper triangle labelled along the top', 'A,B,C/,4,9/,,5/,,', LETTERS],
    ['as a triangle labelled down the side', 'A,0/B,4,0/C,9,5,0', LETTERS],
    ['as a mileage chart', 'A/B,4/C,9,5', LETTERS],
    ['as a triangle without its empty row and column', ',A,B/B,4,/C,9,5', LETTERS],
    ['in JSON', '[[0,4,9],[4,0,5],[9,5,0]]', NUMBERS],
    ['as a triangle in JSON', '[[],[4],[9,5]]', NUMBERS],
    ['in JSON, with ids', '{"ids":["A","B","C"],"costs":[[0,4,9],[4,0,5],[9,5,0]]}', LETTERS],
    ['in JSON, by key', '{"A":{"A":0,"B":4,"C":9},"B":{"C":5,"A":4,"B":0},"C":{"A":9,"B":5,"C":0}}', LETTERS],
  ])('%s', async (_, text, ids) => {
    expect(await read(rows(text))).toMatchObject({ sites: ids, costs: SYMMETRIC });
  });

  test('as a triangle in a workbook', async () => {
    const lower = workbook({ Sheet: [[], [4], [9, 5]] });
    const upper = workbook({
      Sheet: [
        [0, 4, 9],
        [null, 0, 5],
        [null, null, 0],
      ],
    });
    for (const file of [lower, upper]) expect((await read(file)).costs).toEqual(SYMMETRIC);
  });

  test('as a condensed NumPy vector', async () => {
    expect((await read(npy([4, 9, 5], [3]))).costs).toEqual(SYMMETRIC);
  });
});

test('the note tells of mirroring, of asymmetry and of unusable pairs', async () => {
  expect(await notesOf(npy([4, Infinity, 5], [3]))).toMatch(/1 cost is empty, NA, null or Inf/);
  expect(await notesOf(rows(',,/4,,/9,5,'))).toMatch(/mirrored, with the blank diagonal as 0/);
  expect(await notesOf(rows('0,1/2,0'))).toMatch(/asymmetric, and rows are the sites/);
  const text = rows('0,NA,1/null,0,/Inf,2,0');
  expect((await read(text)).costs).toEqual([
    [0, Infinity, 1],
    [Infinity, 0, Infinity],
    [Infinity, 2, 0],
  ]);
  expect(await notesOf(text)).toContain('4 costs are empty');
});

test('the note warns where no site can serve its own place', async () => {
  expect(await notesOf(rows(',A,B,C/A,,1,2/B,1,,3/C,2,4,'))).toContain('whole diagonal is unusable');
  expect(await notesOf(rows(',A,B,C/A,0,1,2/B,1,,3/C,2,4,'))).not.toContain('diagonal');
});

test('a triangle of Inf, or one between different sites and clients, is not mirrored', async () => {
  expect((await read(rows('0,Inf/4,0'))).costs).toEqual([
    [0, Infinity],
    [4, 0],
  ]);
  expect((await read(rows(',c,d/A,1,/B,4,2'))).costs).toEqual([
    [1, Infinity],
    [4, 2],
  ]);
});

test('a triangle with a misspelt id is still mirrored, and the note names the id', async () => {
  const text = rows(',A,b,C/A,0,,/B,4,0,/C,9,5,0');
  expect((await read(text)).costs).toEqual(SYMMETRIC);
  expect(await notesOf(text)).toContain('Only rows are named "B", and only columns "b"');
});

test('a boxed triangle keeps a diagonal that is not 0', async () => {
  expect((await read(rows('1,,/4,2,/9,5,3'))).costs).toEqual([
    [1, 4, 9],
    [4, 2, 5],
    [9, 5, 3],
  ]);
});

test.each([
  ['1,2,3/4,5,6', ['1', '2'], NUMBERS],
  [',A,B,C/s,1,2,3/t,4,5,6', ['s', 't'], LETTERS],
  ['site,A,B,C/10,1,2,3/20,4,5,6', ['10', '20'], LETTERS],
  ['depot,7,8,9/s,1,2,3/t,4,5,6', ['s', 't'], ['7', '8', '9']],
  [',7,8,9/10,1,2,3/20,4,5,6', ['10', '20'], ['7', '8', '9']],
  ['[[1,2,3],[4,5,6]]', ['1', '2'], NUMBERS],
])('a rectangular matrix needs to be told what its rows are: %s', async (text, down, across) => {
  expect((await refusal(rows(text))).choice).toEqual({ option: 'rows', candidates: ['sites', 'clients'] });
  expect(await read(rows(text), { rows: 'sites' })).toEqual({
    sites: down,
    clients: across,
    costs: [
      [1, 2, 3],
      [4, 5, 6],
    ],
  });
  expect(await read(rows(text), { rows: 'clients' })).toEqual({
    sites: across,
    clients: down,
    costs: [
      [1, 4],
      [2, 5],
      [3, 6],
    ],
  });
});

test.each([[[...'ABCDEFGHIJKLMNOPQRSTUVWXYZ']], [['node1', 'node2', 'node3']]])(
  'ids in a series are not taken for the names of roles: %j',
  async (ids) => {
    const costs = ids.map((_, site) => ids.map((_, client) => Math.abs(site - client) + 1));
    expect(await read(lines(ids, ...costs))).toEqual({ sites: ids, clients: ids, costs });
    const labelled = lines(['site', ...ids], ...costs.map((row, site) => [`s${site}`, ...row]));
    expect(await read(labelled)).toMatchObject({ clients: ids, costs });
  },
);

test('it asks where the first row and column could be ids or costs', async () => {
  const text = rows(',4,9/4,,5/9,5,');
  expect((await refusal(text)).choice).toEqual({ option: 'labels', candidates: ['both', 'none'] });
  expect((await read(text, { labels: 'both' })).sites).toEqual(['4', '9']);
  expect((await read(text, { labels: 'none' })).costs[0]).toEqual([Infinity, 4, 9]);
});

test.each([
  [',7,2/5,0,3/2,3,0', ['both', 'none']],
  ['tour,A,B/10,1,2/20,4,5/30,7,8', ['both', 'columns']],
  ['tour,7,8/A,0,2/B,4,0', ['both', 'rows']],
])('numbers that may be ids are not taken for costs, nor costs for ids: %s', async (text, candidates) => {
  expect((await refusal(rows(text), { rows: 'sites' })).choice).toEqual({ option: 'labels', candidates });
});

test("a spreadsheet's error in the corner is not taken for a word such as from/to", async () => {
  expect((await refusal(lines('#DIV/0!,4,9', '4,0,5', '9,5,0'))).message).toContain(
    'Line 1, column 1: "#DIV/0!"',
  );
});

test('a bad cell is never passed over, wherever it stands', async () => {
  for (const text of [
    '0,4,9/4,0,5/9,5,0',
    '0,4/7,0',
    '1,2,3/4,5,6',
    ',A,B/A,0,4/B,7,0',
    'A,B,C/0,4,9/4,0,5/9,5,0',
    'A,0,4/B,7,0',
    '0/4,0/9,5,0',
  ]) {
    for (const { index } of text.matchAll(/\d/g)) {
      const spoilt = `${text.slice(0, index)}oops${text.slice(index + 1)}`;
      await expect(read(rows(spoilt)), spoilt).rejects.toThrow(/oops|--labels|--rows|Line 2 has/);
    }
  }
});

test.each([
  ['0,4,9/4,0/9,5,0', /Line 2 has 2 costs/],
  ['0,4,9/4,0,5,7/9,5,0', /Line \d has \d costs/],
  [',A,B/A,0,1,2/B,1,0', /Line 2 has 3 costs/],
  [',A,B/A,0,x1/B,1,0', /Line 2, column 3 \("B"\): "x1"/],
  ['0,4,9/four,0,5/9,5,0', /Line 2, column 1: "four"/],
  ['nil,4,9/4,0,5/9,5,0', /Line 1, column 1: "nil"/],
  ['0,four,9/4,0,5/9,5,0', /Line 1, column 2: "four"/],

  ['0,x/1,0', /Line 1, column 2: "x"/],
  ['0,1/x,0', /Line 2, column 1: "x"/],
  ['0,-4/4,0', /Line 1, column 2: "-4" is negative/],
  ['0,NaN/4,0', /"NaN" is not a number/],
  ['0,1e999/4,0', /"1e999"/],
  ['0,0x10/4,0', /"0x10"/],
  [',A,A/A,0,1/B,1,0', /repeats the id "A"/],
  [',A,B,Total/A,0,1,1/B,1,0,1/Total,1,1,2', /ends with "Total"/],
  ['[[0,true],[1,0]]', /Row 1, column 2: "true"/],
  ['[[0,1],[NaN,0]]', /Row 2, column 1: "NaN"/],
  ['[[0,1],7]', /Row 2 .* not an array/],
  ['{"costs":[[0]],"required":[0]}', /"required" is not read/],
])('a bad matrix is refused with its place: %s', async (text, message) => {
  expect((await refusal(rows(text))).message).toMatch(message);
});

test("JSON may hold p, weights, null and Python's Infinity", async () => {
  const text = '{"p": 1, "weights": [2, 3], "costs": [[0, Infinity], [null, 0]]}';
  expect(await read(text)).toMatchObject({
    weights: [2, 3],
    costs: [
      [0, Infinity],
      [Infinity, 0],
    ],
  });
});

describe('NumPy', () => {
  test.each(['<f8', '>f8', '<f4', '<i4', '<i8', '|u1'])('reads %s in both orders', async (descr) => {
    const options = { rows: 'sites' };
    const expected = [
      [1, 2, 3],
      [4, 5, 6],
    ];
    expect((await read(npy([1, 2, 3, 4, 5, 6], [2, 3], { descr }), options)).costs).toEqual(expected);
    expect((await read(npy([1, 4, 2, 5, 3, 6], [2, 3], { descr, fortran: true }), options)).costs).toEqual(
      expected,
    );
  });

  test('holds points where a metric is given', async () => {
    expect(await read(npy([1, -2, 3, 4, 5, 6], [2, 3]), { metric: 'cosine' })).toMatchObject({
      points: [1, -2, 3, 4, 5, 6],
      sites: ['1', '2'],
    });
  });

  test.each([
    [npy([0, NaN, 1, 0], [2, 2]), /Row 1, column 2: NaN/],
    [npy([0], [1, 1, 1]), /shape \(1, 1, 1\)/],
    [npy([0], [1, 1], { descr: '|O' }), /holds "O"/],
    [npy([1, 2], [2]), /not the triangle/],
  ])('refuses what is no matrix of costs: %#', async (bytes, message) => {
    expect((await refusal(bytes)).message).toMatch(message);
  });
});

describe('an OSRM table', () => {
  const response = {
    code: 'Ok',
    durations: [
      [1, null, 3],
      [4, 5, 6],
    ],
    distances: [
      [10, 20, 30],
      [40, 50, 60],
    ],
  };

  test('has its sources as sites, and its durations as costs unless told', async () => {
    expect((await read(JSON.stringify(response))).costs).toEqual([
      [1, Infinity, 3],
      [4, 5, 6],
    ]);
    expect((await read(JSON.stringify(response), { costColumn: 'distances' })).costs).toEqual(
      response.distances,
    );
  });

  test('is refused where it lacks the table, or is an error', async () => {
    const { choice } = await refusal(JSON.stringify({ ...response, distances: [] }), {
      costColumn: 'distances',
    });
    expect(choice).toEqual({ option: 'costColumn', candidates: ['durations'] });
    expect((await refusal('{"code":"TooBig","message":"Too many"}')).message).toContain('TooBig');
  });
});

test.each([-1, 0, 3, 1.5])('a JSON file whose p is %d is refused by that name', async (p) => {
  await expect(read(`{"p": ${p}, "costs": [[0, 1], [1, 0]]}`)).rejects.toThrow(/"p" is .* from 1 to 2/);
});
