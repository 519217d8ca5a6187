import { Field } from '../../assembly/field';
import { checkAmounts, checkIndices, checkNonNegative, checkObject, type Fields } from '../checks';
import { InputError } from '../input-error';
import type { Inputs } from '../kernels/inputs';
import { checkConstraints, onlyChoice } from './constraints';
import { checkModel, checkP, MODEL_KEYS, type Size } from './model';

export const PROBLEM_KEYS = ['costs', 'p', 'weights', 'required', 'excluded', 'quotas', 'cutoff'];
const UNSERVED_TOLERANCE = 1e-12;
const SPLIT_TOLERANCE = 1e-11;

const checkWeights = (value: unknown, clients: number): Float64Array =>
  checkAmounts('weights', value, clients, { what: 'a weight', owner: 'client' });

/** How far apart two unserved weights may be and still be equal. */
function toleranceOf(weights: Float64Array | undefined, clients: number, isSplit: boolean): number {
  const total = weights?.reduce((sum, weight) => sum + weight, 0) ?? clients;
  if (isSplit) return SPLIT_TOLERANCE * total;
  return total <= Number.MAX_SAFE_INTEGER && (weights?.every(Number.isInteger) ?? true)
    ? 0
    : UNSERVED_TOLERANCE * total;
}

function checkDemand(problem: Fields, clients: number): Inputs {
  const weights = problem.weights === undefined ? undefined : checkWeights(problem.weights, clients);
  const cutoff = problem.cutoff === undefined ? Infinity : checkNonNegative('cutoff', problem.cutoff);
  return [
    [Field.Weights, weights],
    [Field.Tolerance, toleranceOf(weights, clients, problem.split === true)],
    [Field.Cutoff, Math.min(cutoff, Number.MAX_VALUE)],
  ];
}

/** All of a problem but its costs. */
export function checkProblem(problem: Fields, size: Size): Inputs {
  const model = checkModel(problem, size);
  const p = checkP(problem, size.sites);
  return [
    ...model,
    [Field.P, p],
    ...checkDemand(problem, size.clients),
    ...checkConstraints(problem, size.sites, p),
  ];
}

/** The same, for a problem whose only choice is these sites. */
export function checkScoring(problem: Fields, size: Size, value: unknown): Inputs {
  const sites = checkIndices('sites', value, size.sites);
  return [
    ...checkModel(problem, size),
    [Field.P, sites.length],
    ...checkDemand(problem, size.clients),
    ...onlyChoice(sites, size.sites),
  ];
}

export function refuseModels(value: unknown): void {
  const key = MODEL_KEYS.find((name) => (value as Fields | undefined)?.[name] !== undefined);
  if (key)
    throw new InputError(`descend takes no ${key}: it is for the p-median problem alone, so use solve`);
  checkObject('the problem', value, PROBLEM_KEYS);
}
