import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe } from 'vitest';
import { readTable } from '../../bench/read-table.js';

const DATA = fileURLToPath(new URL('../../../shared/data/', import.meta.url));
const available = existsSync(DATA);

export const sharedPath = (name) => DATA + name;

/** A suite over the public instances. Without them it says that it is skipped, or fails under REQUIRE_SHARED. */
export function describeShared(name, body) {
  if (available || process.env.REQUIRE_SHARED) describe(name, body);
  else {
    console.warn(`Skipped, since ../shared is missing: ${name}`);
    describe.skip(name, (test) => test('needs ../shared', body));
  }
}

/** The rows of one of the small tables of right answers, with numbers as numbers. */
export const sharedTable = (name) => readTable(sharedPath(name));
