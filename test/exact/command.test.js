import { expect, test } from 'vitest';
import { doubtOf } from '../../src/cli/report/doubt';
import { comatroid, TOWNS } from '../cli/command.js';

const answer = (gap, status = 'finished', unserved = 0, sites = [0]) => ({
  sites,
  unserved,
  proof: { gap, status, unservedBound: 0 },
});

test.each([
  [[answer(0.2)], {}, /^This answer may still be the best: the gap of 20.*--effort exact would narrow/],
  [[answer(0.2)], { effort: 'fast' }, /--effort certified would narrow/],
  [[answer(0.2, 'time-limit')], { effort: 'exact' }, /A longer --time-limit/],
  [[answer(0.2)], { effort: 'exact' }, /HiGHS/],
  [[answer(0.2, 'interrupted')], {}, /A longer run/],
  [[answer(1, 'finished', 5)], {}, /that serve more/],
  [[answer(0.02), answer(0.3, 'finished', 0, [0, 1]), answer(0)], {}, /^The answer for p = 2 .* 30/],
])('a wide gap is explained: %j, %j', (answers, options, words) => {
  expect(doubtOf(answers, options)).toMatch(words);
});

test('a narrow gap, one that was asked for, and an answer with no proof draw no remark', () => {
  expect(doubtOf([answer(0.005)], {})).toBeUndefined();
  expect(doubtOf([answer(0.04)], { gap: 0.05 })).toBeUndefined();
  expect(doubtOf([{ sites: [0], unserved: 0 }], {})).toBeUndefined();
});

test('the command says so beside its answer, and not after a proof', () => {
  const run = (effort) => comatroid(`solve - -p 2 --json --effort ${effort}`, { input: TOWNS });
  expect(run('fast').stderr).toContain('may still be the best');
  const { stdout, stderr } = run('exact');
  expect(JSON.parse(stdout).status).toBe('optimal');
  expect(stderr).not.toContain('may still');
});
