// Vectorized scans of the window through which the caller's matrix streams.
import { Floats, Ints } from './memory';
import { reserve } from './runtime.wasm';

export type WindowValues = usize;

/** Scans go by blocks of this many costs, and may read that far past the end. */
const BLOCK = 32;

export class Window {
  values: usize;
  /** One for each client, as narrow as the values. */
  limits: usize;
  /** The blocks with a hit: a position and a bit mask each. */
  blocks: usize;

  constructor(
    length: i32,
    clients: i32,
    public wide: bool,
  ) {
    const shift: u64 = wide ? 3 : 2;
    this.values = (reserve(((<u64>(length + 2 * BLOCK)) << shift) + 64, true) + 63) & ~63;
    this.limits = (reserve(((<u64>(clients + BLOCK)) << shift) + 64, true) + 63) & ~63;
    this.blocks = reserve((<u64>(length / BLOCK + 2)) << 3, false);
  }
}

// @inline
export function valueAt(window: Window, position: i32): f64 {
  if (window.wide) return load<f64>(window.values + ((<usize>position) << 3));
  return load<f32>(window.values + ((<usize>position) << 2));
}

// @inline
export function setValue(window: Window, position: i32, value: f64): void {
  if (window.wide) store<f64>(window.values + ((<usize>position) << 3), value);
  else store<f32>(window.values + ((<usize>position) << 2), <f32>value);
}

/** Between windows that are equally wide. */
export function copyValues(from: Window, start: i32, count: i32, into: Window): void {
  const shift: usize = from.wide ? 3 : 2;
  memory.copy(into.values, from.values + ((<usize>start) << shift), (<usize>count) << shift);
}

// @inline
export function setLimit(window: Window, client: i32, limit: f64): void {
  if (window.wide) store<f64>(window.limits + ((<usize>client) << 3), limit);
  else {
    // Rounding up lets a few extra costs through; rounding down would lose some.
    const narrow = <f32>limit;
    store<i32>(window.limits + ((<usize>client) << 2), reinterpret<i32>(narrow) + i32(narrow < limit));
  }
}

/** Bit k is set if the k-th of 16 values is below its limit or NaN. Constant offsets save an addition for each load. */
// @inline
function hitMask<T>(values: usize, limits: usize): i32 {
  let a = v128.ge<T>(v128.load(values), v128.load(limits));
  let b = v128.ge<T>(v128.load(values, 16), v128.load(limits, 16));
  let c = v128.ge<T>(v128.load(values, 32), v128.load(limits, 32));
  let d = v128.ge<T>(v128.load(values, 48), v128.load(limits, 48));
  if (sizeof<T>() === 8) {
    a = i16x8.narrow_i32x4_s(a, b);
    b = i16x8.narrow_i32x4_s(c, d);
    c = i16x8.narrow_i32x4_s(
      v128.ge<T>(v128.load(values, 64), v128.load(limits, 64)),
      v128.ge<T>(v128.load(values, 80), v128.load(limits, 80)),
    );
    d = i16x8.narrow_i32x4_s(
      v128.ge<T>(v128.load(values, 96), v128.load(limits, 96)),
      v128.ge<T>(v128.load(values, 112), v128.load(limits, 112)),
    );
  }
  return i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.narrow_i32x4_s(a, b), i16x8.narrow_i32x4_s(c, d))) ^ 0xffff;
}

/** Notes each block that has a hit, with no branch to mispredict, and returns where the notes end. */
// @inline
function noteBlocks<T>(window: Window, start: i32, count: i32, limitsStart: usize, advance: bool): usize {
  const half: usize = 16 * sizeof<T>();
  const limitStep: usize = advance ? 2 * half : 0;
  let values = window.values + <usize>start * sizeof<T>();
  let limits = limitsStart;
  let end = window.blocks;
  for (let position = 0; position < count; position += BLOCK) {
    const mask = hitMask<T>(values, limits) | (hitMask<T>(values + half, limits + half) << 16);
    store<i32>(end, position);
    store<i32>(end, mask, 4);
    end += (<usize>(mask !== 0)) << 3;
    values += 2 * half;
    limits += limitStep;
  }
  return end;
}

