import { copyFloats, copyInts, Floats, Ints, unclearedFloats, unclearedInts } from '../native/memory';

export const EMPTY = -1;

/** Many heaps of pairs in one pool, each known by its root (Sleator and Tarjan 1986). It grows, as a `Heap` does. */
export class SkewHeaps {
  /** By node. */
  key: Floats = unclearedFloats(0);
  first: Ints = unclearedInts(0);
  second: Ints = unclearedInts(0);
  private left: Ints = unclearedInts(0);
  private right: Ints = unclearedInts(0);
  private size: i32 = 0;
  private capacity: i32 = 0;

  /** Returns the new root. */
  push(root: i32, key: f64, first: i32, second: i32): i32 {
    const node = this.size++;
    if (node === this.capacity) {
      const capacity = 2 * node + 1024;
      this.capacity = capacity;
      this.key = copyFloats(unclearedFloats(capacity), this.key, node);
      this.first = copyInts(unclearedInts(capacity), this.first, node);
      this.second = copyInts(unclearedInts(capacity), this.second, node);
      this.left = copyInts(unclearedInts(capacity), this.left, node);
      this.right = copyInts(unclearedInts(capacity), this.right, node);
    }
    this.key[node] = key;
    this.first[node] = first;
    this.second[node] = second;
    this.left[node] = EMPTY;
    this.right[node] = EMPTY;
    return this.merge(root, node);
  }

  pop(root: i32): i32 {
    return this.merge(this.left[root], this.right[root]);
  }

  private merge(a: i32, b: i32): i32 {
    if (a === EMPTY || b === EMPTY) return a === EMPTY ? b : a;
    const root = this.key[b] < this.key[a] ? b : a;
    let other = a + b - root;
    for (let parent = root; other !== EMPTY; ) {
      const right = this.right[parent];
      const child = right === EMPTY || this.key[other] < this.key[right] ? other : right;
      this.right[parent] = this.left[parent];
      this.left[parent] = child;
      other += right - child;
      parent = child;
    }
    return root;
  }
}
