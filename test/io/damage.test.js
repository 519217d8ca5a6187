import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { descend } from '../../src/index.ts';
import { InputError, readProblem, writeAssignments } from '../../src/io/index.ts';
import { featureCollection, lines, npy, read, refusal, workbook } from './files.js';

const POINTS = lines('id,lon,lat,demand', 'a,1.5,2,3', '"b, c",4,5,6', 'd,7,8,9');
const BOOK = workbook({
  Sheet: [
    ['id', 'x', 'y'],
    ['a', 1, 2],
    ['b', 3, 4],
  ],
});

const SAMPLES = {
  points: POINTS,
  'long form': lines('from;to;cost;weight', 'a;x;1,5;2', 'a;y;NA;3', 'b;x;1.234,5;2'),
  matrix: lines('Title', ',A,B,C', 'A,0,4,9', 'B,4,0,5', 'C,9,5,0'),
  triangle: lines('0', '4 0', '9 5 0'),
  'OR-Library': lines('3 2 1', '1 2 5', '2 3 4'),
  Kochetov: lines('Code 1', 'Dimension, Median', '2 1', 'Facility', '1 2 3', '2 1 0'),
  'TSPLIB points': lines(
    'DIMENSION: 2',
    'EDGE_WEIGHT_TYPE: GEO',
    'NODE_COORD_SECTION',
    '1 1.5 2',
    '2 3 4',
    'EOF',
  ),
  'TSPLIB matrix': lines(
    'DIMENSION: 3',
    'EDGE_WEIGHT_TYPE: EXPLICIT',
    'EDGE_WEIGHT_FORMAT: UPPER_ROW',
    'EDGE_WEIGHT_SECTION',
    '1 2 3',
  ),
  JSON: '{"p":1,"ids":["a","b"],"weights":[1,2],"costs":[[0,1],[2,0]]}',
  'JSON frame': '{"id":{"0":"a","1":"b"},"x":{"0":1,"1":2},"y":{"0":3,"1":4}}',
  OSRM: '{"code":"Ok","durations":[[0,null],[2,0]],"sources":[{"location":[1,2]},{"location":[3,4]}]}',
  GeoJSON: featureCollection([
    [[1, 2], { name: 'a', pop: 1 }],
    [[3, 4], { name: 'b', pop: 2 }],
  ]),
  NumPy: npy([0, 1, 2, 0], [2, 2]),
  xlsx: BOOK,
  gzip: gzipSync(POINTS),
};

const PIECES = [
  '',
  ',',
  ';',
  '\n',
  '"',
  ' ',
  '-',
  '.',
  '0',
  '99999999999',
  'e9',
  'NA',
  '[',
  ']',
  '{}',
  '[]',
  'null',
  '\xff',
  '\0',
];
const edits = fc.array(
  fc.record({
    at: fc.nat(),
    cut: fc.oneof(fc.nat(3), fc.nat(40), fc.nat(2000)),
    insert: fc.oneof(
      fc.constantFrom(...PIECES),
      fc.nat(255).map((byte) => String.fromCharCode(byte)),
    ),
  }),
  { minLength: 1, maxLength: 4 },
);
const options = fc.constantFrom(
  {},
  {},
  {},
  { rows: 'clients' },
  { labels: 'both' },
  { weights: 'a,1' },
  ...['points', 'matrix', 'long', 'edges', 'orlib', 'kochetov', 'tsplib'].map((format) => ({ format })),
);

function damaged(contents, changes) {
  let text = Buffer.from(contents).toString('latin1');
  for (const { at, cut, insert } of changes) {
    const start = at % (text.length + 1);
    text = text.slice(0, start) + insert + text.slice(start + cut);
  }
  return Buffer.from(text, 'latin1');
}

