import { test } from 'vitest';
import { VALUE_LINES } from './command-lines.js';
import { expectReleasedOutcome } from './expect-outcome.js';

test.each(VALUE_LINES)('comatroid %s does what it did', expectReleasedOutcome);
