import { Field } from '../../assembly/field';
import { checkInteger, checkLength, checkNonNegative, type Fields, numberOf } from '../checks';
import { InputError, quote } from '../input-error';
import type { Inputs } from '../kernels/inputs';
import { checkConstraints } from './constraints';

export const PROBLEM_KEYS = ['costs', 'p', 'weights', 'required', 'excluded', 'quotas', 'cutoff'];
const UNSERVED_TOLERANCE = 1e-12;

export function checkWeights(value: unknown, clients: number): Float64Array {
  const list = checkLength('weights', value, clients, 'one for each client');
  const weights = new Float64Array(clients);
  for (let client = 0; client < clients; client++) {
    weights[client] = numberOf(list[client]);
    if (!(weights[client] >= 0 && weights[client] < Infinity)) {
      throw new InputError(
        `weights[${client}] is ${quote(list[client])}, but a weight must be a finite number of at least 0`,
      );
    }
  }
  return weights;
}

/** How far apart two unserved weights may be and still be equal. */
function toleranceOf(weights: Float64Array): number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === Infinity)
    throw new InputError('the weights add up to more than a number can hold: scale them down');
  return total <= Number.MAX_SAFE_INTEGER && weights.every(Number.isInteger) ? 0 : UNSERVED_TOLERANCE * total;
}

/** All of a problem but its costs. */
export function checkProblem(
  problem: Fields,
  { sites, clients }: { sites: number; clients: number },
): Inputs {
  const p = checkInteger('p', problem.p, 1, sites);
  const weights = problem.weights === undefined ? undefined : checkWeights(problem.weights, clients);
  const cutoff = problem.cutoff === undefined ? Infinity : checkNonNegative('cutoff', problem.cutoff);
  return [
    [Field.P, p],
    [Field.Weights, weights],
    [Field.Tolerance, weights ? toleranceOf(weights) : 0],
    [Field.Cutoff, Math.min(cutoff, Number.MAX_VALUE)],
    ...checkConstraints(problem, sites, p),
  ];
}
