// Capacities, stated slowly and plainly. Costs are nested arrays.
import { expect } from 'vitest';
import { entry, expectNear, isAllowed, openingOf, smallProblem, sum, withoutP } from './models.js';
import { range } from './reference.js';

const weightOf = (problem, client) => entry(problem.weights, client, 1);
const loadOf = (problem, client) => entry(problem.loads, client, weightOf(problem, client));
const isUsable = ({ costs, cutoff = Infinity }, site, client) =>
  costs[site][client] < Infinity && costs[site][client] <= cutoff;
const costOf = (problem, sites, service) =>
  openingOf(problem, sites) + (problem.objective === 'cover' ? 0 : service);

/** The outcome of every assignment of whole clients to these sites. */
export function wholeOutcomes(problem, sites) {
  const outcomes = [];
  const extend = (client, rooms, service, unserved) => {
    if (client === problem.costs[0].length)
      return outcomes.push({ cost: costOf(problem, sites, service), unserved });
    const [weight, load] = [weightOf(problem, client), loadOf(problem, client)];
    extend(client + 1, rooms, service, unserved + weight);
    sites.forEach((site, k) => {
      if (weight > 0 && isUsable(problem, site, client) && load <= rooms[k])
        extend(
          client + 1,
          rooms.with(k, rooms[k] - load),
          service + weight * problem.costs[site][client],
          unserved,
        );
    });
  };
  extend(
    0,
    sites.map((site) => entry(problem.capacities, site)),
    0,
    0,
  );
  return outcomes;
}

/** The best shares for these sites, where loads and capacities are whole: then so are the best amounts. */
export function splitOutcome(problem, sites) {
  const isBetter = (a, b) =>
    Math.abs(a.unserved - b.unserved) > 1e-12 ? a.unserved < b.unserved : a.service < b.service;
  const rooms = sites.map((site) => entry(problem.capacities, site));
  let states = new Map([[`${rooms}`, { rooms, service: 0, unserved: 0 }]]);
  for (const client of range(problem.costs[0].length)) {
    const [load, pieces] = [Math.min(1, loadOf(problem, client)), Math.max(1, loadOf(problem, client))];
    const weight = weightOf(problem, client) / pieces;
    for (let piece = 0; piece < pieces && weight > 0; piece++) {
      const next = new Map();
      const keep = (state) => {
        if (!next.has(`${state.rooms}`) || isBetter(state, next.get(`${state.rooms}`)))
          next.set(`${state.rooms}`, state);
      };
      for (const { rooms, service, unserved } of states.values()) {
        keep({ rooms, service, unserved: unserved + weight });
        sites.forEach((site, k) => {
          if (isUsable(problem, site, client) && load <= rooms[k])
            keep({
              rooms: rooms.with(k, rooms[k] - load),
              service: service + weight * problem.costs[site][client],
              unserved,
            });
        });
      }
      states = next;
    }
  }
  const best = [...states.values()].reduce((a, b) => (isBetter(b, a) ? b : a));
  return { cost: costOf(problem, sites, best.service), unserved: best.unserved };
}

/** A tiny problem under any objective, with very tight, zero and infinite capacities. */
export function capacitatedProblem(random, split) {
  const { problem, openingCosts } = smallProblem(random, 4, 6);
  const [sites, clients] = [problem.costs.length, problem.costs[0].length];
  const unit = split ? 1 : random.pick([1, 1, 0.375]);
  const loads = random.list(clients, () => unit * random.pick([0, 1, 1, 2, 3, 4]));
  const capacity = () => unit * random.pick([0, 1, 2, 3, 4, 5, 7, Infinity]);
  const model = random.pick([
    problem,
    { ...problem, openingCosts },
    { ...withoutP(problem), openingCosts },
    { ...withoutP(problem), objective: 'cover' },
  ]);
  const capacities = random.chance(0.3) ? capacity() : random.list(sites, capacity);
  return { ...model, ...(random.chance(0.3) ? { weights: loads } : { loads }), capacities, split };
}

/** No site is overloaded, and the result's figures are those of its own shares. */
export function expectOwnShares(problem, result) {
  const clients = range(problem.costs[0].length);
  const { shares, assignment, sites } = result;
  const pairs = shares
    ? [...shares.site].map((site, k) => ({ site, client: shares.client[k], share: shares.share[k] }))
    : clients.flatMap((client) =>
        assignment[client] < 0 ? [] : [{ site: assignment[client], client, share: 1 }],
      );
  expect(shares !== undefined).toBe(problem.split === true);
  expect(isAllowed(problem, sites)).toBe(true);
  expect(
    pairs.every(
      ({ site, client, share }) => sites.includes(site) && isUsable(problem, site, client) && share > 0,
    ),
  ).toBe(true);
  for (const site of sites) {
    const load = sum(
      pairs.filter((pair) => pair.site === site).map(({ client, share }) => share * loadOf(problem, client)),
    );
    expect(load).toBeLessThanOrEqual(entry(problem.capacities, site) * (shares ? 1 + 1e-9 : 1));
  }
  const lacking = clients.map((client) => {
    const own = pairs.filter((pair) => pair.client === client);
    expect(own.find(({ site }) => site === assignment[client])?.share ?? 0).toBe(
      Math.max(0, ...own.map(({ share }) => share)),
    );
    return 1 - sum(own.map(({ share }) => share));
  });
  expect(Math.min(...lacking)).toBeGreaterThanOrEqual(-1e-12);
  const service = sum(
    pairs.map(({ site, client, share }) => share * weightOf(problem, client) * problem.costs[site][client]),
  );
  expectNear(result.serviceCost, service);
  expectNear(result.cost, costOf(problem, sites, service));
  expect(result.unserved).toBeCloseTo(
    sum(lacking.map((share, client) => share * weightOf(problem, client))),
    9,
  );
}
