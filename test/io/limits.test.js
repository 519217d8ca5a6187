// The limits of the binary formats. The Parquet files hold nothing but nulls, and were written by PyArrow.
import { readFileSync } from 'node:fs';
import initSqlJs from 'sql.js';
import { expect, test } from 'vitest';
import { refusal } from './files.js';

/** Zeros after a header. Pages that are never touched take no memory. */
function padded(start, length) {
  const bytes = Buffer.alloc(length);
  bytes.write(start, 'latin1');
  return bytes;
}

test.each([
  ['long-group', /row group is past the limit of 33554432 rows/],
  ['many-cells', /past the limit of 100000000 cells/],
])('Parquet: %s', async (name, message) => {
  const bytes = readFileSync(new URL(`gis/${name}.parquet.gz`, import.meta.url));
  expect((await refusal(bytes)).message).toMatch(message);
});

test('a GeoPackage that is too large', async () => {
  expect((await refusal(padded('SQLite format 3\0', 2 ** 30 + 4096))).message).toContain('limit of 1 GiB');
});

test('a GeoPackage with too many cells', async () => {
  const database = new (await initSqlJs()).Database();
  database.run(`CREATE TABLE wide (${Array.from({ length: 2000 }, (_, k) => `c${k}`)})`);
  database.run(
    'WITH n(k) AS (SELECT 0 UNION ALL SELECT k + 1 FROM n WHERE k < 10000) INSERT INTO wide (c0) SELECT k FROM n',
  );
  expect((await refusal(database.export())).message).toContain('limit of 20000000 cells');
});

test('a shape that is too large', async () => {
  const size = 2 ** 25 + 2;
  const bytes = padded("\0\0'\n", 108 + size);
  bytes.writeUInt32BE(bytes.length / 2, 24);
  bytes.writeUInt32BE(1, 100);
  bytes.writeUInt32BE(size / 2, 104);
  expect((await refusal(bytes)).message).toContain('Feature 1 is past the limit of 32 MiB');
});