/** Unless the limits `advance`, one block of them serves all values. */
function scan(window: Window, start: i32, count: i32, limits: usize, advance: bool, hits: Ints): i32 {
  const end = window.wide
    ? noteBlocks<f64>(window, start, count, limits, advance)
    : noteBlocks<f32>(window, start, count, limits, advance);
  let found = 0;
  for (let block = window.blocks; block < end; block += 8) {
    const position = load<i32>(block);
    let mask = load<i32>(block, 4);
    // Two at a time, since most blocks have one hit or two. A second that is not there is overwritten.
    do {
      hits[found++] = position + ctz(mask);
      mask &= mask - 1;
      hits[found] = position + ctz(mask);
      found += i32(mask !== 0);
      mask &= mask - 1;
    } while (mask !== 0);
  }
  while (found > 0 && hits[found - 1] >= count) found--;
  return found;
}

/** Lists, counted from `start`, the values that are below their client's limit or NaN. */
export function findBelowLimits(window: Window, start: i32, count: i32, firstClient: i32, hits: Ints): i32 {
  return scan(window, start, count, window.limits + <usize>firstClient * (window.wide ? 8 : 4), true, hits);
}

/** Lists the values that are below `limit`, which is one of them or Infinity, or NaN. */
export function findBelow(window: Window, start: i32, count: i32, limit: f64, hits: Ints): i32 {
  const limits = memory.data(8 * BLOCK, 16);
  const vector = window.wide ? f64x2.splat(limit) : f32x4.splat(<f32>limit);
  for (let offset: usize = 0; offset < 8 * BLOCK; offset += 16) v128.store(limits + offset, vector);
  return scan(window, start, count, limits, false, hits);
}

/** The least of every 32nd value, from each of 32 offsets, over the whole rounds of 32. */
// @inline
function minimaOf<T>(window: Window, start: i32, count: i32, minima: Floats): void {
  const lanes = <i32>(16 / sizeof<T>());
  const spill = memory.data(64, 16);
  const end = window.values + <usize>(start + (count & ~31)) * sizeof<T>();
  for (let offset = 0; offset < 32; offset += 4 * lanes) {
    let a = v128.splat<T>(<T>Infinity);
    let b = a;
    let c = a;
    let d = a;
    for (let at = window.values + <usize>(start + offset) * sizeof<T>(); at < end; at += 32 * sizeof<T>()) {
      a = v128.pmin<T>(a, v128.load(at));
      b = v128.pmin<T>(b, v128.load(at, 16));
      c = v128.pmin<T>(c, v128.load(at, 32));
      d = v128.pmin<T>(d, v128.load(at, 48));
    }
    v128.store(spill, a);
    v128.store(spill, b, 16);
    v128.store(spill, c, 32);
    v128.store(spill, d, 48);
    for (let k = 0; k < 4 * lanes; k++) minima[offset + k] = load<T>(spill + <usize>k * sizeof<T>());
  }
}

export function strideMinima(window: Window, start: i32, count: i32, minima: Floats): void {
  if (window.wide) minimaOf<f64>(window, start, count, minima);
  else minimaOf<f32>(window, start, count, minima);
}

// @inline
function areFinite<T>(window: Window, start: i32, end: i32): bool {
  const lanes = <i32>(16 / sizeof<T>());
  const zero = v128.splat<T>(0);
  const infinity = v128.splat<T>(<T>Infinity);
  let good = i32x4.splat(-1);
  let position = start;
  for (; position + lanes <= end; position += lanes) {
    const values = v128.load(window.values + <usize>position * sizeof<T>());
    good = v128.and(good, v128.and(v128.ge<T>(values, zero), v128.lt<T>(values, infinity)));
  }
  for (; position < end; position++) {
    if (!(valueAt(window, position) >= 0 && valueAt(window, position) < Infinity)) return false;
  }
  return i32x4.all_true(good);
}

/** Whether these values are all finite and at least 0. */
export function areFiniteCosts(window: Window, start: i32, count: i32): bool {
  return window.wide
    ? areFinite<f64>(window, start, start + count)
    : areFinite<f32>(window, start, start + count);
}

/** Moves the values at some ascending positions, counted from `start`, to the window's front. */
export function gatherValues(window: Window, start: i32, positions: Ints, count: i32): void {
  const values = window.values;
  for (let k = 0; k < count; k++) {
    const from = <usize>(start + positions[k]);
    if (window.wide) store<f64>(values + ((<usize>k) << 3), load<f64>(values + (from << 3)));
    else store<f32>(values + ((<usize>k) << 2), load<f32>(values + (from << 2)));
  }
}
