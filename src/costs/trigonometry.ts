// Engines differ in Math.sin and its kin, so these rest on + - × ÷ and square roots alone.
import { arcsine as arcsineFromZero } from '../../assembly/costs/points/arcsine';

/** The series of sin(x)/x (`parity` 1) or cos(x) (`parity` 0), for x within π/4 of 0. */
function series(x: number, parity: number): number {
  let tail = 1;
  for (let k = 18 + parity; k > 1; k -= 2) tail = 1 - ((x * x) / (k * (k - 1))) * tail;
  return tail;
}

function sineAfterQuarterTurns(x: number, turns: number): number {
  const value = turns & 1 ? series(x, 0) : x * series(x, 1);
  return turns & 2 ? -value : value;
}

export function cosine(radians: number): number {
  const turns = Math.round(radians / (Math.PI / 2));
  return sineAfterQuarterTurns(radians - turns * (Math.PI / 2), turns + 1);
}

/** Right angles come off exactly, so that the poles and the date line are single places. */
function sineOfDegrees(degrees: number, extraTurns: number): number {
  const angle = degrees % 360;
  const turns = Math.round(angle / 90);
  return sineAfterQuarterTurns((angle - 90 * turns) * (Math.PI / 180), turns + extraTurns);
}

export const arcsine = (x: number): number => (x < 0 ? -arcsineFromZero(-x) : arcsineFromZero(x));

/** Writes the point on the unit sphere at a longitude and latitude in degrees. */
export function placeOnSphere(longitude: number, latitude: number, into: Float64Array, at: number): void {
  const parallel = sineOfDegrees(latitude, 1);
  into[at] = parallel * sineOfDegrees(longitude, 1);
  into[at + 1] = parallel * sineOfDegrees(longitude, 0);
  into[at + 2] = sineOfDegrees(latitude, 0);
}
