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
