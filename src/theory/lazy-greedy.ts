export interface GreedyRule {
  /** An element's key now. It may only grow as elements are taken. */
  keyOf(element: number): number;
  /** Takes the element if it can. One that is refused is not offered again. */
  tryTake(element: number, key: number): boolean;
}

/**
 * Takes the element of least key again and again, the lowest index on a tie, up to `limit` of them. An old
 * key is a lower bound, so only the least is ever computed anew. `order` sorts the elements by `firstKeys`.
 */
export function lazyGreedy(
  firstKeys: Float64Array,
  order: Int32Array,
  limit: number,
  rule: GreedyRule,
): Int32Array {
  const grown = new Heap(order.length);
  const computedAt = new Int32Array(order.length);
  const taken = new Int32Array(limit);
  let count = 0;
  let next = 0;
  const isWaitingBefore = (key: number, element: number): boolean =>
    grown.hasBefore(key, element) ||
    (next < order.length && precedes(firstKeys[order[next]], order[next], key, element));

  while (count < limit && (next < order.length || grown.length > 0)) {
    const fromHeap = next === order.length || grown.hasBefore(firstKeys[order[next]], order[next]);
    let key = fromHeap ? grown.leastKey : firstKeys[order[next]];
    const element = fromHeap ? grown.pop() : order[next++];
    if (computedAt[element] !== count) {
      computedAt[element] = count;
      key = rule.keyOf(element);
      if (isWaitingBefore(key, element)) {
        grown.push(key, element);
        continue;
      }
    }
    if (rule.tryTake(element, key)) taken[count++] = element;
  }
  return taken.slice(0, count);
}

function precedes(key: number, element: number, otherKey: number, other: number): boolean {
  return key < otherKey || (key === otherKey && element < other);
}

class Heap {
  length = 0;
  private readonly keys: Float64Array;
  private readonly elements: Int32Array;

  constructor(capacity: number) {
    this.keys = new Float64Array(capacity);
    this.elements = new Int32Array(capacity);
  }

  get leastKey(): number {
    return this.keys[0];
  }

  hasBefore(key: number, element: number): boolean {
    return this.length > 0 && precedes(this.keys[0], this.elements[0], key, element);
  }

  push(key: number, element: number): void {
    this.rise(this.length++, key, element);
  }

  pop(): number {
    const { keys, elements } = this;
    const least = elements[0];
    const last = --this.length;
    let hole = 0;
    for (let child = 1; child < last; child = 2 * hole + 1) {
      // Which child is less is a coin toss, so this is arithmetic and not a branch.
      const sibling = Math.min(child + 1, last - 1);
      child +=
        +(keys[sibling] < keys[child]) |
        (+(keys[sibling] === keys[child]) & +(elements[sibling] < elements[child]));
      keys[hole] = keys[child];
      elements[hole] = elements[child];
      hole = child;
    }
    this.rise(hole, keys[last], elements[last]);
    return least;
  }

  private rise(start: number, key: number, element: number): void {
    const { keys, elements } = this;
    let hole = start;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      if (!precedes(key, element, keys[parent], elements[parent])) break;
      keys[hole] = keys[parent];
      elements[hole] = elements[parent];
      hole = parent;
    }
    keys[hole] = key;
    elements[hole] = element;
  }
}
