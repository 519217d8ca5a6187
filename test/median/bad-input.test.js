import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { forSeeds, integerCosts } from '../support/random.js';
import { enumerate, isFeasible } from '../support/reference.js';
import { expectRefused, refusal } from '../support/refusal.js';

const costs = [
  [0, 4, 9],
  [4, 0, 5],
  [9, 5, 0],
  [2, 2, 2],
];
const singles = (count, limits) => Array.from({ length: count }, (_, site) => ({ sites: [site], ...limits }));

// Each row holds what is changed in a good problem, and then what the message must say.
const BAD_FIELDS = [
  [{ weight: [1, 1, 1] }, 'the problem has an unknown key "weight"', 'did you mean "weights"?'],
  [{ k: 2 }, 'unknown key "k"', 'costs, p, weights, required, excluded, quotas, cutoff'],
  [{ p: undefined }, 'p must be', 'from 1 to 4, not undefined'],
  [{ p: 0 }, 'p must be', 'from 1 to 4, not 0'],
  [{ p: 5 }, 'p must be', 'from 1 to 4, not 5'],
  [{ p: 1.5 }, 'p must be a whole number', 'not 1.5'],
  [{ p: Number.NaN }, 'p must be', 'not NaN'],
  [{ p: '2' }, 'p must be', 'not "2"'],
  [{ p: 2n }, 'p must be', 'not 2n'],
  [{ p: [2] }, 'p must be', 'not an array'],
  [{ p: 'x'.repeat(99) }, 'p must be', `not "${'x'.repeat(40)}…"`],
  [{ weights: 3 }, 'weights must be an array, not 3'],
  [{ weights: null }, 'weights must be an array, not null'],
  [{ weights: [1, 1, 1, 1] }, 'weights has length 4, but needs 3', 'each client'],
  [{ weights: [1, -2, 1] }, 'weights[1] is -2'],
  [{ weights: Float32Array.of(1, 1, Number.NaN) }, 'weights[2] is NaN'],
  [{ weights: [Infinity, 1, 1] }, 'weights[0] is Infinity', 'finite'],
  [{ weights: [1, null, 1] }, 'weights[1] is null'],
  [{ weights: [1, 1, '1'] }, 'weights[2] is "1"'],
  [{ weights: [1e308, 1e308, 0] }, 'the weights add up to more', 'scale them down'],
  [{ costs: [[1e308, 1e308]], p: 1 }, 'the total of weight × cost', 'scale the costs down'],
  [{ cutoff: -1 }, 'cutoff must be a number of at least 0, not -1'],
  [{ cutoff: Number.NaN }, 'cutoff must be', 'not NaN'],
  [{ cutoff: '5' }, 'cutoff must be', 'not "5"'],
  [{ required: 1 }, 'required must be an array, not 1'],
  [{ required: new Set([1]) }, 'required must be an array, not an object'],
  [{ required: [0, 4] }, 'required[1]', 'from 0 to 3, not 4'],
  [{ required: [0.5] }, 'required[0]', 'not 0.5'],
  [{ excluded: [-1] }, 'excluded[0]', 'from 0 to 3, not -1'],
  [{ excluded: [0, '1'] }, 'excluded[1]', 'not "1"'],
  [{ excluded: [2 ** 32] }, 'excluded[0]', 'not 4294967296'],
  [{ quotas: { sites: [0] } }, 'quotas must be an array, not an object'],
  [{ quotas: [[0, 1]] }, 'quotas[0] must be an object', 'sites, min, max', 'not an array'],
  [{ quotas: [{ min: 1 }] }, 'quotas[0].sites must be an array, not undefined'],
  [{ quotas: [{ sites: [0], maximum: 1 }] }, 'quotas[0] has an unknown key "maximum"', '"max"?'],
  [{ quotas: [{ sites: [0] }, { sites: [1, 7] }] }, 'quotas[1].sites[1]', 'not 7'],
  [{ quotas: [{ sites: [0], min: -1 }] }, 'quotas[0].min', 'at least 0, not -1'],
  [{ quotas: [{ sites: [0], max: 0.5 }] }, 'quotas[0].max', 'not 0.5'],
];

