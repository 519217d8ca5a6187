import { describe, expect, test } from 'vitest';
import { BACKENDS } from '../support/backends.js';
import { dice, forSeeds, integerCosts, matrixForms } from '../support/random.js';
import { expectRefused, refusal, unreadable } from '../support/refusal.js';

const { NaN: NOT_A_NUMBER } = Number;

const matrix = (change) => ({ type: 'matrix', data: [0, 1, 2, 3, 4, 5], sites: 2, clients: 3, ...change });
const condensed = (data) => ({ type: 'condensed', data });
const points = (clients, change) => ({ type: 'points', clients, ...change });
const pairs = (change) => ({
  type: 'pairs',
  sites: 2,
  clients: 3,
  site: [0, 1],
  client: [2, 0],
  cost: [4, 5],
  ...change,
});
const graph = (change) => ({
  type: 'graph',
  vertices: 3,
  from: [0, 1],
  to: [1, 2],
  length: [4, 5],
  ...change,
});

// Each row holds costs, and then what the message must say.
const BAD_COSTS = {
  'no known kind': [
    [undefined, 'costs must be an array of rows', 'not undefined'],
    [null, 'costs must be', 'not null'],
    ['costs.csv', 'costs must be', 'not "costs.csv"'],
    [new Float32Array(4), 'costs is a flat array', "{ type: 'matrix', data, sites, clients }"],
    [{ data: [1] }, 'costs.type is missing', '"matrix", "condensed", "points", "pairs", "graph"'],
    [{ type: 'dense' }, 'costs.type must be one of', 'not "dense"'],
  ],
  rows: [
    [[], 'costs is empty'],
    [[[]], 'costs[0] is empty'],
    [[1, 2], 'costs[0] must be an array, not 1'],
    [[[1], null], 'costs[1] must be an array, not null'],
    [[[1], '1'], 'costs[1] must be an array, not "1"'],
    [[[1, 2], [1, 2], [1]], 'costs[2] has length 1, but needs 2'],
    [[[1, null]], 'costs[0][1] (site 0, client 1) is null', 'Infinity'],
    [[[1], ['2']], 'costs[1][0] (site 1, client 0) is "2"'],
    [[[1, undefined]], 'costs[0][1]', 'is undefined'],
    [[[true]], 'costs[0][0]', 'is true'],
    [[BigInt64Array.of(1n, -2n)], 'costs[0][1]', 'is -2n'],
  ],
  matrix: [
    [matrix({ rows: 2 }), 'costs has an unknown key "rows"'],
    [matrix({ sites: 0 }), 'costs.sites', 'at least 1, not 0'],
    [matrix({ clients: undefined }), 'costs.clients', 'not undefined'],
    [matrix({ data: new ArrayBuffer(24) }), 'costs.data must be an array, not an object'],
    [matrix({ clients: 2 }), 'costs.data has length 6, but needs 4', 'sites × clients'],
    [matrix({ layout: 'row-major' }), 'costs.layout', '"site-major", "client-major", not "row-major"'],
    [matrix({ data: [0, 1, 2, null, 4, 5] }), 'costs.data[3] (site 1, client 0) is null'],
    [
      matrix({ data: Int8Array.of(0, 1, 2, -3, 4, 5), layout: 'client-major' }),
      'costs.data[3] (site 1, client 1) is -3',
    ],
  ],
  condensed: [
    [{ ...condensed([1]), size: 2 }, 'costs has an unknown key "size"'],
    [condensed(undefined), 'costs.data must be an array, not undefined'],
    [condensed([1, 2, 3, 4]), 'costs.data has length 4', '3 for 3, or 6 for 4'],
    [condensed([1, 2, '3']), 'costs.data[2] (between 1 and 2) is "3"'],
  ],
  points: [
    [points([[0, 0]], { dimension: 2 }), 'unknown key "dimension"', '"dimensions"?'],
    [points(undefined), 'costs.clients must be an array, not undefined'],
    [points([]), 'costs.clients is empty'],
    [points([[0, 0]], { sites: [] }), 'costs.sites is empty'],
    [points([[]]), 'costs.clients[0] is empty'],
    [points([{ x: 0, y: 0 }]), 'costs.clients[0] must be an array, not an object'],
    [points([[0, 0], null]), 'costs.clients[1] must be an array, not null'],
    [points([[0, 0], [1]]), 'costs.clients[1] has length 1, but needs 2'],
    [points([[0, 0]], { sites: [[1, 2, 3]] }), 'costs.sites[0] has length 3, but needs 2'],
    [points([[0, 0]], { dimensions: 3 }), 'costs.clients[0] has length 2, but needs 3'],
    [points([[0, 0]], { dimensions: 0 }), 'costs.dimensions', 'not 0'],
    [points(new Float64Array(5)), 'costs.clients has length 5', 'costs.dimensions, 2'],
    [points([[0, 0]], { metric: 'cityblock' }), 'costs.metric', '"manhattan"', 'not "cityblock"'],
    [points([[0, 0]], { round: true }), 'costs.round', '"floor", "nearest", "ceil", not true'],
    [
      points([
        [0, 0],
        [1, NOT_A_NUMBER],
      ]),
      'costs.clients[1][1] (point 1) is NaN',
      'finite',
    ],
    [points([[0, '1']]), 'costs.clients[0][1] (point 0) is "1"'],
    [points(Float32Array.of(0, 0, Infinity, 0)), 'costs.clients[2] (point 1) is Infinity'],
    [points([[0, 0]], { sites: [[null, 0]] }), 'costs.sites[0][0] (point 0) is null'],
    [points([[-1e151, 0]]), 'costs.clients[0][0] (point 0) is -1e+151', '±1e+150'],
    [
      points(
        [
          [1, 2],
          [0, 0],
        ],
        { metric: 'cosine' },
      ),
      'costs.clients: point 1 is a zero vector',
    ],
    [
      points(
        [
          [0, 0],
          [35, 139],
        ],
        { metric: 'haversine' },
      ),
      'costs.clients: point 1 has latitude 139',
      'swapped',
    ],
    [points([[0, 0]], { sites: [[0, -91]], metric: 'haversine' }), 'costs.sites: point 0 has latitude -91'],
    [points([[0, 0, 0]], { metric: 'haversine' }), 'costs.metric "haversine"', '3 dimensions'],
  ],
  pairs: [
    [pairs({ weights: [1] }), 'costs has an unknown key "weights"'],
    [pairs({ sites: [0, 1] }), 'costs.sites must be a whole number', 'not an array'],
    [pairs({ clients: 0 }), 'costs.clients', 'not 0'],
    [pairs({ site: undefined }), 'costs.site must be an array, not undefined'],
    [pairs({ client: [0] }), 'costs.client has length 1, but needs 2'],
    [pairs({ cost: [1, 2, 3] }), 'costs.cost has length 3, but needs 2'],
    [pairs({ site: [0, 2] }), 'costs.site[1]', 'from 0 to 1, not 2'],
    [pairs({ client: ['a', 0] }), 'costs.client[0]', 'from 0 to 2, not "a"'],
    [pairs({ cost: [4, -5] }), 'costs.cost[1] is -5'],
    [pairs({ cost: [NOT_A_NUMBER, 5] }), 'costs.cost[0] is NaN'],
  ],
  graph: [
    [graph({ lengths: [4, 5] }), 'unknown key "lengths"', '"length"?'],
    [graph({ vertices: 2.5 }), 'costs.vertices', 'not 2.5'],
    [graph({ from: undefined }), 'costs.from must be an array, not undefined'],
    [graph({ to: [1] }), 'costs.to has length 1, but needs 2'],
    [graph({ length: [] }), 'costs.length has length 0, but needs 2'],
    [graph({ directed: 1 }), 'costs.directed must be true or false, not 1'],
    [graph({ from: [-1, 1] }), 'costs.from[0]', 'from 0 to 2, not -1'],
    [graph({ to: [1, 3] }), 'costs.to[1]', 'from 0 to 2, not 3'],
    [graph({ length: [4, -1] }), 'costs.length[1] is -1'],
    [graph({ length: [null, 1] }), 'costs.length[0] is null'],
    [graph({ sites: [] }), 'costs.sites is empty'],
    [graph({ sites: 2 }), 'costs.sites must be an array, not 2'],
    [graph({ clients: [0, 5] }), 'costs.clients[1]', 'from 0 to 2, not 5'],
  ],
};

