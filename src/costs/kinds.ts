import { checkChoice, type Fields, isList } from '../checks';
import { InputError, quote } from '../input-error';
import type { CheckedCosts } from './checked';
import { checkGraph } from './graph';
import { checkCondensed, checkMatrix, checkNested } from './matrix/check';
import { checkPairs } from './pairs';
import { checkPoints } from './points/check';

const CHECKS = {
  matrix: checkMatrix,
  condensed: checkCondensed,
  points: checkPoints,
  pairs: checkPairs,
  graph: checkGraph,
};

/** `mayGroup` says that the job takes many points in groups, and so can take more of them. */
export function checkCosts(costs: unknown, mayGroup: boolean): CheckedCosts {
  if (ArrayBuffer.isView(costs)) {
    throw new InputError(
      "costs is a flat array, which needs its shape: { type: 'matrix', data, sites, clients }",
    );
  }
  if (typeof costs !== 'object' || costs === null) {
    throw new InputError(`costs must be an array of rows or an object with a type, not ${quote(costs)}`);
  }
  if (!('type' in costs) && isList(costs)) return checkNested(costs);
  const types = Object.keys(CHECKS) as (keyof typeof CHECKS)[];
  const type = checkChoice('costs.type', (costs as Fields).type, types);
  if (type === undefined)
    throw new InputError(`costs.type is missing: it must be one of ${types.map(quote).join(', ')}`);
  return CHECKS[type](costs, mayGroup);
}
