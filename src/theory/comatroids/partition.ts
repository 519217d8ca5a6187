import { InputError } from '../../input-error';
import { checkInteger, checkList, checkRecord, checkSet, MAX_SIZE } from '../check-input';
import type { Comatroid } from '../types';
import { builtInComatroid, countSteps, type TryStep } from './family';

/** Keeps at least `min` elements of each group. Groups are disjoint, and an element in none is free to go. */
export function partitionComatroid(
  size: number,
  groups: readonly { elements: ArrayLike<number>; min: number }[],
): Comatroid {
  checkInteger('size', size, MAX_SIZE);
  // The free elements form one more group, of which none need stay.
  const free = checkList('groups', groups).length;
  const groupOf = new Int32Array(size).fill(free);
  const needed = new Int32Array(free + 1);
  const spare = new Int32Array(free + 1);
  spare[free] = size;
  for (let group = 0; group < free; group++) {
    const name = `groups[${group}]`;
    const fields = checkRecord(name, groups[group], ['elements', 'min']);
    const elements = checkSet(`${name}.elements`, fields.elements, size);
    for (const element of elements) {
      if (groupOf[element] !== free) {
        throw new InputError(
          `Element ${element} is in groups[${groupOf[element]}] and in ${name}; groups must be disjoint`,
        );
      }
      groupOf[element] = group;
    }
    needed[group] = checkInteger(`${name}.min`, fields.min, elements.length);
    spare[group] = elements.length - needed[group];
  }

  const girth = needed.reduce((sum, min) => sum + min, 0);
  const allow = (steps: Int32Array): TryStep => {
    const left = steps.slice();
    return (element) => left[groupOf[element]]-- > 0;
  };
  return builtInComatroid(
    { size, girth, shrink: () => allow(spare), grow: () => allow(needed) },
    (set) => countSteps(allow(needed), set) === girth,
  );
}
