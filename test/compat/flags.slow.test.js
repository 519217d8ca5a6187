import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, comatroid } from '../cli/command.js';
import { FLAG_LINES, outcomeOf, VALUE_LINES } from './command-lines.js';
import { recorded } from './recorded.js';

const { flags } = recorded('command');

// It may print more lines and more keys than the released command, but no fewer.
test.each([...FLAG_LINES, ...VALUE_LINES])('comatroid %s does what it did', (line) => {
  const { lines, ...rest } = recorded('command')[line];
  const outcome = outcomeOf(CLI, line);
  // A gap that the release left open may be closed now.
  const orProven = (old) =>
    outcome.lines?.includes(old) ? old : old.replace(/[\d.]+% finished/, '0% optimal');
  expect(outcome).toMatchObject({
    ...rest,
    ...(lines && { lines: expect.arrayContaining(lines.map(orProven)) }),
  });
});

test('those lines use every released flag that solves, reads or writes', () => {
  const used = FLAG_LINES.flatMap((line) => line.split(' '));
  expect(flags.filter((flag) => !used.includes(flag))).toEqual(['-h', '--help', '-v', '--version']);
});

test.each(['-h', '--help'])('%s lists every released flag', (flag) => {
  expect(comatroid(flag).stdout.split(/[\s,]+/)).toEqual(expect.arrayContaining(flags));
});

test.each(['-v', '--version'])('%s prints the version', (flag) => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(comatroid(flag).stdout).toBe(`${version}\n`);
});
