import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { FENCED, readPage } from '../support/examples.js';
import { comatroid, folderWith } from './command.js';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const TOWNS = readPage(ROOT, 'examples/towns.csv');

const blocksOf = (page, wanted) =>
  [...readPage(ROOT, page).matchAll(FENCED)]
    .filter(([, language]) => language === wanted)
    .map((block) => block[2]);

const SESSIONS = ['docs/tutorial.md', 'docs/models.md'].flatMap((page) =>
  blocksOf(page, 'console').map((session) => {
    const [command, ...shown] = session.trimEnd().split('\n');
    return [command.replace('$ npx comatroid ', ''), shown.filter((line) => line !== '...')];
  }),
);

test.each(SESSIONS)('comatroid %s prints what the docs show', (command, shown) => {
  const cwd = folderWith({ 'towns.csv': TOWNS });
  const { status, stdout, stderr } = comatroid(command, { cwd });
  expect(status, stderr).toBe(0);
  expect(shown.length).toBeGreaterThan(0);
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(shown));
  if (command.includes('--plot'))
    expect(readFileSync(join(cwd, 'map.svg'), 'utf8')).toBe(readPage(ROOT, 'docs/tutorial-map.svg'));
});

test('the tutorial shows the top of its file', () => {
  expect(TOWNS.startsWith(blocksOf('docs/tutorial.md', 'csv')[0])).toBe(true);
});
