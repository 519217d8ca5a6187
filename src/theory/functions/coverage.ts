import { Sum } from '../../../assembly/basics/numbers';
import { checkAmounts } from '../check-input';
import type { Family } from '../comatroids/family';
import { type IndexLists, readIndexLists, transpose } from '../index-lists';
import { accumulate } from '../rounding';
import { fullSet } from '../sets';
import type { SetFunction } from '../types';
import { descendLazily, type ShrinkingSet } from './lazy-descent';
import { builtInFunction, type Descent, type LossRange } from './objective';

/**
 * The weight of the items that a set leaves uncovered. `items[k]` lists the items that element k covers.
 * Without `itemWeights`, every item that is listed weighs 1.
 */
export function coverageFunction(
  items: readonly ArrayLike<number>[],
  itemWeights?: ArrayLike<number>,
): SetFunction {
  const given = itemWeights === undefined ? undefined : checkAmounts('itemWeights', itemWeights);
  const lists = readIndexLists('items', items, given?.length);
  const weights = given ?? new Float64Array(lists.bound);
  if (!given) for (let k = 0; k < lists.entries.length; k++) weights[lists.entries[k]] = 1;
  const size = lists.count;
  const coverOf = (set: ArrayLike<number>): Cover => new Cover(lists, weights, set);

  const descend = (family: Family): Descent => {
    const cover = coverOf(fullSet(size));
    const start = cover.uncovered();
    const firstLosses = cover.losses.slice();
    const { removed, cheapest, losses } = descendLazily(firstLosses, cover, family);
    const curve = accumulate(start, losses, cover.uncovered());
    return { removed, curve, evaluations: size + 2 + cover.lossesRead, firstLosses, cheapest };
  };
  const lossRange = (): LossRange => {
    // Summed in the order of the items, as the first losses are, so that an additive function has s = 0.
    const last = new Float64Array(size);
    const { starts, entries } = transpose(lists);
    weights.forEach((weight, item) => {
      for (let k = starts[item]; k < starts[item + 1]; k++) last[entries[k]] += weight;
    });
    return { first: coverOf(fullSet(size)).losses, last };
  };
  return builtInFunction(
    { size, descend, lossRange },
    { value: (set) => coverOf(set).uncovered(), loss: (element, set) => coverOf(set).loss(element) },
  );
}

/** Which elements of a set cover each item, kept just well enough to know when one is the last. */
class Cover implements ShrinkingSet {
  lossesRead = 0;
  /** Only ever added to, so they cannot drift. */
  readonly losses: Float64Array;
  /** For each item, side by side: how many elements cover it, and the XOR of their indices. */
  private readonly coverers: Int32Array;

  constructor(
    private readonly lists: IndexLists,
    private readonly weights: Float64Array,
    set: ArrayLike<number>,
  ) {
    const { count, starts, entries } = lists;
    const coverers = new Int32Array(2 * weights.length);
    for (let member = 0; member < set.length; member++) {
      const element = set[member];
      for (let k = starts[element]; k < starts[element + 1]; k++) {
        coverers[2 * entries[k]]++;
        coverers[2 * entries[k] + 1] ^= element;
      }
    }
    this.coverers = coverers;
    this.losses = new Float64Array(count);
    for (let item = 0; item < weights.length; item++) this.chargeIfLast(item);
  }

  uncovered(): number {
    const sum = new Sum();
    for (let item = 0; item < this.weights.length; item++) {
      if (this.coverers[2 * item] === 0) sum.add(this.weights[item]);
    }
    return sum.value();
  }

  loss(element: number): number {
    this.lossesRead++;
    return this.losses[element];
  }

  remove(element: number): void {
    const { coverers } = this;
    const { starts, entries } = this.lists;
    for (let k = starts[element]; k < starts[element + 1]; k++) {
      coverers[2 * entries[k]]--;
      coverers[2 * entries[k] + 1] ^= element;
      this.chargeIfLast(entries[k]);
    }
  }

  private chargeIfLast(item: number): void {
    if (this.coverers[2 * item] === 1) this.losses[this.coverers[2 * item + 1]] += this.weights[item];
  }
}
