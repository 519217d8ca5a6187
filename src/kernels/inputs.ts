import type { Field } from '../../assembly/field';

/** An array for the kernel, or what can write one straight into the kernel's memory. */
export type ArrayInput =
  ArrayLike<number> | { length: number; writeTo(into: Int32Array | Float64Array): void };

export type Inputs = (readonly [Field, number | ArrayInput | undefined])[];
