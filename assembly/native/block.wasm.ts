// Sums over the axes for two points against four, so that each loaded pair of coordinates is used several times.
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
function total(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

// @inline
function sumsUnder(kind: i32, dimensions: i32, pair: Floats, four: Floats, picks: Ints, sums: Floats): void {
  const size = (<usize>dimensions) << 3;
  const a0 = changetype<usize>(pair) + size * <usize>picks[0];
  const a1 = changetype<usize>(pair) + size * <usize>picks[1];
  const b0 = changetype<usize>(four) + size * <usize>picks[2];
  const b1 = changetype<usize>(four) + size * <usize>picks[3];
  const b2 = changetype<usize>(four) + size * <usize>picks[4];
  const b3 = changetype<usize>(four) + size * <usize>picks[5];
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  let s4 = s0;
  let s5 = s0;
  let s6 = s0;
  let s7 = s0;
  for (let at: usize = 0; at < size; at += 16) {
    const first = v128.load(a0 + at);
    const second = v128.load(a1 + at);
    let other = v128.load(b0 + at);
    s0 = f64x2.add(s0, term(kind, first, other));
    s4 = f64x2.add(s4, term(kind, second, other));
    other = v128.load(b1 + at);
    s1 = f64x2.add(s1, term(kind, first, other));
    s5 = f64x2.add(s5, term(kind, second, other));
    other = v128.load(b2 + at);
    s2 = f64x2.add(s2, term(kind, first, other));
    s6 = f64x2.add(s6, term(kind, second, other));
    other = v128.load(b3 + at);
    s3 = f64x2.add(s3, term(kind, first, other));
    s7 = f64x2.add(s7, term(kind, second, other));
  }
  sums[0] = total(s0);
  sums[1] = total(s1);
  sums[2] = total(s2);
  sums[3] = total(s3);
  sums[4] = total(s4);
  sums[5] = total(s5);
  sums[6] = total(s6);
  sums[7] = total(s7);
}

/**
 * `picks` names two points of `pair` and four of `four`; sums[4i + j] gets the i-th against the j-th.
 * `dimensions` is even, and the even and the odd axes are summed apart.
 */
export function blockSums(
  kind: i32,
  dimensions: i32,
  pair: Floats,
  four: Floats,
  picks: Ints,
  sums: Floats,
): void {
  if (kind === PRODUCTS) sumsUnder(PRODUCTS, dimensions, pair, four, picks, sums);
  else if (kind === GAPS) sumsUnder(GAPS, dimensions, pair, four, picks, sums);
  else sumsUnder(SQUARED_GAPS, dimensions, pair, four, picks, sums);
}
