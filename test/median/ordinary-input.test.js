import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { dice } from '../support/random.js';
import { enumerate, isFeasible, literalDescent, outcome, plain } from '../support/reference.js';
import { DISTANCES } from '../support/sources.js';

const random = dice(1);
const grid = (sites, clients, cost = () => random.below(100)) =>
  random.list(sites, (site) => random.list(clients, (client) => cost(site, client)));

const oblong = grid(7, 19);
const flat = (data) => ({ type: 'matrix', data, sites: 7, clients: 19 });
const repeated = random.list(9, (k) => [k % 3, 5 * (k % 3)]);

function inSharedBuffer(values) {
  const data = new Float32Array(new SharedArrayBuffer(4 * values.length));
  data.set(values);
  return data;
}

const TYPED_ARRAYS = [
  Int8Array,
  Uint8Array,
  Uint8ClampedArray,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
];

// A name, a problem with nested costs, and the form in which the library gets those costs if it is another.
const CASES = [
  ['p = 1', { costs: oblong, p: 1 }],
  ['p = sites', { costs: oblong, p: 7 }],
  ['one client', { costs: grid(6, 1), p: 2 }],
  ['one site', { costs: grid(1, 6), p: 1 }],
  ['one site and one client', { costs: [[3]], p: 1 }],
  ['equal costs', { costs: grid(6, 9, () => 4), p: 3 }],
  ['costs of 0', { costs: grid(6, 9, () => 0), p: 3 }],
  ['no usable pair', { costs: grid(6, 9, () => Infinity), p: 3 }],
  ['weights of 0', { costs: oblong, p: 3, weights: Array(19).fill(0) }],
  ['weights of 0 and no usable pair', { costs: grid(4, 2, () => Infinity), p: 2, weights: [0, 0] }],
  [
    'an asymmetric matrix',
    { costs: grid(8, 8, (site, client) => (site === client ? 0 : random.below(100))), p: 3 },
  ],
  ['more sites than clients', { costs: grid(10, 3), p: 4 }],
  ['a diagonal that is not 0', { costs: grid(8, 8, (site, client) => Math.abs(site - client) || 50), p: 3 }],
  ['empty constraints', { costs: oblong, p: 3, required: [], excluded: [], quotas: [] }],
  ['a site listed twice', { costs: oblong, p: 2, required: [1, 1, 1], excluded: [4, 4] }],
  ...[2, 5].map((p) => [
    `duplicate points at p = ${p}`,
    { costs: grid(9, 9, (site, client) => DISTANCES.manhattan(repeated[site], repeated[client])), p },
    { type: 'points', clients: repeated, metric: 'manhattan' },
  ]),
  ...TYPED_ARRAYS.map((Type) => [
    Type.name,
    { costs: oblong, p: 3, weights: Type.from(random.list(19, () => random.below(5))) },
    flat(Type.from(oblong.flat())),
  ]),
  ['BigInt64Array', { costs: oblong, p: 3 }, flat(BigInt64Array.from(oblong.flat(), BigInt))],
  ['a subarray', { costs: oblong, p: 3 }, flat(Float32Array.of(-1, ...oblong.flat(), -1).subarray(1, -1))],
  ['a shared buffer', { costs: oblong, p: 3 }, flat(inSharedBuffer(oblong.flat()))],
];

describe.each(BACKENDS)('ordinary input on %s', (_, { descend, solve }) => {
  describe.each(
    CASES.map(([name, problem, costs = problem.costs]) => [name, problem, { ...problem, costs }]),
  )('%s', (_name, problem, given) => {
    test('descend equals the literal descent', () => {
      expect(plain(descend(given))).toEqual(literalDescent(problem));
    });

    test.each(['fast', 'certified', 'exact'])('%s gives a true answer and true bounds', (effort) => {
      const result = solve(given, { effort });
      const { cost, unserved, assignment } = outcome(problem, result.sites);
      expect(isFeasible(problem, result.sites)).toBe(true);
      expect(plain(result)).toMatchObject({ cost, unserved, assignment, unservedBound: unserved });

      const optimum = Math.min(...enumerate(problem).map((choice) => choice.cost));
      expect(result.lowerBound).toBeLessThanOrEqual(optimum);
      expect(result.gap).toBe(cost === 0 ? 0 : (cost - result.lowerBound) / cost);
      if (effort === 'exact' || result.status !== 'finished')
        expect(result).toMatchObject({ status: 'optimal', cost: optimum });
    });
  });
});
