import { IntList } from '../basics/int-list';
import { Random } from '../basics/random';
import { Floats } from '../native/memory';

/** Draws `wanted` times among items, in proportion to their mass. Lists those drawn, and how often each was. */
export function drawByMass(
  items: IntList,
  mass: Floats,
  wanted: f64,
  random: Random,
  times: Floats,
): IntList {
  const drawn = new IntList(items.size);
  let total: f64 = 0;
  for (let k = 0; k < items.size; k++) total += mass[items.items[k]];
  // One draw in each equal part, at a random place, so that no period in the order can fool it.
  let part: f64 = 0;
  let next = random.unit();
  let passed: f64 = 0;
  for (let k = 0; k < items.size; k++) {
    passed += (mass[items.items[k]] / total) * wanted;
    if (!(next < passed)) continue;
    times[drawn.size] = 0;
    for (; next < passed; next = ++part + random.unit()) times[drawn.size] += 1;
    drawn.push(items.items[k]);
  }
  return drawn;
}
