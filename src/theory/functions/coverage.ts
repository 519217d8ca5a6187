import { checkAmounts } from '../check-input';
import type { Family } from '../comatroids/family';
import { type IndexLists, readIndexLists } from '../index-lists';
import { accumulate, Sum } from '../rounding';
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
  if (!given) for (const item of lists.entries) weights[item] = 1;
  const size = lists.count;
  const coverOf = (set: ArrayLike<number>): Cover => new Cover(lists, weights, set);

  const descend = (family: Family): Descent => {
    const cover = coverOf(fullSet(size));
    const start = cover.uncovered();
    const firstLosses = cover.losses();
    const { removed, cheapest, losses } = descendLazily(firstLosses, cover, family);
    const curve = accumulate(start, losses, cover.uncovered());
    return { removed, curve, evaluations: cover.evaluations, firstLosses, cheapest };
  };
  const lossRange = (): LossRange => ({ first: coverOf(fullSet(size)).losses(), last: coverOf([]).losses() });
  return builtInFunction(
    { size, descend, lossRange },
    { value: (set) => coverOf(set).uncovered(), loss: (element, set) => coverOf(set).loss(element) },
  );
}

/** How many elements of a set cover each item. */
class Cover implements ShrinkingSet {
  evaluations = 0;
  private readonly coverers: Int32Array;

  constructor(
    private readonly lists: IndexLists,
    private readonly weights: Float64Array,
    set: ArrayLike<number>,
  ) {
    this.coverers = new Int32Array(weights.length);
    for (let k = 0; k < set.length; k++) this.count(set[k], 1);
  }

  uncovered(): number {
    this.evaluations++;
    const sum = new Sum();
    for (let item = 0; item < this.weights.length; item++) {
      if (this.coverers[item] === 0) sum.add(this.weights[item]);
    }
    return sum.total;
  }

  /** Summed afresh each time, so it cannot drift. In the empty set it is the loss of the element alone. */
  loss(element: number): number {
    const { starts, entries } = this.lists;
    this.evaluations++;
    let loss = 0;
    for (let k = starts[element]; k < starts[element + 1]; k++) {
      if (this.coverers[entries[k]] <= 1) loss += this.weights[entries[k]];
    }
    return loss;
  }

  losses(): Float64Array {
    return new Float64Array(this.lists.count).map((_, element) => this.loss(element));
  }

  remove(element: number): void {
    this.count(element, -1);
  }

  private count(element: number, change: number): void {
    const { starts, entries } = this.lists;
    for (let k = starts[element]; k < starts[element + 1]; k++) this.coverers[entries[k]] += change;
  }
}
