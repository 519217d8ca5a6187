import { expect } from 'vitest';
import { CLI } from '../cli/command.js';
import { outcomeOf } from './command-lines.js';
import { recorded } from './recorded.js';

/** The command may print more lines and more keys than the released one, but no fewer. */
export function expectReleasedOutcome(line) {
  const { lines, ...rest } = recorded('command')[line];
  expect(outcomeOf(CLI, line)).toMatchObject({
    ...rest,
    ...(lines && { lines: expect.arrayContaining(lines) }),
  });
}
