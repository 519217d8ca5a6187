// An instance runs one job at a time, so its imports are that job's host. Each gets an unused `this` first.
import { Handle } from './handle';
import { Floats, Ints } from './memory';
import { WindowValues } from './window';

// @unmanaged
// @final
export declare class Host {
  number(field: i32): f64;
  length(field: i32): i32;
  readInts(field: i32, into: Ints): void;
  readFloats(field: i32, into: Floats): void;
  writeNumber(field: i32, value: f64): void;
  writeInts(field: i32, from: Ints, count: i32): void;
  writeFloats(field: i32, from: Floats, count: i32): void;
  copyLine(line: i32, from: i32, count: i32, into: WindowValues): i32;
  copyAlong(line: i32, positions: Ints, count: i32, into: WindowValues): void;
  copyAcross(position: i32, lines: Ints, count: i32, into: WindowValues): void;
  refuseCosts(): void;
  refuseOverflow(): void;
  now(): f64;
  announce(): void;
  mayClose(site: i32): bool;
  solveRemainder(solver: Handle, remainder: Handle, tree: Handle): void;
}
