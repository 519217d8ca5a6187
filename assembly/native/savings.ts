import type { Floats } from './memory';

export function addSavings(sums: Floats, at: number, near: number, next: number, cost: number): void {
  if (cost >= next) return;
  sums[at + 1] += next - cost;
  if (cost < near) sums[at] += near - cost;
}

export function gatherSavings(sums: Floats, start: number): void {
  for (let at = start; at < start + 2; at++) {
    sums[at] = sums[at] + sums[at + 2] + (sums[at + 4] + sums[at + 6]);
    sums[at + 2] = sums[at + 4] = sums[at + 6] = 0;
  }
}
