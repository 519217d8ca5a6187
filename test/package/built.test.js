import { expect, test } from 'vitest';
import * as built from '../../dist/index.js';
import * as source from '../../src/index';
import { forSeeds, withConstraints } from '../support/random.js';
import { SOURCES } from '../support/sources.js';

test.each(SOURCES)('the build gives what the source gives on %s', (_, generate) => {
  forSeeds(20, (random) => {
    const { costs, matrix } = generate(random, 40);
    for (const form of [costs, matrix]) {
      const problem = { ...withConstraints(random, matrix), costs: form };
      expect(built.descend(problem)).toEqual(source.descend(problem));
      expect(built.solve(problem)).toEqual(source.solve(problem));
    }
  });
});
