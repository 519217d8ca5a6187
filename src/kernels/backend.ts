import type * as portable from '../../assembly/index';

declare const target: unique symbol;

/** Something that the kernel owns: a pointer in WebAssembly, the object itself in JavaScript. */
export interface Handle<T> {
  readonly [target]: T;
}

// biome-ignore lint/suspicious/noConfusingVoidType: it is a function's result
type Opaque<T> = [T] extends [number | boolean | void] ? T : Handle<T>;
type Export<F> = F extends (...inputs: infer Inputs) => infer Result
  ? (...inputs: { [K in keyof Inputs]: Opaque<Inputs[K]> }) => Opaque<Result>
  : never;

/** The exports of assembly/index.ts. WebAssembly returns booleans as 0 and 1. */
export type Kernel = { [Name in keyof typeof portable]: Export<(typeof portable)[Name]> };

export type NumberArray = Uint8Array | Int32Array | Float32Array | Float64Array;
export type ArrayType<T> = new (buffer: ArrayBuffer, byteOffset: number, length: number) => T;

/** A kernel with its memory, lent to one call at a time. */
export interface Backend {
  readonly name: 'wasm' | 'js';
  readonly kernel: Kernel;
  view<T extends NumberArray>(handle: Handle<T>, type: ArrayType<T>, length: number): T;
  /** Frees all that the call allocated. */
  release(): void;
}

export function withBackend<T>(load: () => Backend, use: (backend: Backend) => T): T {
  const backend = load();
  try {
    return use(backend);
  } finally {
    backend.release();
  }
}
