import { seededRandom } from '../../bench/measure.js';

export const SMALL = {
  costs: [
    [0, 4, 9],
    [4, 0, 5],
    [9, 5, 0],
  ],
  p: 2,
  weights: [1, 2, 3],
};

export function randomMatrix(size, seed = 1, data = new Float64Array(size * size)) {
  const random = seededRandom(seed);
  for (let k = 0; k < data.length; k++) data[k] = Math.floor(random() * 1000);
  return { type: 'matrix', data, sites: size, clients: size };
}

/** Costs with no geometry leave a wide gap, which no exact search closes while a test runs. */
export const endlessProblem = () => ({ costs: randomMatrix(400), p: 20 });

const cycle = (Type, length, ...values) => Type.from({ length }, (_, k) => values[k % values.length]);

/** A problem of each model, made afresh, with 12 sites and any number of clients. */
export function modelProblems(clients = 30) {
  const random = seededRandom(7);
  const data = Float64Array.from({ length: 12 * clients }, () => Math.floor(random() * 1000));
  const weights = cycle(Float64Array, clients, 1, 2, 3);
  const base = { costs: { type: 'matrix', data, sites: 12, clients }, weights };
  const capacities = cycle(Float64Array, 12, clients / 2, 0.7 * clients, 0.7 * clients);
  return {
    median: { ...base, p: 4 },
    'one opening cost': { ...base, openingCosts: 50 * clients },
    'opening costs': { ...base, openingCosts: cycle(Float32Array, 12, 40.5 * clients, 70 * clients) },
    center: { ...base, p: 4, objective: 'center' },
    cover: { ...base, objective: 'cover', cutoff: 600, openingCosts: cycle(Array, 12, 1, 2) },
    capacities: {
      ...base,
      p: 4,
      capacities: capacities.with(5, Infinity),
      loads: cycle(Int32Array, clients, 3, 1),
    },
    // One array under two names.
    split: { ...base, p: 4, capacities, loads: weights, split: true },
  };
}

/** What a solver, whether local or not, makes of a problem: solved, solved from a start, and scored. */
export const callsOn = ({ solve, evaluate }, problem, options) => [
  solve(problem, options),
  solve(problem, { ...options, start: Int32Array.of(9, 0, 3, 6, 7).subarray(1) }),
  evaluate(problem, Uint8Array.of(7, 2, 4)),
];
