import { expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { DESCENTS, digestOf } from './descents.js';
import { recorded } from './recorded.js';

const digests = recorded('descents');

test('every recorded descent is still tried', () => {
  expect(DESCENTS.map(([name]) => name)).toEqual(Object.keys(digests));
});

test.each(DESCENTS)('descend gives the released bits on %s', (name, makeProblems) => {
  const problems = makeProblems();
  for (const [backend, { descend }] of BACKENDS)
    expect(digestOf(descend, problems), backend).toBe(digests[name]);
});
