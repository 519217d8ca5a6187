import { checkCosts } from '../costs/kinds';
import type { CheckedCosts } from '../costs/source';
import { InputError, quote } from '../input-error';
import { type Constraints, checkConstraints } from './constraints';
import { checkInteger, checkLength, checkNonNegative, checkObject, numberOf } from './fields';

/** A problem that everything below may trust. A matrix's entries are checked as they are first read. */
export interface CheckedProblem {
  costs: CheckedCosts;
  p: number;
  /** Undefined where all are 1. */
  weights: Float64Array | undefined;
  /** How far apart two unserved weights may be and still be equal. 0 for whole weights. */
  tolerance: number;
  constraints: Constraints;
  /** The greatest cost that can be used. Finite. */
  cutoff: number;
}

const KEYS = ['costs', 'p', 'weights', 'required', 'excluded', 'quotas', 'cutoff'];
const UNSERVED_TOLERANCE = 1e-12;

function checkWeights(value: unknown, clients: number): Float64Array {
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

function toleranceOf(weights: Float64Array): number {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  if (total === Infinity)
    throw new InputError('the weights add up to more than a number can hold: scale them down');
  return total <= Number.MAX_SAFE_INTEGER && weights.every(Number.isInteger) ? 0 : UNSERVED_TOLERANCE * total;
}

export function checkProblem(value: unknown): CheckedProblem {
  const problem = checkObject('the problem', value, KEYS);
  const costs = checkCosts(problem.costs);
  const p = checkInteger('p', problem.p, 1, costs.sites);
  const weights = problem.weights === undefined ? undefined : checkWeights(problem.weights, costs.clients);
  const cutoff = problem.cutoff === undefined ? Infinity : checkNonNegative('cutoff', problem.cutoff);
  return {
    costs,
    p,
    weights,
    tolerance: weights ? toleranceOf(weights) : 0,
    constraints: checkConstraints(problem, costs.sites, p),
    cutoff: Math.min(cutoff, Number.MAX_VALUE),
  };
}
