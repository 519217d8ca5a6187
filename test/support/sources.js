// Each kind of Costs at random, beside the full matrix that it stands for.

const sumOver = (a, term) => a.reduce((sum, _, axis) => sum + term(axis), 0);
const dot = (a, b) => sumOver(a, (axis) => a[axis] * b[axis]);
const squared = (a, b) => sumOver(a, (axis) => (a[axis] - b[axis]) * (a[axis] - b[axis]));
const radians = (degrees) => (degrees * Math.PI) / 180;

export const DISTANCES = {
  euclidean: (a, b) => Math.sqrt(squared(a, b)),
  sqeuclidean: squared,
  manhattan: (a, b) => sumOver(a, (axis) => Math.abs(a[axis] - b[axis])),
  cosine: (a, b) => Math.max(0, 1 - dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))),
  haversine(a, b) {
    const [longitudes, latitudes] = [0, 1].map((axis) => Math.sin(radians(a[axis] - b[axis]) / 2) ** 2);
    const half = latitudes + Math.cos(radians(a[1])) * Math.cos(radians(b[1])) * longitudes;
    return 2 * 6371.0088 * Math.asin(Math.min(1, Math.sqrt(half)));
  },
};
const ROUND = { floor: Math.floor, nearest: Math.round, ceil: Math.ceil, undefined: (cost) => cost };

/** Whole coordinates: duplicates, collinear points, grids, or scattered ones. */
function flatPoints(random, count, dimensions) {
  const spread = random.pick([2, 5, 40, 5000]);
  const shape = random.pick(['scattered', 'line', 'grid']);
  return random.list(count, (k) => {
    const along = random.between(1, spread);
    if (shape === 'line') return random.list(dimensions, (axis) => along * (axis + 1));
    if (shape === 'grid')
      return random.list(dimensions, (axis) => 1 + (axis % 2 ? k % 7 : Math.floor(k / 7)));
    return random.list(dimensions, (axis) => (axis === 0 ? along : random.between(-spread, spread)));
  });
}

function spherePoints(random, count) {
  const near = (centres, width) =>
    random.pick(centres) * (1 - random.pick([0, random.unit(), random.unit()]) * width);
  const width = random.pick([0.001, 0.1, 1]);
  return random.list(count, () => [near([-180, 180], width), near([-90, 90, 10], width)]);
}

function points(random, size) {
  const metric = random.pick(Object.keys(DISTANCES));
  const dimensions = metric === 'haversine' ? 2 : random.pick([1, 2, 2, 3, 8, 9, 20]);
  const make = () =>
    (metric === 'haversine' ? spherePoints : flatPoints)(random, random.between(1, size), dimensions);
  const clients = make();
  const sites = random.chance(0.5) ? make() : undefined;
  // Whole kilometres hide the last digits, in which two formulas for the sphere differ.
  const round =
    metric === 'haversine' ? 'nearest' : random.pick([undefined, undefined, 'floor', 'nearest', 'ceil']);
  const matrix = (sites ?? clients).map((site) =>
    clients.map((client) => ROUND[round](DISTANCES[metric](site, client))),
  );
  const stored = random.chance(0.5)
    ? { clients }
    : { clients: Float64Array.from(clients.flat()), dimensions };
  return { costs: { type: 'points', sites, metric, round, ...stored }, matrix };
}

export function shortestPaths({ vertices, from, to, length, directed }, source) {
  const distance = new Array(vertices).fill(Infinity);
  distance[source] = 0;
  for (let changed = true; changed; ) {
    changed = false;
    const relax = (a, b, edge) => {
      if (distance[a] + length[edge] >= distance[b]) return;
      distance[b] = distance[a] + length[edge];
      changed = true;
    };
    for (let edge = 0; edge < from.length; edge++) {
      relax(from[edge], to[edge], edge);
      if (!directed) relax(to[edge], from[edge], edge);
    }
  }
  return distance;
}

function graph(random, size) {
  const vertices = random.between(1, size);
  const edges = random.below(3 * vertices);
  const someVertices = (count) => random.list(count, () => random.below(vertices));
  const [spread, unit] = [random.pick([2, 4, 100]), random.pick([1, 1, 0.1])];
  const costs = {
    type: 'graph',
    vertices,
    from: someVertices(edges),
    to: someVertices(edges),
    length: random.list(edges, () => (random.chance(0.02) ? Infinity : unit * random.below(spread))),
    directed: random.chance(0.4),
    sites: random.chance(0.4) ? someVertices(random.between(1, size)) : undefined,
    clients: random.chance(0.4) ? someVertices(random.between(1, size)) : undefined,
  };
  const all = random.list(vertices, (vertex) => vertex);
  const matrix = (costs.sites ?? all).map((site) => {
    const distance = shortestPaths(costs, site);
    return (costs.clients ?? all).map((client) => distance[client]);
  });
  return { costs, matrix };
}

function pairs(random, size) {
  const [sites, clients] = [random.between(1, size), random.between(1, size)];
  const count = random.below(sites * clients * random.pick([0.3, 2]));
  const spread = random.pick([2, 100]);
  const site = random.list(count, () => random.below(sites));
  const client = random.list(count, () => random.below(clients));
  const cost = random.list(count, () => (random.chance(0.05) ? Infinity : random.below(spread)));
  const matrix = random.list(sites, () => new Array(clients).fill(Infinity));
  for (let k = 0; k < count; k++) matrix[site[k]][client[k]] = Math.min(matrix[site[k]][client[k]], cost[k]);
  return { costs: { type: 'pairs', sites, clients, site, client, cost }, matrix };
}

function condensed(random, size) {
  const count = random.between(1, size);
  const spread = random.pick([2, 100]);
  const matrix = random.list(count, () => new Array(count).fill(0));
  const data = [];
  for (let a = 0; a < count; a++) {
    for (let b = a + 1; b < count; b++) {
      matrix[a][b] = matrix[b][a] = random.chance(0.05) ? Infinity : random.below(spread);
      data.push(matrix[a][b]);
    }
  }
  return { costs: { type: 'condensed', data: random.pick([data, Float32Array.from(data)]) }, matrix };
}

export const SOURCES = Object.entries({ points, graph, pairs, condensed });
