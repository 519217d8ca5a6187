import { readFileSync } from 'node:fs';

/** The rows of a small CSV file without quotes, with numbers as numbers. */
export function readTable(path) {
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split(/\r?\n/);
  const columns = header.split(',');
  const parse = (cell) => (/^[\d.]+$/.test(cell) ? Number(cell) : cell);
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, k) => [columns[k], parse(cell)])));
}
