import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, comatroid } from '../cli/command.js';
import { FLAG_LINES, outcomeOf, VALUE_LINES } from './command-lines.js';
import { recorded } from './recorded.js';

const { flags } = recorded('command');

/** A row of the table over p: what comes before its proven gap, the gap, its status, and its sites. */
const ROW = /^(.+) ([\d.]+)% (optimal|finished) (.+)$/;

/** Whether a line says what the recorded one did. A proven gap may have narrowed, and is then perhaps a proof. */
function keeps(line, recordedLine) {
  const [now, then] = [line, recordedLine].map((each) => ROW.exec(each));
  if (!now || !then || then[3] === 'optimal') return line === recordedLine;
  return now[1] === then[1] && now[4] === then[4] && Number(now[2]) <= Number(then[2]);
}

test.each([
  ['9 29.08 0 0% optimal Ash', true],
  ['9 29.08 0 12% finished Ash', true],
  ['9 29.08 0 31.25% finished Ash', false],
  ['9 29.09 0 0% optimal Ash', false],
  ['9 29.08 0 0% optimal Elm', false],
])('"%s" may stand for a row with a gap of 31.24%%: %s', (line, may) => {
  expect(keeps(line, '9 29.08 0 31.24% finished Ash')).toBe(may);
});

// It may print more lines and more keys than the released command, but no fewer.
test.each([...FLAG_LINES, ...VALUE_LINES])('comatroid %s does what it did', (line) => {
  const { lines = [], ...rest } = recorded('command')[line];
  const outcome = outcomeOf(CLI, line);
  expect(outcome).toMatchObject(rest);
  expect(lines.filter((old) => !outcome.lines.some((printed) => keeps(printed, old)))).toEqual([]);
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
