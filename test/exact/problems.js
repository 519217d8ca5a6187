// Problems small enough to enumerate, on which the bound alone leaves a gap.
import { expect } from 'vitest';
import {
  allChoices,
  expectOwnOutcome,
  expectTrueBounds,
  modelOutcome,
  openingOf,
} from '../support/models.js';
import { withConstraints } from '../support/random.js';
import { enumerate } from '../support/reference.js';

export const SCALES = [1e-9, 1e-6, 1e-3, 0.37, 1, 1, 1, 1, 1e6, 1e12, 1e21];

/** Whole numbers with ties, near ties, a large common part, or a few fractions among whole numbers; at any scale. */
function costMaker(random) {
  const scale = random.pick(SCALES);
  const vary = random.pick([
    (cost) => cost,
    (cost) => cost,
    (cost) => cost + random.unit(),
    (cost) => cost + 1e-6 * random.unit(),
    (cost) => cost + 1e6,
    (cost) => cost * 1e7 + random.below(3),
    (cost) => cost + (random.chance(0.05) ? 0.5 : 0),
  ]);
  return (cost) => vary(cost) * scale;
}

function constrained(random, costs, p, make) {
  const problem = withConstraints(random, costs, p);
  if (random.chance(0.35)) {
    const least = random.pick([0, 10, 30]);
    problem.openingCosts = costs.map(() => make(least + random.below(8)));
    if (random.chance(0.7)) delete problem.p;
  }
  if (random.chance(0.15))
    problem.weights = costs[0].map(() => random.pick([0, 0.1, 0.2, 0.3, random.unit()]));
  return problem;
}

/** Separate places. In each, a client is near two of the sites, so that opening every site by half looks cheap. */
export function islands(random) {
  const [count, size] = random.pick([
    [2, 5],
    [2, 4],
    [3, 3],
    [3, 3],
  ]);
  const make = costMaker(random);
  const abroad = random.pick([Infinity, 60, 1000]);
  const spread = random.pick([1, 3, 8]);
  const columns = [];
  for (let island = 0; island < count; island++) {
    for (let first = 0; first < size; first++) {
      for (let second = 0; second < first; second++) {
        const far = random.chance(0.1) ? Infinity : 20;
        const base = (site) =>
          Math.floor(site / size) !== island ? abroad : [first, second].includes(site % size) ? 0 : far;
        columns.push(random.list(count * size, (site) => make(base(site) + random.below(spread))));
      }
    }
  }
  const costs = random.list(count * size, (site) => columns.map((column) => column[site]));
  const problem = constrained(random, costs, random.between(count, Math.ceil((count * size) / 2) + 1), make);
  if (random.chance(0.7)) delete problem.quotas;
  return problem;
}

/** Costs with no geometry. */
export function tangle(random, sites = 10, clients = 30) {
  const make = costMaker(random);
  const missing = random.pick([0, 0, 0.5, 0.8]);
  const spread = random.pick([3, 10, 100]);
  const costs = random.list(sites, () =>
    random.list(clients, () => (random.chance(missing) ? Infinity : make(random.below(spread)))),
  );
  return constrained(random, costs, random.between(3, 4), make);
}

/** Each site reaches a few clients. */
export function covering(random) {
  const make = costMaker(random);
  const [sites, clients] = [10, random.between(15, 40)];
  const costs = random.list(sites, () => random.list(clients, () => make(random.below(100))));
  const problem = withConstraints(random, costs, random.between(3, 5));
  if (random.chance(0.5)) return { ...problem, objective: 'center' };
  const { p: _, ...rest } = problem;
  const openingCosts = random.pick([undefined, costs.map(() => make(10 + random.below(5)))]);
  return { ...rest, objective: 'cover', cutoff: make(random.between(25, 45)), openingCosts };
}

export function allOutcomes(problem) {
  if (problem.p === undefined || problem.objective)
    return allChoices(problem).map((sites) => modelOutcome(problem, sites));
  return enumerate(problem).map((choice) => ({
    ...choice,
    cost: choice.cost + openingOf(problem, choice.sites),
  }));
}

/** Holds a result to every promise. Where all numbers are whole, a bound may not be false by any amount. */
export function expectTruth(problem, result, outcomes = allOutcomes(problem)) {
  const numbers = [problem.costs, problem.weights ?? [], problem.openingCosts ?? []].flat(2);
  const isWhole = numbers.every((value) => Math.floor(value) === value) && result.cost < 2 ** 53;
  expectOwnOutcome(problem, result);
  expectTrueBounds(problem, result, outcomes, isWhole ? 0 : 1e-14);
  if (isWhole && result.status === 'optimal') expect(result.gap).toBe(0);
}

/** A quota that binds no choice, but keeps the places from being solved apart. Branching alone then takes very long. */
export const tied = (problem) => ({ ...problem, quotas: [{ sites: [0], max: 1 }] });
