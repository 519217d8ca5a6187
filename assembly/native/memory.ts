export type Bytes = Uint8Array;
export type Ints = Int32Array;
export type Floats = Float64Array;

function allocate<T>(Type: new (length: number) => T, length: number): T {
  try {
    return new Type(length);
  } catch (cause) {
    throw new Error('There is not enough memory for this problem.', { cause });
  }
}

export const bytes = (length: number): Bytes => allocate(Uint8Array, length);
export const ints = (length: number): Ints => allocate(Int32Array, length);
export const floats = (length: number): Floats => allocate(Float64Array, length);
/** For large pools, of which only what has been written is read. Clearing them would cost more than using them. */
export const unclearedInts = ints;
export const unclearedFloats = floats;

/** Below this a loop is quicker than making a view. */
const SHORT_COPY = 64;

function copy<T extends Ints | Floats>(into: T, from: T, count: number): T {
  if (count > SHORT_COPY) into.set(from.subarray(0, count));
  else for (let k = 0; k < count; k++) into[k] = from[k];
  return into;
}

export const copyInts = copy<Ints>;
export const copyFloats = copy<Floats>;

/** `releaseMemory` frees every array and object that was made since its mark. Here the garbage collector does. */
export const markMemory = (): number => 0;
export function releaseMemory(_mark: number): void {}
