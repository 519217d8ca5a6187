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
  these: Floats,
  point: number,
  those: Floats,
  others: Ints,
  count: number,
  sums: Floats,
): void {
  const start = point * dimensions;
  for (let k = 0; k < count; k += 2) {
    const first = others[k] * dimensions;
    const second = others[Math.min(k + 1, count - 1)] * dimensions;
    let firstEven = 0;
    let firstOdd = 0;
    let secondEven = 0;
    let secondOdd = 0;
    for (let axis = 0; axis < dimensions; axis += 2) {
      const even = these[start + axis];
      const odd = these[start + axis + 1];
      firstEven += term(kind, even, those[first + axis]);
      firstOdd += term(kind, odd, those[first + axis + 1]);
      secondEven += term(kind, even, those[second + axis]);
      secondOdd += term(kind, odd, those[second + axis + 1]);
    }
    sums[k] = firstEven + firstOdd;
    sums[k + 1] = secondEven + secondOdd;
  }
}