// Reading past the first entry of any of these lists fails the test, so nothing was copied from them.
const PAST = 4_000_001;
const TOO_LARGE = [
  ['the number of sites', PAST, unreadable(PAST)],
  ['the number of clients', PAST, [unreadable(PAST)]],
  ['costs.sites', PAST, matrix({ sites: PAST, data: unreadable(3 * PAST) })],
  ['costs.clients', PAST, matrix({ clients: PAST, data: unreadable(2 * PAST) })],
  ['the number of points', PAST, condensed(unreadable((PAST * (PAST - 1)) / 2))],
  // In up to three dimensions, `solve` takes more points than `descend`.
  ['the number of points in costs.clients', PAST, points(unreadable(PAST, [[0, 0, 0, 0]]))],
  ['the number of points in costs.sites', PAST, points([[0, 0, 0, 0]], { sites: unreadable(4 * PAST, [0]) })],
  [
    'the number of coordinates in costs.clients',
    16_000_008,
    points(unreadable(16_000_008, [0]), { dimensions: 8 }),
  ],
  [
    'the number of coordinates in costs.clients',
    100_001_000,
    points(unreadable(100_001_000, [0]), { dimensions: 1000 }),
  ],
  ['sites × clients × dimensions', 1.6e13, points(unreadable(16e6, [0]), { dimensions: 16 })],
  ['costs.sites', 1e12, pairs({ sites: 1e12 })],
  ['costs.clients', PAST, pairs({ clients: PAST })],
  ['the number of pairs', 100_000_001, pairs({ site: unreadable(100_000_001) })],
  ['costs.vertices', 1e12, graph({ vertices: 1e12 })],
  ['the number of edges', 50_000_001, graph({ from: unreadable(50_000_001) })],
  ['the length of costs.clients', PAST, graph({ clients: unreadable(PAST) })],
];

