// Distances between points of 16-bit coordinates, eight axes at a time. They are exact, so every engine agrees.
import { Ints, unclearedInts } from './memory';

export const MOST_COLUMNS = 1024;

/**
 * The key of two points is their Manhattan distance, or else their squared distance. Either is own[a] + own[b] less
 * twice a sum over the axes: of the lesser coordinate, or of the product. It must be below 2^31.
 */
export class Grid {
  /** By point: that sum, for the point and itself. */
  own: Ints;
  values: usize;

  /** `width` is a multiple of 8. */
  constructor(
    count: i32,
    public width: i32,
    public manhattan: boolean,
  ) {
    this.own = unclearedInts(count);
    this.values = changetype<usize>(unclearedInts(count * (width >> 1)));
  }
}

// @inline
export function setCoordinate(grid: Grid, at: i32, value: i32): void {
  store<i16>(grid.values + ((<usize>at) << 1), value);
}

// @inline
function added(manhattan: bool, sum: v128, a: v128, b: v128, ones: v128): v128 {
  return i32x4.add(sum, manhattan ? i32x4.dot_i16x8_s(i16x8.min_s(a, b), ones) : i32x4.dot_i16x8_s(a, b));
}

// @inline
function folded(a: v128, b: v128): v128 {
  return i32x4.add(v128.shuffle<i32>(a, b, 0, 4, 1, 5), v128.shuffle<i32>(a, b, 2, 6, 3, 7));
}

function storeKeys(into: usize, own: v128, a: v128, b: v128, c: v128, d: v128): void {
  const sums = folded(folded(a, c), folded(b, d));
  v128.store(into, i32x4.sub(own, i32x4.add(sums, sums)));
}

/** The keys of two rows against the columns picks[from..to-1]. The second row's start at MOST_COLUMNS. */
export function findKeys(
  rows: Grid,
  first: i32,
  second: i32,
  columns: Grid,
  picks: Ints,
  from: i32,
  to: i32,
  keys: Ints,
): void {
  const size = (<usize>rows.width) << 1;
  const a0 = rows.values + size * <usize>first;
  const a1 = rows.values + size * <usize>second;
  const ones = i16x8.splat(<i16>rows.manhattan);
  for (let k = from; k < to; k += 4) {
    const c0 = picks[k];
    const c1 = picks[min(k + 1, to - 1)];
    const c2 = picks[min(k + 2, to - 1)];
    const c3 = picks[min(k + 3, to - 1)];
    const b0 = columns.values + size * <usize>c0;
    const b1 = columns.values + size * <usize>c1;
    const b2 = columns.values + size * <usize>c2;
    const b3 = columns.values + size * <usize>c3;
    const own = i32x4(columns.own[c0], columns.own[c1], columns.own[c2], columns.own[c3]);
    const into = changetype<usize>(keys) + ((<usize>(k - from)) << 2);
    const firstOwn = i32x4.add(own, i32x4.splat(rows.own[first]));
    const secondOwn = i32x4.add(own, i32x4.splat(rows.own[second]));
    if (rows.manhattan) block(true, true, size, a0, a1, b0, b1, b2, b3, ones, firstOwn, secondOwn, into);
    else if (first === second)
      block(false, false, size, a0, a1, b0, b1, b2, b3, ones, firstOwn, secondOwn, into);
    else block(false, true, size, a0, a1, b0, b1, b2, b3, ones, firstOwn, secondOwn, into);
  }
}

// @inline
function block(
  manhattan: bool,
  both: bool,
  size: usize,
  a0: usize,
  a1: usize,
  b0: usize,
  b1: usize,
  b2: usize,
  b3: usize,
  ones: v128,
  firstOwn: v128,
  secondOwn: v128,
  into: usize,
): void {
  let s0 = i32x4.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  let at: usize = 0;
  do {
    const first = v128.load(a0 + at);
    const second = both ? v128.load(a1 + at) : first;
    let other = v128.load(b0 + at);
    s0 = added(manhattan, s0, first, other, ones);
    if (both) s4 = added(manhattan, s4, second, other, ones);
    other = v128.load(b1 + at);
    s1 = added(manhattan, s1, first, other, ones);
    if (both) s5 = added(manhattan, s5, second, other, ones);
    other = v128.load(b2 + at);
    s2 = added(manhattan, s2, first, other, ones);
    if (both) s6 = added(manhattan, s6, second, other, ones);
    other = v128.load(b3 + at);
    s3 = added(manhattan, s3, first, other, ones);
    if (both) s7 = added(manhattan, s7, second, other, ones);
    at += 16;
  } while (at < size);
  storeKeys(into, firstOwn, s0, s1, s2, s3);
  if (both) storeKeys(into + 4 * MOST_COLUMNS, secondOwn, s4, s5, s6, s7);
}

/** Lists each k below `count` for which keys[start + k] is below `limit` or below limits[k]. */
export function findKeysBelow(keys: Ints, start: i32, count: i32, limit: i32, limits: Ints, hits: Ints): i32 {
  let found = 0;
  for (let k = 0; k < count; k += 4) {
    const either = i32x4.max_s(i32x4.splat(limit), v128.load(changetype<usize>(limits) + ((<usize>k) << 2)));
    const four = v128.load(changetype<usize>(keys) + ((<usize>(start + k)) << 2));
    for (let mask = i32x4.bitmask(i32x4.lt_s(four, either)); mask; mask &= mask - 1)
      if (k + ctz(mask) < count) hits[found++] = k + ctz(mask);
  }
  return found;
}
