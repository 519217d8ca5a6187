import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { comatroid, folderWith } from './cli/command.js';
import { examplesOf, FENCED, pagesIn, readPage, withClaimsChecked } from './support/examples.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const PAGES = pagesIn(ROOT);

/** Runs an example in the package's folder, where 'comatroid' resolves to the build, and checks its claims. */
function run(code) {
  return spawnSync(process.execPath, ['--input-type=module'], {
    input: withClaimsChecked(code),
    cwd: ROOT,
    encoding: 'utf8',
    timeout: 60_000,
  });
}

describe('examples', () => {
  test.each(PAGES.flatMap((page) => examplesOf(ROOT, page)))('%s runs, and gives what it says', (_, code) => {
    const { status, stderr } = run(code);
    expect(status, stderr).toBe(0);
  });

  test.each([
    ['false', '1 + 1; // => 3', 'strictly deep-equal'],
    ['malformed', '1 + 1 // => 2', 'not checked'],
    ['never reached', 'if (false) {\n  1; // => 1\n}', 'not checked'],
  ])('a claim that is %s fails', (_, code, complaint) => {
    const { status, stderr } = run(code);
    expect(status).toBe(1);
    expect(stderr).toContain(complaint);
  });
});

test("the README's command prints what it shows", () => {
  const blocks = [...readPage(ROOT, 'README.md').matchAll(FENCED)];
  const [table, session] = ['csv', 'console'].map(
    (name) => blocks.find(([, language]) => language === name)[2],
  );
  const [command, ...shown] = session
    .trimEnd()
    .split('\n')
    .filter((line) => line !== '...');
  const { stdout } = comatroid(command.replace('$ npx comatroid ', ''), {
    cwd: folderWith({ 'towns.csv': table }),
  });
  const squeezed = (lines) => lines.map((line) => line.replace(/ +/g, ' '));
  expect(squeezed(stdout.split('\n'))).toEqual(expect.arrayContaining(squeezed(shown)));
});

const prose = (page) => readPage(ROOT, page).replace(FENCED, '');

const anchorsOf = (page) =>
  [...prose(page).matchAll(/^#+ (.+)$/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function resolves(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

const relativeLinks = (page) =>
  [
    ...prose(page)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)\)/g),
  ]
    .map(([, link]) => link)
    .filter((link) => !/^\w+:/.test(link));

describe('links', () => {
  test.each(PAGES)('those of %s lead to files and headings that exist', (page) => {
    expect(relativeLinks(page).filter((link) => !resolves(page, link))).toEqual([]);
  });

  test('the README leads to every page', () => {
    expect(relativeLinks('README.md')).toEqual(expect.arrayContaining(PAGES.slice(1)));
  });
});
