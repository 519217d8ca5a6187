import type { Floats, Ints } from './memory';

export const PRODUCTS = 0;
export const GAPS = 1;
export const SQUARED_GAPS = 2;

function term(kind: number, a: number, b: number): number {
  if (kind === PRODUCTS) return a * b;
  return kind === GAPS ? Math.abs(a - b) : (a - b) * (a - b);
}

export function blockSums(
  kind: number,
  dimensions: number,
  pair: Floats,
  four: Floats,
  picks: Ints,
  sums: Floats,
): void {
  const first = picks[0] * dimensions;
  const second = picks[1] * dimensions;
  for (let k = 0; k < 4; k++) {
    const other = picks[2 + k] * dimensions;
    let firstEven = 0;
    let firstOdd = 0;
    let secondEven = 0;
    let secondOdd = 0;
    for (let axis = 0; axis < dimensions; axis += 2) {
      const even = four[other + axis];
      const odd = four[other + axis + 1];
      firstEven += term(kind, pair[first + axis], even);
      firstOdd += term(kind, pair[first + axis + 1], odd);
      secondEven += term(kind, pair[second + axis], even);
      secondOdd += term(kind, pair[second + axis + 1], odd);
    }
    sums[k] = firstEven + firstOdd;
    sums[4 + k] = secondEven + secondOdd;
  }
}
