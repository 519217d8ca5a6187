import { createRandom } from '../median/random';

/** Gives an integer of at least 0 and below `bound`. */
export type Draw = (bound: number) => number;

/** Its seed is fixed, so that every call of the library repeats exactly. */
export const seededDraw = (): Draw => createRandom(0);

export function shuffled(elements: readonly number[], draw: Draw): number[] {
  const order = elements.slice();
  for (let last = order.length - 1; last > 0; last--) {
    const chosen = draw(last + 1);
    const element = order[chosen];
    order[chosen] = order[last];
    order[last] = element;
  }
  return order;
}
