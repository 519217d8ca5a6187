import type { ArrayType, Backend, Handle, NumberArray } from './backend';

/** An array in the kernel's memory that both sides use. */
export class KernelArray<T extends NumberArray> {
  private current: T | undefined;

  constructor(
    private readonly backend: Backend,
    readonly handle: Handle<T>,
    private readonly type: ArrayType<T>,
    readonly length: number,
  ) {}

  /** A view dies when WebAssembly's memory grows: hold none across a call that allocates. */
  get view(): T {
    if (this.current === undefined || this.current.length !== this.length) {
      this.current = this.backend.view(this.handle, this.type, this.length);
    }
    return this.current;
  }
}

export type Bytes = KernelArray<Uint8Array>;
export type Ints = KernelArray<Int32Array>;
export type Floats = KernelArray<Float64Array>;

export const bytes = (backend: Backend, length: number): Bytes =>
  new KernelArray<Uint8Array>(backend, backend.kernel.bytes(length), Uint8Array, length);

export const ints = (backend: Backend, length: number): Ints =>
  new KernelArray<Int32Array>(backend, backend.kernel.ints(length), Int32Array, length);

export const floats = (backend: Backend, length: number): Floats =>
  new KernelArray<Float64Array>(backend, backend.kernel.floats(length), Float64Array, length);
