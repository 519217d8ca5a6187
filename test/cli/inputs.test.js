import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { answerOf, complaintOf, folderWith, TOWNS } from './command.js';

const cwd = fileURLToPath(new URL('../io/cases/', import.meta.url));
const copyOf = (name) => readFileSync(join(cwd, name));

test.each([
  'tracts.shp',
  'tracts.gpkg',
  'tracts.parquet',
  'two-sheets.xlsx#Customers --weights two-sheets.xlsx#Demand',
])('the built command reads %s', (files) => {
  expect(answerOf(`solve ${files} -p 2`, { cwd }).cost).toBeCloseTo(17544.4641, 3);
});

test("a file that really has a # in its name comes first, and a shapefile's parts are inputs", () => {
  const cwd = folderWith({
    'a.csv': 'nothing',
    'a.csv#1': TOWNS,
    'T.SHP': copyOf('tracts.shp'),
    'T.DBF': copyOf('tracts.dbf'),
  });
  expect(answerOf('solve a.csv#1 -p 2', { cwd }).cost).toBe(25);
  expect(complaintOf('solve T.SHP -p 2 --assignments T.DBF', { cwd })).toContain('would overwrite');
});

test('--add counts beyond the existing sites, and takes a range', () => {
  const files = 'solve customers.csv --sites warehouses.csv --existing existing.csv';
  const answers = answerOf(`${files} --add 0..1`, { cwd });
  expect(answers.map(({ sites }) => sites.length)).toEqual([1, 2]);
  expect(answers[1].cost).toBeCloseTo(90290.7357, 3);
  expect(complaintOf(`${files} --add 6`, { cwd })).toContain('6 more than the 1 required');
  expect(complaintOf(`${files} --add 1 -p 2`, { cwd })).toContain('in place of -p');
});

test('a question comes with the command line that would settle it', () => {
  expect(complaintOf('solve latitude-first.csv -p 2', { cwd })).toMatch(
    /\n {2}comatroid solve latitude-first.csv -p 2 --x-column COLUMN --y-column COLUMN\n$/,
  );
  expect(complaintOf('solve customers.csv --weights two-sheets.xlsx', { cwd })).toContain(
    '--weights two-sheets.xlsx#SHEET\n',
  );
});
