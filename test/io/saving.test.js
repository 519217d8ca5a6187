import { gzipSync } from 'node:zlib';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { encode, lines, notesOf, read, refusal, workbook } from './files.js';

const TABLES = {
  points: [
    ['name', 'x', 'y', 'demand'],
    ['Zürich', 8.5, 47.25, 1200],
    ['L’Œuf', -1.5, 1045.5, 35],
    ['007', 3, 4, 1234567],
  ],
  'long form': [
    ['from_id', 'to_id', 'cost'],
    ['Zürich', '007', 1234.5],
    ['Zürich', 'L’Œuf', 2],
    ['Bern', '007', 0.25],
    ['Bern', 'L’Œuf', 4000],
  ],
  matrix: [
    ['', 'Zürich', 'L’Œuf', '007'],
    ['Zürich', 0, 1234.5, 7],
    ['L’Œuf', 2, 0, 4000],
    ['007', 0.25, 3, 0],
  ],
};

const EXPECTED = {
  points: {
    sites: ['Zürich', 'L’Œuf', '007'],
    clients: ['Zürich', 'L’Œuf', '007'],
    points: [8.5, 47.25, -1.5, 1045.5, 3, 4],
    weights: [1200, 35, 1234567],
    metric: 'euclidean',
  },
  'long form': {
    sites: ['Zürich', 'Bern'],
    clients: ['007', 'L’Œuf'],
    costs: [
      [1234.5, 2],
      [0.25, 4000],
    ],
  },
  matrix: {
    sites: ['Zürich', 'L’Œuf', '007'],
    clients: ['Zürich', 'L’Œuf', '007'],
    costs: TABLES.matrix.slice(1).map((row) => row.slice(1)),
  },
};

const csv = (rows, delimiter = ',', spell = String) =>
  lines(
    ...rows.map((row) => row.map((cell) => (typeof cell === 'number' ? spell(cell) : cell)).join(delimiter)),
  );
const local = (locale) => (value) => value.toLocaleString(locale);
const utf16 = (text) => Buffer.from(text, 'utf16le');
const withHeader = ([header, ...rows], change) => [header.map(change), ...rows];

const WAYS = {
  'plain text': csv,
  'a byte-order mark': (rows) => Buffer.from(`\ufeff${csv(rows)}`),
  'UTF-16': (rows) => utf16(`\ufeff${csv(rows, '\t')}`),
  'big-endian UTF-16': (rows) => utf16(`\ufeff${csv(rows)}`).swap16(),
  'UTF-16 with no mark': (rows) => utf16(csv(rows)),
  'a legacy code page': (rows) => encode(csv(rows), 'windows-1252'),
  'decomposed accents': (rows) => csv(rows).replace('ü', 'u\u0308'),
  'Windows line ends': (rows) => csv(rows).replaceAll('\n', '\r\n'),
  'old Mac line ends': (rows) => csv(rows).replaceAll('\n', '\r'),
  'mixed line ends, and none at the end': (rows) => csv(rows).replace('\n', '\r\n').trimEnd(),
  'semicolons with decimal commas': (rows) => csv(rows, ';', (value) => String(value).replace('.', ',')),
  'thousands commas': (rows) => csv(rows, ',', (value) => `"${local('en-US')(value)}"`),
  'thousands points': (rows) => csv(rows, ';', local('de-DE')),
  'thousands spaces': (rows) => csv(rows, ';', local('fr-FR')),
  'thousands apostrophes': (rows) => csv(rows, ';', local('de-CH')),
  'lakhs, and tabs': (rows) => csv(rows, '\t', local('en-IN')),
  'exponents and a typographic minus': (rows) =>
    csv(rows, ',', (value) => value.toExponential().replace(/^-/, '−')),
  'quotes everywhere': (rows) => csv(rows.map((row) => row.map((cell) => `"${cell}"`))),
  'spaces before quotes': (rows) =>
    csv(
      rows.map((row) => row.map((cell) => `"${cell}"`)),
      ', ',
    ),
  'headers padded with spaces': (rows) => csv(withHeader(rows, (name) => ` ${name} `)),
  'a title above the header': (rows) => `Depots, spring plan\n\n${csv(rows)}`,
  'a title with other separators in it': (rows) => `Plan; 2024; final\n${csv(rows)}`,
  'a title with known words, above decimal commas': (rows) =>
    `Distances, km\n${csv(rows, ';', local('de-DE'))}`,
  'export details above the header': (rows) => `Exported,2024-01-31\nRows,3\n# a comment\n${csv(rows)}`,
  'a line that names the separator': (rows) => `sep=|\n${csv(rows, '|')}`,
  'empty rows': (rows) => `\n${csv(rows).replaceAll('\n', '\n\n')},,,\n  \n`,
  'a separator after each row': (rows) => csv(rows).replaceAll('\n', ',\n'),
  'an unnamed index column': (rows) =>
    csv(rows.map((row, k) => (k === 0 ? ['', row[0] || 'id', ...row.slice(1)] : [k - 1, ...row]))),
  gzip: (rows) => gzipSync(csv(rows)),
  'gzip in two members': (rows) =>
    Buffer.concat([gzipSync(csv(rows.slice(0, 3))), gzipSync(csv(rows.slice(3)))]),
  zip: (rows) => zipSync({ 'data.csv': strToU8(csv(rows)) }),
  xlsx: (rows) => workbook({ Data: rows }),
  'xlsx with notes, a title and a margin': (rows) =>
    workbook({ Notes: [['Read me']], Data: [['Plan'], [], ...rows.map((row) => [null, ...row])] }),
};

