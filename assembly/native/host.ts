import type { Field } from '../field';
import type { Handle } from './handle';
import type { Floats, Ints } from './memory';
import type { WindowValues } from './window';

/** The caller of a job, as the kernel sees it: inputs are read from it, and results written to it. */
export interface Host {
  number(field: Field): number;
  /** Of an array; 0 if there is none. */
  length(field: Field): number;
  readInts(field: Field, into: Ints): void;
  readFloats(field: Field, into: Floats): void;
  writeNumber(field: Field, value: number): void;
  writeInts(field: Field, from: Ints, count: number): void;
  writeFloats(field: Field, from: Floats, count: number): void;

  /** Copies part of a matrix's stored line, and returns where in the window it starts. */
  copyLine(line: number, from: number, count: number, into: WindowValues): number;
  /** Copies one line's entries at some positions. */
  copyAlong(line: number, positions: Ints, count: number, into: WindowValues): void;
  /** Copies the entries at one position of some lines. */
  copyAcross(position: number, lines: Ints, count: number, into: WindowValues): void;
  /** Throws, naming the first entry of the matrix that is no cost. */
  refuseCosts(): void;
  /** Throws, since an answer's cost is more than a number can hold. */
  refuseOverflow(): void;

  /** In milliseconds. */
  now(): number;
  /** Says that the best answer so far has been written. */
  announce(): void;
  mayClose(site: number): boolean;
  /** Runs a MILP solver on what has been written of a remainder. The arguments are for `hearSolver`. */
  solveRemainder(solver: Handle, remainder: Handle, tree: Handle): void;
}
