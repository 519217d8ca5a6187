// Sums over the axes for one point against four at a time, so that the additions hide each other's latency.
import { Floats, Ints } from './memory';

export const PRODUCTS = 0;
export const GAPS = 1;
export const SQUARED_GAPS = 2;

// @inline
function term(kind: i32, a: v128, b: v128): v128 {
  if (kind === PRODUCTS) return f64x2.mul(a, b);
  const gap = f64x2.sub(a, b);
  return kind === GAPS ? f64x2.abs(gap) : f64x2.mul(gap, gap);
}

// @inline
function totals(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

// @inline
function sumFour(
  kind: i32,
  size: usize,
  a: usize,
  b0: usize,
  b1: usize,
  b2: usize,
  b3: usize,
  into: usize,
): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let at: usize = 0;
  do {
    const own = v128.load(a + at);
    s0 = f64x2.add(s0, term(kind, own, v128.load(b0 + at)));
    s1 = f64x2.add(s1, term(kind, own, v128.load(b1 + at)));
    s2 = f64x2.add(s2, term(kind, own, v128.load(b2 + at)));
    s3 = f64x2.add(s3, term(kind, own, v128.load(b3 + at)));
    at += 16;
  } while (at < size);
  v128.store(into, totals(s0, s1));
  v128.store(into, totals(s2, s3), 16);
}

/**
 * sums[k] gets a point of `these` against the point others[k] of `those`; it needs room for three more.
 * `dimensions` is even, and the even and the odd axes are summed apart.
 */
export function blockSums(
  kind: i32,
  dimensions: i32,
  these: Floats,
  point: i32,
  those: Floats,
  others: Ints,
  count: i32,
  sums: Floats,
): void {
  const size = (<usize>dimensions) << 3;
  const a = changetype<usize>(these) + size * <usize>point;
  for (let k = 0; k < count; k += 4) {
    const b0 = changetype<usize>(those) + size * <usize>others[k];
    const b1 = changetype<usize>(those) + size * <usize>others[min(k + 1, count - 1)];
    const b2 = changetype<usize>(those) + size * <usize>others[min(k + 2, count - 1)];
    const b3 = changetype<usize>(those) + size * <usize>others[min(k + 3, count - 1)];
    const into = changetype<usize>(sums) + ((<usize>k) << 3);
    if (kind === PRODUCTS) sumFour(PRODUCTS, size, a, b0, b1, b2, b3, into);
    else if (kind === GAPS) sumFour(GAPS, size, a, b0, b1, b2, b3, into);
    else sumFour(SQUARED_GAPS, size, a, b0, b1, b2, b3, into);
  }
}