describe.each(Object.keys(TABLES))('%s', (shape) => {
  test.each(Object.keys(WAYS))('reads the same with %s', async (way) => {
    expect(await read(WAYS[way](TABLES[shape]))).toEqual(EXPECTED[shape]);
  });
});

test.each(['points', 'long form'])(
  '%s: headers may be in another case, and columns in another order',
  async (shape) => {
    const rows = withHeader(TABLES[shape], (name) => name.toUpperCase().replace('_', ' '));
    expect(await read(csv(rows.map((row) => row.toReversed())))).toEqual(EXPECTED[shape]);
  },
);

describe('code pages', () => {
  const named = (names) => lines('name,x,y', ...names.map((name, k) => `${name},${k},1`));

  test.each([
    ['windows-1250', ['Łódź', 'Gdańsk', 'Poznań']],
    ['windows-1251', ['Москва', 'Омск', 'Новосибирск']],
    ['windows-1253', ['Αθήνα', 'Θεσσαλονίκη', 'Πάτρα']],
    ['shift_jis', ['東京', 'さいたま', '大阪']],
    ['gbk', ['北京', '上海', '广州']],
    ['euc-kr', ['서울', '부산', '대구']],
  ])('%s is recognized, and the note says so', async (encoding, names) => {
    const bytes = encode(named(names), encoding);
    expect((await read(bytes)).sites).toEqual(names);
    expect(await notesOf(bytes)).toContain('--encoding');
  });

  test('the option overrules the guess', async () => {
    const bytes = encode(named(['Třebíč', 'Brno']), 'windows-1250');
    expect((await read(bytes, { encoding: 'windows-1250' })).sites).toEqual(['Třebíč', 'Brno']);
    expect((await refusal(bytes, { encoding: 'elvish' })).message).toContain('"elvish"');
  });

  test('a stray byte does not garble the rest of a UTF-8 file', async () => {
    const bytes = Buffer.concat([Buffer.from(named(['Zürich'])), Buffer.from('Genève,1,1\n', 'latin1')]);
    expect((await read(bytes)).sites).toEqual(['Zürich', 'Genève']);
  });
});

describe('the decimal mark', () => {
  const costs = (delimiter, ...cells) =>
    lines(
      ['site', 'client', 'cost'].join(delimiter),
      ...cells.map((cell, k) => ['s', k, cell].join(delimiter)),
    );
  const values = async (...args) => (await read(...args)).costs[0];

  test('is settled by a later cell', async () => {
    expect(await values(costs(';', '1,234', '2,5'))).toEqual([1.234, 2.5]);
    expect(await values(costs(';', '1,234', '2.5'))).toEqual([1234, 2.5]);
    expect(await values(costs(';', '1.234', '1.234.567'))).toEqual([1234, 1234567]);
    expect(await values(costs(';', '1,234', '0,125'))).toEqual([1.234, 0.125]);
  });

  test.each([
    [';', '1,234'],
    [';', '1.234'],
    [',', '"1,234"'],
    ['\t', '1.234'],
  ])('is asked for where nothing settles it: %j, %s', async (delimiter, cell) => {
    const text = costs(delimiter, '850', cell);
    const error = await refusal(text);
    expect(error.choice).toEqual({ option: 'decimal', candidates: ['.', ','] });
    expect(error.message).toMatch(/Line 3, column "cost".*--decimal/);
    const [own, other] = cell.includes(',') ? ',.' : '.,';
    expect(await values(text, { decimal: own })).toEqual([850, 1.234]);
    expect(await values(text, { decimal: other })).toEqual([850, 1234]);
  });

  test('is a point in a plain comma-separated file', async () => {
    expect(await values(costs(',', '850', '1.234'))).toEqual([850, 1.234]);
  });

  test('is settled by a latitude, but not by an id', async () => {
    expect((await read(lines('lon;lat', '13,405;52,520'))).points).toEqual([13.405, 52.52]);
    expect((await refusal(lines('site;client;cost', '1.5;2.5;1,234'))).choice.option).toBe('decimal');
  });

  test('may not change within a file, or defy the option', async () => {
    expect((await refusal(costs(';', '1,5', '2.5'))).message).toMatch(/Line 3.*"2.5".*line 2 has "1,5"/);
    expect((await refusal(costs(';', '2.5', '1,234'), { decimal: ',' })).message).toContain('--decimal');
  });

  test('unquoted, in a comma-separated file, is refused', async () => {
    expect((await refusal(costs(',', '1,5', '2,5'))).message).toMatch(/Line 2 has 4 cells/);
  });
});

test('quoted line breaks and Windows line ends survive the seams of a large file', async () => {
  const ids = Array.from({ length: 60_000 }, (_, k) => `é\n${k}\n, "x"`);
  const text = lines('id,x,y', ...ids.map((id) => `"${id.replaceAll('"', '""')}",1,2`)).replaceAll(
    '\n',
    '\r\n',
  );
  expect((await read(Buffer.from(text))).sites).toEqual(ids);
  expect((await refusal(Buffer.from(`${text}z,1,oops`))).message).toContain('Line 180002,');
});
