// Seeded problems with opening costs, capacities and the covering objectives.
import { clusteredPoints } from './instances.js';
import { seededRandom, sum } from './measure.js';

const list = (length, make) => Array.from({ length }, make);

export function seededLoads(count, seed = 1) {
  const random = seededRandom(seed);
  return list(count, () => 1 + Math.floor(9 * random()));
}

/** Each site's distances to the clients. Both are flat coordinates in the plane. */
export const distanceRows = (sites, clients) =>
  list(sites.length / 2, (_, site) =>
    list(clients.length / 2, (_, client) =>
      Math.floor(
        Math.hypot(sites[2 * site] - clients[2 * client], sites[2 * site + 1] - clients[2 * client + 1]),
      ),
    ),
  );

/** Warehouses in a square, with room for about three times the load. A cost is for a client's whole load. */
export function warehouses(sites, clients, seed) {
  const random = seededRandom(seed);
  const [places, homes] = [sites, clients].map((count) => list(2 * count, () => 100 * random()));
  const loads = seededLoads(clients, seed);
  const capacities = list(sites, () => Math.ceil(((2 + 2 * random()) * sum(loads)) / sites));
  return {
    costs: distanceRows(places, homes).map((row) => row.map((distance, client) => distance * loads[client])),
    openingCosts: capacities.map((capacity) => Math.round((15 + 15 * random()) * capacity)),
    capacities,
    loads,
  };
}

/** Clustered points, of which p open, with room for 1.15 times the load. */
export function capacitatedPoints(count, p, seed = 1) {
  const loads = seededLoads(count, seed);
  const costs = { type: 'points', clients: clusteredPoints(count, { seed }) };
  return { costs, p, loads, capacities: Math.ceil((1.15 * sum(loads)) / p) };
}

/** Each client is covered by a random fiftieth of the sites, as in the OR-Library. */
export function setCover(sites, clients, seed) {
  const random = seededRandom(seed);
  const client = list((sites * clients) / 50, (_, pair) => pair % clients);
  const site = client.map(() => Math.floor(sites * random()));
  return {
    objective: 'cover',
    costs: { type: 'pairs', sites, clients, site, client, cost: site.map(() => 0) },
    openingCosts: list(sites, () => 1 + Math.floor(100 * random())),
  };
}

const points = (count) => ({ type: 'points', clients: clusteredPoints(count) });

/** The first thousand clients are the sites, so they are the same for any greater count. */
const withSites = (costs) => ({ ...costs, sites: costs.clients.slice(0, 2000) });

/** Each takes a number of clustered clients, and perhaps p. */
export const LARGE_MODELS = {
  'whole clients'(count, p) {
    const problem = capacitatedPoints(count, p);
    return { ...problem, costs: withSites(problem.costs) };
  },
  'shared clients'(count) {
    const loads = seededLoads(count);
    const capacities = Math.ceil(sum(loads) / Math.min(300, count / 3));
    return { costs: withSites(points(count)), loads, capacities, openingCosts: 5 * count, split: true };
  },
  center: (count, p) => ({ costs: points(count), objective: 'center', p }),
  cover: (count) => ({ costs: points(count), objective: 'cover', cutoff: 6000 }),
};
