// Generators of problems. fast-check draws the seeds, so that a failure names one that repeats it.
import fc from 'fast-check';
import { seededRandom } from '../../bench/measure.js';
import { range } from './reference.js';

export function dice(seed) {
  const unit = seededRandom(seed);
  const below = (count) => Math.floor(unit() * count);
  return {
    unit,
    below,
    between: (least, most) => least + below(most - least + 1),
    chance: (share) => unit() < share,
    pick: (choices) => choices[below(choices.length)],
    list: (length, make) => range(length).map((k) => make(k)),
  };
}

/** Checks a property on `runs` seeded cases. The environment's RUNS multiplies them, for a longer hunt. */
export function forSeeds(runs, property) {
  const seeds = fc.noBias(fc.integer({ min: 0, max: 2 ** 31 - 1 }));
  fc.assert(
    fc.property(seeds, (seed) => void property(dice(seed))),
    { seed: 20021, numRuns: runs * Number(process.env.RUNS ?? 1), endOnFailure: true },
  );
}

/** Whole costs, rich in ties and Infinity. */
export function integerCosts(random, sites, clients) {
  const spread = random.pick([1, 2, 4, 20, 1000]);
  const missing = random.pick([0, 0, 0.1, 0.6, 0.9]);
  return random.list(sites, () =>
    random.list(clients, () => (random.chance(missing) ? Infinity : random.below(spread))),
  );
}

/** Weights, a cutoff and constraints, built around one choice of sites so that they can be met. */
export function withConstraints(random, costs, p = random.between(1, costs.length)) {
  const problem = { costs, p };
  const shuffled = random
    .list(costs.length, (site) => [random.unit(), site])
    .sort((a, b) => a[0] - b[0])
    .map(([, site]) => site);
  const chosen = shuffled.slice(0, p);
  if (random.chance(0.6))
    problem.weights = random.list(costs[0].length, () => random.pick([0, 1, 1, 2, 3, 50]));
  if (random.chance(0.25)) problem.cutoff = random.pick(random.pick(costs));
  if (random.chance(0.3)) problem.required = chosen.filter(() => random.chance(0.3));
  if (random.chance(0.3)) problem.excluded = shuffled.slice(p).filter(() => random.chance(0.3));
  if (random.chance(0.35)) {
    const count = random.between(1, 4);
    const groupOf = random.list(costs.length, () => random.below(count + 1));
    problem.quotas = random.list(count, (group) => {
      const sites = shuffled.filter((site) => groupOf[site] === group);
      const open = chosen.filter((site) => groupOf[site] === group).length;
      return {
        sites,
        ...(random.chance(0.6) && { min: Math.max(0, open - random.below(2)) }),
        ...(random.chance(0.6) && { max: open + random.below(2) }),
      };
    });
  }
  return problem;
}

/** The same costs in each way that a matrix may be stored. */
export function matrixForms(costs, Type = Float32Array) {
  const shape = { type: 'matrix', sites: costs.length, clients: costs[0].length };
  // Loops, since `flat` takes longer than a descent.
  const [bySite, byClient] = [[], []];
  for (const row of costs) for (const cost of row) bySite.push(cost);
  for (let client = 0; client < shape.clients; client++) for (const row of costs) byClient.push(row[client]);
  return [
    costs,
    costs.map((row) => Type.from(row)),
    { ...shape, data: bySite },
    { ...shape, data: Type.from(bySite) },
    { ...shape, data: Float64Array.from(bySite) },
    { ...shape, data: Type.from(byClient), layout: 'client-major' },
    { ...shape, data: byClient, layout: 'client-major' },
  ];
}
