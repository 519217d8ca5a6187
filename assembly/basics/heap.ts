import { copyFloats, Floats, unclearedFloats } from '../native/memory';

/** A binary heap of items by key, then by rank. It grows, so it must not outlive a release of memory within its use. */
export class Heap {
  size: i32 = 0;
  // What `pop` took.
  key: f64 = 0.5;
  rank: i32 = 0;
  item: i32 = 0;
  private capacity: i32 = 64;
  /** Key, rank and item side by side, so that an entry costs one cache line. */
  private entries: Floats = unclearedFloats(3 * 64);

  get leastKey(): f64 {
    return this.size > 0 ? this.entries[0] : Infinity;
  }

  push(key: f64, rank: i32, item: i32): void {
    if (this.size === this.capacity) {
      this.capacity *= 2;
      this.entries = copyFloats(unclearedFloats(3 * this.capacity), this.entries, 3 * this.size);
    }
    this.raise(this.size++, key, rank, item);
  }

  /** Moves the hole at the top down to a leaf, and raises the last entry from there: it rarely gets far. */
  pop(): void {
    const entries = this.entries;
    this.key = entries[0];
    this.rank = (entries[1] as i32) | 0;
    this.item = (entries[2] as i32) | 0;
    const size = --this.size;
    let hole = 0;
    for (let child = 1; child < size; child = 2 * hole + 1) {
      const at = entries[3 * child + 3] === entries[3 * child] ? 3 * child + 1 : 3 * child;
      child += entries[at + 3] < entries[at] ? 1 : 0;
      entries[3 * hole] = entries[3 * child];
      entries[3 * hole + 1] = entries[3 * child + 1];
      entries[3 * hole + 2] = entries[3 * child + 2];
      hole = child;
    }
    if (hole < size) this.raise(hole, entries[3 * size], entries[3 * size + 1], entries[3 * size + 2]);
  }

  private raise(from: i32, key: f64, rank: f64, item: f64): void {
    const entries = this.entries;
    let hole = from;
    while (hole > 0) {
      const parent = (hole - 1) >> 1;
      const parentKey = entries[3 * parent];
      if (parentKey < key || (parentKey === key && entries[3 * parent + 1] <= rank)) break;
      entries[3 * hole] = parentKey;
      entries[3 * hole + 1] = entries[3 * parent + 1];
      entries[3 * hole + 2] = entries[3 * parent + 2];
      hole = parent;
    }
    entries[3 * hole] = key;
    entries[3 * hole + 1] = rank;
    entries[3 * hole + 2] = item;
  }
}
