import type * as portable from '../../assembly/index';
import type { Host } from '../../assembly/native/host';

/** The exports of assembly/index.ts. */
export type Kernel = typeof portable;

export interface Backend {
  readonly name: 'wasm' | 'js';
  /** Lends `use` a kernel, and the host as that kernel's jobs take it. Then frees all that they allocated. */
  run<T>(host: Host, use: (kernel: Kernel, host: Host) => T): T;
}

/** WebAssembly's memory is full, or may not grow. JavaScript has no such limit. */
export class OutOfKernelMemory extends Error {
  constructor() {
    super(
      "The problem does not fit in WebAssembly's memory. Import from 'comatroid/js', which has no such limit.",
    );
  }
}
