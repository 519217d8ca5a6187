import { Floats, Ints } from './memory';

/**
 * Puts a cost and its site into the eight ascending ones at `start`, after any equal ones, and drops the last.
 * Sweeps insert at unpredictable places, so this takes no branch.
 */
// @inline
export function insertAmongEight(costs: Floats, sites: Ints, start: i32, cost: f64, site: i32): void {
  const costsAt = changetype<usize>(costs) + ((<usize>start) << 3);
  const sitesAt = changetype<usize>(sites) + ((<usize>start) << 2);
  const added = f64x2.splat(cost);
  const a = v128.load(costsAt);
  const b = v128.load(costsAt, 16);
  const c = v128.load(costsAt, 32);
  const d = v128.load(costsAt, 48);
  v128.store(costsAt, f64x2.pmin(a, f64x2.pmax(added, v128.shuffle<f64>(added, a, 1, 2))));
  v128.store(costsAt, f64x2.pmin(b, f64x2.pmax(added, v128.shuffle<f64>(a, b, 1, 2))), 16);
  v128.store(costsAt, f64x2.pmin(c, f64x2.pmax(added, v128.shuffle<f64>(b, c, 1, 2))), 32);
  v128.store(costsAt, f64x2.pmin(d, f64x2.pmax(added, v128.shuffle<f64>(c, d, 1, 2))), 48);

  // A lane that gives way takes its predecessor if that gives way too, and else the new site.
  const lowMoves = i16x8.narrow_i32x4_s(f64x2.lt(added, a), f64x2.lt(added, b));
  const highMoves = i16x8.narrow_i32x4_s(f64x2.lt(added, c), f64x2.lt(added, d));
  const low = v128.load(sitesAt);
  const high = v128.load(sitesAt, 16);
  const fresh = i32x4.splat(site);
  const lowGives = v128.bitselect(low, fresh, lowMoves);
  const highGives = v128.bitselect(high, fresh, highMoves);
  v128.store(sitesAt, v128.bitselect(v128.shuffle<i32>(fresh, lowGives, 3, 4, 5, 6), low, lowMoves));
  v128.store(
    sitesAt,
    v128.bitselect(v128.shuffle<i32>(lowGives, highGives, 3, 4, 5, 6), high, highMoves),
    16,
  );
}
