import { Floats, Ints } from 'native/memory';

/** Quickselect: rearranges items start..end-1 so that none before `split` has a greater key than any from there on. */
export function selectLeast(items: Ints, keys: Floats, start: i32, end: i32, split: i32): void {
  if (split <= start || split >= end) return;
  let low = start;
  let high = end - 1;
  while (low < high) {
    // Keys change little between calls, so the item at the split is a good pivot.
    const pivot = keys[items[split]];
    let left = low;
    let right = high;
    while (left <= right) {
      while (keys[items[left]] < pivot) left++;
      while (keys[items[right]] > pivot) right--;
      if (left > right) break;
      const held = items[left];
      items[left++] = items[right];
      items[right--] = held;
    }
    if (right < split) low = left;
    if (split < left) high = right;
  }
}
