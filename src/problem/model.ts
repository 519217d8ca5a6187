// The keys that take a problem beyond the p-median.
import { Field } from '../../assembly/field';
import { checkAmounts, checkChoice, checkInteger, type Fields } from '../checks';
import { InputError, quote } from '../input-error';
import type { Inputs } from '../kernels/inputs';

export const MODEL_KEYS = ['objective', 'openingCosts', 'capacities', 'loads', 'split'];
/** In the order of their codes in assembly/field.ts. */
const OBJECTIVES = ['median', 'center', 'cover'];

export interface Size {
  sites: number;
  clients: number;
}

export const isPlain = ({ objective = 'median', openingCosts, capacities }: Fields): boolean =>
  objective === 'median' && openingCosts === undefined && capacities === undefined;

/** The number of sites to open, or 0 for any. */
export function checkP({ p, objective, openingCosts }: Fields, sites: number): number {
  if (objective === 'cover' && p !== undefined)
    throw new InputError("the objective 'cover' finds how many sites to open, so it takes no p");
  const isFree = p === undefined && (objective === 'cover' || openingCosts !== undefined);
  return isFree ? 0 : checkInteger('p', p, 1, sites);
}

export function checkModel(problem: Fields, { sites, clients }: Size): Inputs {
  const objective = checkChoice('objective', problem.objective, OBJECTIVES) ?? 'median';
  const { openingCosts = objective === 'cover' ? 1 : undefined, capacities, loads, split = false } = problem;
  for (const key of ['openingCosts', 'capacities'])
    if (objective === 'center' && problem[key] !== undefined)
      throw new InputError(`the objective 'center' takes no ${key}`);
  if (typeof split !== 'boolean') throw new InputError(`split must be true or false, not ${quote(split)}`);
  if (capacities === undefined && (split || loads !== undefined))
    throw new InputError(`${split ? 'split needs' : 'loads need'} capacities`);

  const each = (name: string, value: unknown, count: number, what: string): Float64Array | undefined => {
    const [owner, mayBeInfinite] = [name === 'loads' ? 'client' : 'site', name === 'capacities'];
    return value === undefined
      ? undefined
      : checkAmounts(name, value, count, { what, owner, mayBeInfinite, mayBeOne: true });
  };
  return [
    [Field.Objective, OBJECTIVES.indexOf(objective)],
    [Field.OpeningCosts, each('openingCosts', openingCosts, sites, 'an opening cost')],
    [Field.Capacities, each('capacities', capacities, sites, 'a capacity')],
    [Field.Loads, each('loads', loads, clients, 'a load')],
    [Field.Split, Number(split)],
  ];
}
