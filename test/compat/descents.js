// Seeded problems whose descents are recorded. They share no generator with other tests, since a change
// to one would need a new recording, and use only arithmetic that is the same in every runtime.
import { createHash } from 'node:crypto';
import { seededRandom } from '../../bench/measure.js';

const list = (length, make) => Array.from({ length }, (_, k) => make(k));
const below = (random, count) => Math.floor(random() * count);

/** Ways to draw a cost or a length. */
const VALUES = {
  tied: (random) => below(random, 5),
  fractional: (random) => 1000 * random(),
  missing: (random) => (random() < 0.6 ? Infinity : below(random, 3000) / 7),
};

function matrix(random, sites, clients, value, Type, layout) {
  const data = new Type(sites * clients).map(() => value(random));
  return { sites, clients, costs: { type: 'matrix', data, sites, clients, layout } };
}

/** Each kind of costs but points, with its numbers of sites and clients. */
const KINDS = {
  rows: (random, size, value) => ({
    sites: size,
    clients: size + 7,
    costs: list(size, () => list(size + 7, () => value(random))),
  }),
  'a float32 matrix': (random, size, value) => matrix(random, size, size + 3, value, Float32Array),
  'a float64 matrix by client': (random, size, value) =>
    matrix(random, size + 5, size, value, Float64Array, 'client-major'),
  condensed: (random, size, value) => ({
    sites: size,
    clients: size,
    costs: { type: 'condensed', data: new Float64Array((size * (size - 1)) / 2).map(() => value(random)) },
  }),
  pairs(random, size, value) {
    const some = (count) => list(12 * size, () => below(random, count));
    const [sites, clients] = [size, 2 * size];
    const cost = list(12 * size, () => value(random));
    return {
      sites,
      clients,
      costs: { type: 'pairs', sites, clients, site: some(sites), client: some(clients), cost },
    };
  },
  'a graph'(random, size, value) {
    const from = list(3 * size, (edge) => edge % size);
    const to = from.map((vertex) => (vertex + 1 + below(random, 12)) % size);
    const length = from.map(() => value(random));
    return { sites: size, clients: size, costs: { type: 'graph', vertices: size, from, to, length } };
  },
  'a directed graph with few sites'(random, size, value) {
    const { costs } = KINDS['a graph'](random, size, value);
    const [sites, clients] = [size >> 1, size + 4].map((count) => list(count, () => below(random, size)));
    return {
      sites: sites.length,
      clients: clients.length,
      costs: { ...costs, directed: true, sites, clients },
    };
  },
};

/** Ways to draw a coordinate, given that of the point's cluster. None is 0, which `cosine` might refuse. */
const COORDINATES = {
  clustered: (random, centre) => 1 + 70 * centre + 15 * random(),
  tied: (random) => 1 + below(random, 3),
  crowded: (random, centre) => 1 + 80 * centre * (random() < 0.97 ? 1 : random()),
  // Near one another and far from the origin, so that a product of coordinates loses their differences.
  offset: (random, centre) => 80 + (centre + random()) / 4096,
  'of mixed scales': (random) => ((random() < 0.5 ? -85 : 85) * (1 - random())) / (1 << below(random, 24)),
};

function points(random, size, { metric, dimensions, coordinate }) {
  const centres = list(6, () => list(dimensions, random));
  const Type = random() < 0.5 ? Float32Array : Float64Array;
  const some = (count) =>
    Type.from(
      list(count, () => centres[below(random, 6)].map((centre) => coordinate(random, centre))).flat(),
    );
  const siteCount = random() < 0.4 ? size - (size >> 2) : undefined;
  const round = [undefined, undefined, undefined, 'floor', 'nearest', 'ceil'][below(random, 6)];
  const costs = {
    type: 'points',
    metric,
    dimensions,
    round,
    clients: some(size),
    sites: siteCount && some(siteCount),
  };
  return { sites: siteCount ?? size, clients: size, costs };
}

/** What is added to the costs. There are at least 10 sites, and p is at least 4. */
const TERMS = {
  plain: () => ({}),
  'whole weights': (random, { clients }) => ({ weights: list(clients, () => below(random, 9)) }),
  'fractional weights': (random, { clients }) => ({ weights: list(clients, () => random() * random()) }),
  constraints: (random, { sites, clients }) => ({
    weights: list(clients, () => below(random, 4) / 10),
    required: [sites - 1],
    excluded: [2, sites - 2],
    quotas: [
      { sites: list(sites >> 1, (k) => 2 * k), max: 2 },
      { sites: [1, 3, 5], min: 2 },
    ],
  }),
  cutoff: (random, { clients }) => ({
    cutoff: [0.01, 2, 30, 400][below(random, 4)],
    weights: list(clients, random),
  }),
};

/** The problems of a case: one for each of the terms at each of the small sizes, and one of each large size. */
function problemsOf(name, make, small, large) {
  const random = seededRandom(createHash('sha256').update(name).digest().readUInt32LE());
  const terms = Object.values(TERMS);
  const problem = (size, addTerms) => {
    const made = make(random, size);
    return { costs: made.costs, p: 4 + below(random, 2), ...addTerms(random, made) };
  };
  return [
    ...small.flatMap((size) => terms.map((addTerms) => problem(size, addTerms))),
    ...large.map((size) => problem(size, terms[below(random, terms.length)])),
  ];
}

const cases = [];
const add = (name, ...rest) => cases.push([name, () => problemsOf(name, ...rest)]);

for (const [kind, make] of Object.entries(KINDS)) {
  for (const [values, value] of Object.entries(VALUES))
    add(`${kind}, ${values}`, (random, size) => make(random, size, value), [21, 70], [600]);
}
for (const metric of ['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine']) {
  for (const dimensions of metric === 'haversine' ? [2] : [1, 2, 3, 8, 9, 50]) {
    for (const [shape, coordinate] of Object.entries(COORDINATES)) {
      const make = (random, size) => points(random, size, { metric, dimensions, coordinate });
      add(`${metric} in ${dimensions}, ${shape}`, make, [30], [dimensions === 2 ? 700 : 200]);
    }
  }
}
for (const [metric, dimensions, size] of [
  ['euclidean', 2, 12_000],
  ['haversine', 2, 5000],
  ['euclidean', 24, 1200],
  ['cosine', 33, 1100],
  ['sqeuclidean', 784, 200],
]) {
  const make = (random) => points(random, size, { metric, dimensions, coordinate: COORDINATES.clustered });
  add(`${metric} in ${dimensions}, ${size} points`, make, [], [size]);
}
add(
  'a wide matrix',
  (random, size) => matrix(random, 30, size, VALUES.fractional, Float32Array),
  [],
  [17_000],
);
add(
  'a tall matrix',
  (random, size) => matrix(random, size, 40, VALUES.fractional, Float32Array),
  [],
  [17_000],
);
add('a large graph', (random, size) => KINDS['a graph'](random, size, VALUES.fractional), [], [5000]);

/** Each case's name, and what makes its problems. */
export const DESCENTS = cases;

/** A digest of every bit of the descents. */
export function digestOf(descend, problems) {
  const hash = createHash('sha256');
  for (const problem of problems) {
    const { sites, cost, unserved, assignment, removed, curve, unservedCurve } = descend(problem);
    for (const part of [
      Float64Array.from([...sites, cost, unserved]),
      assignment,
      removed,
      curve,
      unservedCurve,
    ])
      hash.update(part);
  }
  return hash.digest('hex').slice(0, 16);
}
