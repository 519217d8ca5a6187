import { type Ints, ints } from './memory';

export class Grid {
  readonly own: Ints;
  readonly values: Int16Array;

  constructor(
    count: number,
    readonly width: number,
    readonly manhattan: boolean,
  ) {
    this.own = ints(count);
    this.values = new Int16Array(ints((count * width) / 2).buffer);
  }
}

export function setCoordinate(grid: Grid, at: number, value: number): void {
  grid.values[at] = value;
}

const totals = new Int32Array(8);

function addProducts(
  width: number,
  these: Int16Array,
  a0: number,
  a1: number,
  those: Int16Array,
  b: Ints,
): void {
  const b0 = b[0];
  const b1 = b[1];
  const b2 = b[2];
  const b3 = b[3];
  let s0 = 0;
  let s1 = 0;
  let s2 = 0;
  let s3 = 0;
  let s4 = 0;
  let s5 = 0;
  let s6 = 0;
  let s7 = 0;
  for (let at = 0; at < width; at++) {
    const first = these[(a0 + at) | 0];
    const second = these[(a1 + at) | 0];
    let other = those[(b0 + at) | 0];
    s0 = (s0 + Math.imul(first, other)) | 0;
    s4 = (s4 + Math.imul(second, other)) | 0;
    other = those[(b1 + at) | 0];
    s1 = (s1 + Math.imul(first, other)) | 0;
    s5 = (s5 + Math.imul(second, other)) | 0;
    other = those[(b2 + at) | 0];
    s2 = (s2 + Math.imul(first, other)) | 0;
    s6 = (s6 + Math.imul(second, other)) | 0;
    other = those[(b3 + at) | 0];
    s3 = (s3 + Math.imul(first, other)) | 0;
    s7 = (s7 + Math.imul(second, other)) | 0;
  }
  totals[0] = s0;
  totals[1] = s1;
  totals[2] = s2;
  totals[3] = s3;
  totals[4] = s4;
  totals[5] = s5;
  totals[6] = s6;
  totals[7] = s7;
}

function addMinima(
  width: number,
  these: Int16Array,
  a0: number,
  a1: number,
  those: Int16Array,
  b: Ints,
): void {
  for (let k = 0; k < 4; k++) {
    const start = b[k];
    let first = 0;
    let second = 0;
    for (let at = 0; at < width; at++) {
      const other = those[(start + at) | 0];
      const firstGap = these[(a0 + at) | 0] - other;
      const secondGap = these[(a1 + at) | 0] - other;
      first = (first + other + (firstGap & (firstGap >> 31))) | 0;
      second = (second + other + (secondGap & (secondGap >> 31))) | 0;
    }
    totals[k] = first;
    totals[4 + k] = second;
  }
}

const starts = new Int32Array(4);

export function findKeys(
  rows: Grid,
  first: number,
  second: number,
  columns: Grid,
  picks: Ints,
  from: number,
  to: number,
  keys: Ints,
): void {
  const { width, values, own } = rows;
  const add = rows.manhattan ? addMinima : addProducts;
  for (let at = from; at < to; at += 4) {
    for (let k = 0; k < 4; k++) starts[k] = width * picks[Math.min(at + k, to - 1)];
    add(width, values, first * width, second * width, columns.values, starts);
    for (let k = 0; k < 4 && at + k < to; k++) {
      const other = columns.own[picks[at + k]];
      keys[at - from + k] = own[first] + other - 2 * totals[k];
      keys[MOST_COLUMNS + at - from + k] = own[second] + other - 2 * totals[4 + k];
    }
  }
}

export const MOST_COLUMNS = 1024;

export function findKeysBelow(
  keys: Ints,
  start: number,
  count: number,
  limit: number,
  limits: Ints,
  hits: Ints,
): number {
  let found = 0;
  for (let k = 0; k < count; k++)
    if (keys[start + k] < limit || keys[start + k] < limits[k]) hits[found++] = k;
  return found;
}
