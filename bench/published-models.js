// The public instances of the models beyond the p-median. Each function takes a row of its table in `answers/`.
import { readProblem } from '../dist/io.js';
import { sum } from './measure.js';
import { capacitatedPoints, setCover, warehouses } from './models.js';
import { numbersOf, textOf, tsplibPoints } from './published.js';

const seedOf = (instance) => sum([...instance].map((letter, k) => (k + 1) * letter.charCodeAt(0)));

/** These families are named as their formats are. */
async function read(format, { instance, sites, clients }, standIn, options) {
  const text = textOf(format, instance);
  if (!text) return standIn(sites, clients, seedOf(instance));
  return (await readProblem(text, { format, ...options })).problem;
}

const withoutCapacities = ({ costs, openingCosts }) => ({ costs, openingCosts });

export async function warehouseProblem(row) {
  const { capacity } = row;
  const problem = await read('warehouses', row, warehouses, typeof capacity === 'number' && { capacity });
  return capacity === 'none' ? withoutCapacities(problem) : { ...problem, split: true };
}

export const ufllibProblem = async (row) => withoutCapacities(await read('ufllib', row, warehouses));

export const holmbergProblem = (row) => read('holmberg', row, warehouses);

export async function setCoverProblem(row) {
  const problem = await read('set-cover', row, setCover);
  return row.opening_costs === 'unit' ? { ...problem, openingCosts: 1 } : problem;
}

/** After `points p`, a line of `x y capacity demand` for each point. */
export function capacitatedProblem({ instance, points, p, round }) {
  const text = textOf('capacitated', instance);
  if (!text) return capacitatedPoints(points, p, seedOf(instance));
  const numbers = numbersOf(text).slice(2);
  const column = (k) => numbers.filter((_, at) => at % 4 === k);
  const clients = Float64Array.from(numbers.filter((_, at) => at % 4 < 2));
  return {
    costs: { type: 'points', clients, ...(round && { round }) },
    p,
    capacities: column(2),
    loads: column(3),
  };
}

export const centerProblem = ({ instance, p }) => ({
  objective: 'center',
  costs: { type: 'points', clients: tsplibPoints(instance, 'center') },
  p,
});
