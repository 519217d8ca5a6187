import { checkInteger, MAX_SIZE } from '../check-input';
import { readIndexLists, transpose } from '../index-lists';
import { fullSet } from '../sets';
import type { Comatroid } from '../types';
import { builtInComatroid, countSteps, type TryStep } from './family';
import { Matching } from './matching';

/**
 * Keeps a distinct element for as many roles as all the elements can fill at once. `roles[k]` lists the
 * elements that can fill role k.
 */
export function transversalComatroid(size: number, roles: readonly ArrayLike<number>[]): Comatroid {
  checkInteger('size', size, MAX_SIZE);
  const elementsOfRole = readIndexLists('roles', roles, size);
  const rolesOfElement = transpose(elementsOfRole);
  const grow = (): TryStep => {
    const matching = new Matching(rolesOfElement);
    return (element) => matching.tryMatch(element);
  };
  const shrink = (): TryStep => {
    const matching = new Matching(elementsOfRole);
    for (let role = 0; role < elementsOfRole.count; role++) matching.tryMatch(role);
    return (element) => matching.tryWithdraw(element);
  };
  const girth = countSteps(grow(), fullSet(size));
  return builtInComatroid({ size, girth, shrink, grow }, (set) => countSteps(grow(), set) === girth);
}
