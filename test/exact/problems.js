// Problems small enough to enumerate, on which the bound alone leaves a gap.
import { withConstraints } from '../support/random.js';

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

function constrained(random, costs, p) {
  const problem = withConstraints(random, costs, p);
  if (random.chance(0.15))
    problem.weights = costs[0].map(() => random.pick([0, 0.1, 0.2, 0.3, random.unit()]));
  return problem;
}

/** Separate places. In each, a client is near two of the sites, so that opening every site by half looks cheap. */
export function islands(random) {
  const [count, size] = random.pick([
    [2, 5],
    [3, 4],
    [4, 3],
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
  const problem = constrained(random, costs, random.between(count, Math.ceil((count * size) / 2) + 1));
  if (random.chance(0.7)) delete problem.quotas;
  return problem;
}

/** Costs with no geometry. */
export function tangle(random, sites = 13, clients = 30) {
  const make = costMaker(random);
  const missing = random.pick([0, 0, 0.5, 0.8]);
  const spread = random.pick([3, 10, 100]);
  const costs = random.list(sites, () =>
    random.list(clients, () => (random.chance(missing) ? Infinity : make(random.below(spread)))),
  );
  return constrained(random, costs, random.between(3, 4));
}