const CONTRADICTIONS = [
  [{ required: [1], excluded: [2, 1] }, 'site 1 is both required and excluded'],
  [{ required: [0, 1, 2] }, '3 sites are required, but p is 2'],
  [{ excluded: [0, 1, 2] }, 'p is 2', '3 of the 4 sites are excluded'],
  [{ quotas: [{ sites: [0, 1] }, { sites: [1, 2] }] }, 'site 1 is in both quotas[0] and quotas[1]'],
  [{ quotas: [{ sites: [0, 1], min: 2, max: 1 }] }, 'quotas[0] has min 2, above its max 1'],
  [
    { quotas: [{ sites: [0, 1], max: 1 }], required: [0, 1] },
    'quotas[0] has max 1',
    '2 of its sites are required',
  ],
  [{ quotas: [{ sites: [0, 0], min: 2 }] }, 'quotas[0] has min 2, but only 1 site'],
  [{ quotas: [{ sites: [0, 1], min: 2 }], excluded: [1] }, 'quotas[0] has min 2', 'with 1 excluded'],
  [{ quotas: singles(3, { min: 1 }) }, 'p is 2', 'at least 3', 'quotas[0], quotas[1], quotas[2]'],
  [
    { quotas: singles(2, { min: 1 }), required: [3] },
    'at least 3',
    'quotas[0], quotas[1] and the 1 required',
  ],
  [{ quotas: [{ sites: [0, 1, 2], max: 0 }] }, 'p is 2', 'at most 1', 'max of quotas[0]'],
  [{ quotas: singles(2, { max: 0 }), excluded: [3] }, 'at most 1', 'quotas[0], quotas[1] and the 1 excluded'],
  [{ costs: Array(12).fill([1]), quotas: singles(12, { min: 1 }) }, 'at least 12', 'quotas[7], …'],
];

const BAD_OPTIONS = [
  ['fast', 'options must be an object'],
  [null, 'not null'],
  [{ timeout: 1 }, 'unknown key "timeout": did you mean "timeLimit"?'],
  [{ effort: 'best' }, 'effort must be one of "fast", "certified", "exact", not "best"'],
  [{ gap: -0.1 }, 'gap must be a number of at least 0, not -0.1'],
  [{ timeLimit: Number.NaN }, 'timeLimit must be a number of at least 0, not NaN'],
  [{ timeLimit: '10s' }, 'timeLimit must be a number of at least 0, not "10s"'],
  [{ seed: 0.5 }, 'seed must be a whole number, not 0.5'],
  [{ seed: Math.random }, 'seed must be a whole number, not a function'],
  [{ onProgress: true }, 'onProgress must be a function, not true'],
];

/** Constraints drawn with no regard for each other. */
function carelessProblem(random) {
  const count = random.between(1, 7);
  const sites = random.list(count, (site) => site);
  const groupOf = sites.map(() => random.below(3));
  return {
    costs: integerCosts(random, count, 3),
    p: random.between(1, count),
    required: sites.filter(() => random.chance(0.15)),
    excluded: sites.filter(() => random.chance(0.15)),
    quotas: random.list(random.below(4), (group) => ({
      sites: sites.filter((site) => groupOf[site] === group),
      min: random.pick([undefined, undefined, 0, 1, 2]),
      max: random.pick([undefined, Infinity, 0, 1, 2]),
    })),
  };
}

describe.each(BACKENDS)('a bad problem on %s', (_, library) => {
  test.for([
    [undefined, 'undefined'],
    [null, 'null'],
    [costs, 'an array'],
  ])('is no object: %j', ([problem, quoted]) => {
    expectRefused(library, problem, 'the problem must be an object', `not ${quoted}`);
  });

  test.for(BAD_FIELDS)('has a bad field: %o', ([change, ...parts]) => {
    expectRefused(library, { costs, p: 2, ...change }, ...parts);
  });

  test.for(CONTRADICTIONS)('contradicts itself: %j', ([change, ...parts]) => {
    expectRefused(library, { costs, p: 2, ...change }, ...parts);
  });

  test.for(BAD_OPTIONS)('has bad options: %o', ([options, part]) => {
    expect(refusal(library, () => library.solve({ costs, p: 2 }, options))).toContain(part);
  });

  test('is refused for its constraints exactly when no choice of sites meets them', () => {
    const verdicts = new Set();
    forSeeds(600, (random) => {
      const problem = carelessProblem(random);
      const feasible = enumerate(problem).length > 0;
      verdicts.add(feasible);
      if (!feasible) expectRefused(library, problem);
      else
        for (const run of [library.descend, library.solve])
          expect(isFeasible(problem, run(problem).sites)).toBe(true);
    });
    expect(verdicts).toEqual(new Set([true, false]));
  });

  test('is refused before any progress is reported', () => {
    const reports = [];
    const problem = { costs: [...costs, [1, 1, Number.NaN]], p: 2 };
    refusal(library, () => library.solve(problem, { onProgress: (best) => reports.push(best) }));
    expect(reports).toEqual([]);
  });
});
