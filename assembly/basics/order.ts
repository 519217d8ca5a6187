import { Floats, Ints } from '../native/memory';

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

/** Sorts items start..end-1 by ascending key. */
export function sortByKey(items: Ints, keys: Floats, start: i32, end: i32): void {
  if (end - start < 2) return;
  const middle = (start + end) >> 1;
  selectLeast(items, keys, start, end, middle);
  sortByKey(items, keys, start, middle);
  sortByKey(items, keys, middle + 1, end);
}

/** Puts a cost into the ascending places first..last, after any equal ones, over the one at `last`. */
export function insertSorted(costs: Floats, sites: Ints, first: i32, last: i32, cost: f64, site: i32): void {
  let at = last;
  for (; at > first && costs[at - 1] > cost; at--) {
    costs[at] = costs[at - 1];
    sites[at] = sites[at - 1];
  }
  costs[at] = cost;
  sites[at] = site;
}

/** A step that visits all of 0..count-1 and keeps successive visits far apart. */
export function scatteringStep(count: i32): i32 {
  // 5/8 - 1/128 is close to the golden ratio's 0.618.
  let step = (count >> 1) + (count >> 3) - (count >> 7);
  while (greatestCommonDivisor(step, count) > 1) step++;
  return step;
}

function greatestCommonDivisor(a: i32, b: i32): i32 {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