test.each(Object.keys(SAMPLES))('damaged %s gives a sound problem or an InputError', async (name) => {
  const property = fc.asyncProperty(edits, options, async (changes, chosen) => {
    try {
      const file = await readProblem(damaged(SAMPLES[name], changes), chosen);
      expect(new Set(file.siteIds).size).toBe(file.siteIds.length);
      const solution = descend({ ...file.problem, p: 1 });
      expect(solution.removed.length + 1).toBe(file.siteIds.length);
      expect(writeAssignments(file, solution)).not.toMatch(/undefined|,NaN/);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 300 });
});

test.each([
  ['gzip', gzipSync(POINTS)],
  ['xlsx', BOOK],
])('a flipped bit in %s never changes the answer', async (_, bytes) => {
  const expected = await read(bytes);
  for (let at = 4; at < bytes.length; at += bytes.length > 200 ? 3 : 1) {
    const flipped = Uint8Array.from(bytes, (byte, k) => (k === at ? byte ^ 4 : byte));
    const result = await read(flipped).catch((error) => error);
    if (!(result instanceof InputError)) expect(result).toEqual(expected);
  }
});

describe('a header that claims more than the file holds is refused', () => {
  test.each([
    ['OR-Library edges', lines('10 2000000000 1', '1 2 3')],
    ['OR-Library vertices', lines('2000000000 1 1', '1 2 3')],
    ['Kochetov', SAMPLES.Kochetov.replace('2 1\n', '2000000000 1\n')],
    ['TSPLIB points', SAMPLES['TSPLIB points'].replace('2', '2000000000')],
    ['TSPLIB matrix', SAMPLES['TSPLIB matrix'].replace('3', '2000000000')],
    ['NumPy', npy([0], [2000000000, 2000000000])],
  ])('%s', async (_, contents) => {
    expect((await refusal(contents)).message).toContain('2000000000');
  });
});

describe('limits', () => {
  test('gzip that admits to being too large', async () => {
    const bytes = Buffer.concat([gzipSync(POINTS), Buffer.alloc(2 ** 22, 0x7f)]);
    expect((await refusal(bytes)).message).toContain('limit of 512 MiB');
  });

  test('gzip that hides its size in many members', async () => {
    const bytes = Buffer.concat(Array(12).fill(gzipSync(Buffer.alloc(2 ** 23, '1'))));
    expect((await refusal(bytes)).message).toMatch(/limit of \d+ MiB for its size\.$/);
  });

  test('a workbook whose sheet is too large, or larger than it says', async () => {
    const withSize = (size) => {
      const bytes = Buffer.from(BOOK);
      bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
      return bytes;
    };
    expect((await refusal(withSize(2 ** 30))).message).toContain('limit of 64 MiB');
    expect((await refusal(withSize(10))).message).toContain('damaged');
  });

  test('a workbook of far-flung cells', async () => {
    const rows = Array.from({ length: 1300 }, (_, k) => [{ address: `XFD${k + 1}`, xml: '<v>1</v>' }]);
    expect((await refusal(workbook({ Sheet: rows }))).message).toContain('limit of 20000000 cells');
  });

  test('more points than the solver takes', async () => {
    const bytes = npy(new Uint8Array(4_000_001), [4_000_001, 1], { descr: '|u1' });
    expect((await refusal(bytes, { format: 'points' })).message).toContain(
      'limit of 4000000 sites or clients',
    );
  });

  test('an endless line', async () => {
    expect((await refusal('1,'.repeat(9e6))).message).toContain('Line 1 is longer than the limit');
  });
});

test.each([
  ['', /empty/],
  [' \n,,\n', /empty/],
  ['just some words', /no rows/],
  ['<!DOCTYPE html><p>Not found', /HTML/],
  ['{\n"costs": [[0,1],[1,0],]}', /JSON is not valid/],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
  [Buffer.alloc(100, 1), /binary/],
  [42, /must be a Uint8Array or a string, not 42/],
])('what is no table is named for what it is: %#', async (contents, message) => {
  expect((await refusal(contents)).message).toMatch(message);
});