/** Plants a bad value, and expects every way of storing the matrix to name its place. */
function expectFound(library, problem, [site, client], value) {
  const costs = problem.costs.with(site, problem.costs[site].with(client, value));
  for (const form of matrixForms(costs)) {
    const message = refusal(library, () => library.descend({ ...problem, costs: form }));
    expect(message).toContain(`(site ${site}, client ${client}) is ${value},`);
  }
}

describe.each(BACKENDS)('bad costs on %s', (_, library) => {
  describe.each(Object.entries(BAD_COSTS))('%s', (_kind, cases) => {
    for (const [costs, ...parts] of cases)
      test(parts.join(' … '), () => expectRefused(library, { costs, p: 1 }, ...parts));
  });

  test.for(TOO_LARGE)('are refused unread where %s is %d', ([name, count, costs]) => {
    expectRefused(library, { costs, p: 1 }, `${name} is ${count}, past the limit of`);
  });

  test('are found at every position of a matrix', () => {
    const costs = Array.from({ length: 5 }, (_, site) =>
      Array.from({ length: 19 }, (_, client) => site + client),
    );
    for (const [site, row] of costs.entries())
      for (const client of row.keys())
        for (const value of [NOT_A_NUMBER, -1]) expectFound(library, { costs, p: 2 }, [site, client], value);
  });

  test('are found where they could not change the answer', () => {
    forSeeds(150, (random) => {
      const [sites, clients] = [random.between(2, 40), random.between(1, 40)];
      const [site, client] = [random.below(sites), random.below(clients)];
      const hiding = random.pick([
        { excluded: [site] },
        { excluded: [site], p: sites - 1 },
        { required: [(site + 1) % sites] },
        { weights: random.list(clients, (other) => (other === client ? 0 : 1)) },
        { cutoff: 0 },
        { p: sites },
      ]);
      const problem = { costs: integerCosts(random, sites, clients), p: 1, ...hiding };
      expectFound(library, problem, [site, client], random.pick([NOT_A_NUMBER, -0.5, -Infinity]));
    });
  });

  test('are found in matrices longer, wider or larger than what is read at a time', () => {
    const random = dice(1);
    for (const [sites, clients] of [
      [2, 70_001],
      [70_001, 2],
      [331, 333],
    ]) {
      const problem = { costs: integerCosts(random, sites, clients), p: 1 };
      expectFound(library, problem, [sites - 1, clients - 1], NOT_A_NUMBER);
      expectFound(library, problem, [random.below(sites), random.below(clients)], -1);
    }
  });

  test('are found at every position of a condensed matrix, an excluded point included', () => {
    const count = 11;
    const places = Array.from({ length: count }, (_, a) =>
      Array.from({ length: count - a - 1 }, (_, k) => [a, a + k + 1]),
    ).flat();
    for (const [at, [a, b]] of places.entries()) {
      for (const Type of [Array, Float32Array, Float64Array]) {
        const value = at % 2 ? NOT_A_NUMBER : -1;
        const costs = condensed(Type.from(places, (_, k) => (k === at ? value : k)));
        for (const excluded of [[], [a, b]]) {
          const message = refusal(library, () => library.descend({ costs, p: 1, excluded }));
          expect(message).toContain(`costs.data[${at}]`);
          expect(message).toMatch(new RegExp(`between (${a} and ${b}|${b} and ${a})\\) is ${value},`));
        }
      }
    }
  });

  test('do not include a negative zero', () => {
    for (const costs of matrixForms([Array(20).fill(1), Array(20).fill(-0)]))
      expect(library.descend({ costs, p: 1 })).toMatchObject({ sites: [1], cost: 0 });
  });
});
