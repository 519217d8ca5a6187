import type { Floats } from './memory';

export function addSavings(sums: Floats, at: number, near: number, next: number, cost: number): void {
  if (cost >= next) return;
  sums[at + 1] += next - cost;
  if (cost < near) sums[at] += near - cost;
}
