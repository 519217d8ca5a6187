import { Bytes, copyInts, Ints, markMemory, releaseMemory, unclearedInts } from '../native/memory';
import { scatteringStep } from './order';

/** Sites or clients, up to a fixed number of them. */
export class IntList {
  items: Ints;
  size: i32 = 0;

  constructor(capacity: i32) {
    this.items = unclearedInts(capacity);
  }

  // @inline
  push(item: i32): void {
    this.items[this.size] = item;
    this.size++;
  }

  /** Takes the first `count` of another list's items. */
  copyFirst(other: IntList, count: i32): IntList {
    this.size = count < other.size ? count : other.size;
    copyInts(this.items, other.items, this.size);
    return this;
  }

  copy(other: IntList): IntList {
    return this.copyFirst(other, other.size);
  }

  /** Becomes the ascending list of those below `count` that are marked. */
  collect(marks: Bytes, count: i32): IntList {
    this.size = 0;
    for (let item = 0; item < count; item++) if (marks[item] !== 0) this.push(item);
    return this;
  }

  mark(marks: Bytes): Bytes {
    for (let k = 0; k < this.size; k++) marks[this.items[k]] = 1;
    return marks;
  }

  keepMarked(marks: Bytes): void {
    const items = this.items;
    let size = 0;
    for (let k = 0; k < this.size; k++) {
      items[size] = items[k];
      size += marks[items[k]];
    }
    this.size = size;
  }

  /** Where an item stands in an ascending list that holds it. */
  placeOf(item: i32): i32 {
    let low = 0;
    for (let high = this.size - 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.items[middle] < item) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  equals(other: IntList): boolean {
    for (let k = 0; k < this.size && k < other.size; k++) if (this.items[k] !== other.items[k]) return false;
    return this.size === other.size;
  }

  /** The same items, in an order in which any first few are spread over the whole list. */
  scattered(): IntList {
    const list = new IntList(this.size);
    const step = scatteringStep(this.size);
    for (
      let at = this.size >> 1;
      list.size < this.size;
      at += at + step < this.size ? step : step - this.size
    )
      list.push(this.items[at]);
    return list;
  }

  /** Ascending, by merging. */
  sort(): IntList {
    const mark = markMemory();
    const items = this.items;
    const runs = unclearedInts(this.size);
    for (let width = 1; width < this.size; width *= 2) {
      copyInts(runs, items, this.size);
      for (let start = 0; start + width < this.size; start += 2 * width) {
        const middle = start + width;
        const end = middle + width < this.size ? middle + width : this.size;
        for (let at = start, left = start, right = middle; left < middle; at++)
          items[at] = right < end && runs[right] < runs[left] ? runs[right++] : runs[left++];
      }
    }
    releaseMemory(mark);
    return this;
  }
}

/** The list 0, 1, …, count - 1. */
export function range(count: i32): IntList {
  const list = new IntList(count);
  for (let item = 0; item < count; item++) list.push(item);
  return list;
}

/** The ascending list of those below `count` that are marked, with no room for more. */
export function marked(marks: Bytes, count: i32): IntList {
  let size = 0;
  for (let item = 0; item < count; item++) size += marks[item];
  return new IntList(size).collect(marks, count);
}
