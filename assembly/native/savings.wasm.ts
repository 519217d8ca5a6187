import { Floats } from './memory';

/** Adds max(0, near - cost) to sums[at], and max(0, next - cost) to sums[at + 1], with no branch. */
// @inline
export function addSavings(sums: Floats, at: i32, near: f64, next: f64, cost: f64): void {
  const address = changetype<usize>(sums) + ((<usize>at) << 3);
  const gaps = f64x2.sub(f64x2.replace_lane(f64x2.splat(near), 1, next), f64x2.splat(cost));
  const savings = f64x2.pmax(f64x2.splat(0), gaps);
  v128.store(address, f64x2.add(v128.load(address), savings));
}

/** Moves the four pairs of sums from `at` into the first. */
// @inline
export function gatherSavings(sums: Floats, at: i32): void {
  const address = changetype<usize>(sums) + ((<usize>at) << 3);
  const low = f64x2.add(v128.load(address), v128.load(address, 16));
  v128.store(address, f64x2.add(low, f64x2.add(v128.load(address, 32), v128.load(address, 48))));
  v128.store(address, f64x2.splat(0), 16);
  v128.store(address, f64x2.splat(0), 32);
  v128.store(address, f64x2.splat(0), 48);
}
