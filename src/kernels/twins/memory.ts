export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Floats = Float64Array;

export const bytes = (length: number): Bytes => new Uint8Array(length);
export const ints = (length: number): Ints => new Int32Array(length);
export const floats = (length: number): Floats => new Float64Array(length);
export const unclearedInts = ints;
export const unclearedFloats = floats;

/** The garbage collector does it. */
export const freeAll = (): number => 0;
