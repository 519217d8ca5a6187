import type { Floats, Ints } from './memory';

export type WindowValues = Float32Array | Float64Array;

export class Window {
  readonly values: WindowValues;
  readonly limits: Float64Array;

  constructor(length: number, clients: number, wide: boolean) {
    this.values = wide ? new Float64Array(length) : new Float32Array(length);
    this.limits = new Float64Array(clients);
  }
}

export const valueAt = (window: Window, position: number): number => window.values[position];

export function setValue(window: Window, position: number, value: number): void {
  window.values[position] = value;
}

export function copyValues(from: Window, start: number, count: number, into: Window): void {
  into.values.set(from.values.subarray(start, start + count));
}

export function setLimit(window: Window, client: number, limit: number): void {
  window.limits[client] = limit;
}

export function findBelowLimits(
  window: Window,
  start: number,
  count: number,
  firstClient: number,
  hits: Ints,
): number {
  const { values, limits } = window;
  let found = 0;
  for (let k = 0; k < count; k++) if (!(values[start + k] >= limits[firstClient + k])) hits[found++] = k;
  return found;
}

export function findBelow(
  { values }: Window,
  start: number,
  count: number,
  limit: number,
  hits: Ints,
): number {
  let found = 0;
  for (let k = 0; k < count; k++) if (!(values[start + k] >= limit)) hits[found++] = k;
  return found;
}

export function strideMinima({ values }: Window, start: number, count: number, minima: Floats): void {
  minima.fill(Infinity);
  for (let k = 0; k < (count & ~31); k++) {
    if (values[start + k] < minima[k & 31]) minima[k & 31] = values[start + k];
  }
}

export function areFiniteCosts({ values }: Window, start: number, count: number): boolean {
  for (let k = start; k < start + count; k++) if (!(values[k] >= 0 && values[k] < Infinity)) return false;
  return true;
}

export function gatherValues({ values }: Window, start: number, positions: Ints, count: number): void {
  for (let k = 0; k < count; k++) values[k] = values[start + positions[k]];
}
