// The one file that touches WebAssembly.
import { Field } from '../../assembly/field';
import type { Host } from '../../assembly/native/host';
import { type Backend, type Kernel, OutOfKernelMemory } from './backend';
import { KERNEL_HEX } from './bytes.generated';
import { loadJs } from './js';

/** Memory cannot shrink, so an instance that has more than this is dropped. Below it, reuse saves faulting pages in. */
const KEPT_BYTES = 192 * 2 ** 20;

/** Null where WebAssembly cannot be used. */
let compiled: WebAssembly.Module | null | undefined;
/** Empty while a job runs, so that a callback that calls the library again gets an instance of its own. */
let idle: Instance | undefined;

class Instance implements Backend {
  readonly name = 'wasm';
  private readonly kernel: Kernel;
  private readonly memory: WebAssembly.Memory;
  private host!: Host;
  /** Lines are copied to one window time and again, and making a view takes as long as a short copy. */
  private window: Float32Array | Float64Array = new Float32Array(0);

  constructor(module: WebAssembly.Module) {
    const { exports } = new WebAssembly.Instance(module, { host: this.imports() });
    this.kernel = exports as unknown as Kernel;
    this.memory = exports.memory as WebAssembly.Memory;
  }

  run<T>(host: Host, use: (kernel: Kernel, host: Host) => T): T {
    const mark = this.kernel.markMemory();
    this.host = host;
    this.window = new Float32Array(0);
    try {
      return use(this.kernel, 0 as never);
    } finally {
      this.kernel.releaseMemory(mark);
      this.host = undefined as never;
      if (this.memory.buffer.byteLength <= KEPT_BYTES) idle = this;
    }
  }

  /** The host's methods, with pointers for arrays. Each gets the kernel's unused `this` first. */
  private imports(): Record<string, (self: number, ...values: number[]) => unknown> {
    const ints = (at: number, count: number): Int32Array =>
      new Int32Array(this.memory.buffer, at >>> 0, count);
    const floats = (at: number, count: number): Float64Array =>
      new Float64Array(this.memory.buffer, at >>> 0, count);
    return {
      'Host#number': (_, field) => this.host.number(field),
      'Host#length': (_, field) => this.host.length(field),
      'Host#readInts': (_, field, at) => this.host.readInts(field, ints(at, this.host.length(field))),
      'Host#readFloats': (_, field, at) => this.host.readFloats(field, floats(at, this.host.length(field))),
      'Host#writeNumber': (_, field, value) => this.host.writeNumber(field, value),
      'Host#writeInts': (_, field, at, count) => this.host.writeInts(field, ints(at, count), count),
      'Host#writeFloats': (_, field, at, count) => this.host.writeFloats(field, floats(at, count), count),
      'Host#copyLine': (_, line, from, count, at) => this.host.copyLine(line, from, count, this.windowAt(at)),
      'Host#copyAlong': (_, line, positions, count, at) =>
        this.host.copyAlong(line, ints(positions, count), count, this.windowAt(at)),
      'Host#copyAcross': (_, position, lines, count, at) =>
        this.host.copyAcross(position, ints(lines, count), count, this.windowAt(at)),
      'Host#refuseCosts': () => this.host.refuseCosts(),
      'Host#refuseOverflow': () => this.host.refuseOverflow(),
      'Host#now': () => this.host.now(),
      'Host#announce': () => this.host.announce(),
      'Host#mayClose': (_, site) => this.host.mayClose(site),
      'Host#solveRemainder': (_, ...handles) =>
        this.host.solveRemainder(...(handles as [never, never, never])),
      outOfMemory(): never {
        throw new OutOfKernelMemory();
      },
    };
  }

  /** A view is empty once memory has grown. */
  private windowAt(at: number): Float32Array | Float64Array {
    if (this.window.length === 0 || this.window.byteOffset !== at >>> 0)
      this.window = new (this.host.number(Field.Wide) ? Float64Array : Float32Array)(
        this.memory.buffer,
        at >>> 0,
      );
    return this.window;
  }
}

function compile(): WebAssembly.Module | null {
  try {
    // The codes of 0 to 9 and of a to f follow each other, modulo 39.
    const digit = (at: number): number => (KERNEL_HEX.charCodeAt(at) % 39) - 9;
    const binary = new Uint8Array(KERNEL_HEX.length / 2).map(
      (_, at) => 16 * digit(2 * at) + digit(2 * at + 1),
    );
    return new WebAssembly.Module(binary);
  } catch {
    // No WebAssembly, no SIMD, or a policy forbids compiling. Engines report these as errors of several types.
    return null;
  }
}

/** WebAssembly where it works, else JavaScript. Compiles on first use. */
export function loadFastest(): Backend {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return loadJs();
  try {
    const backend = idle ?? new Instance(compiled);
    idle = undefined;
    return backend;
  } catch {
    // An instance reserves gigabytes of address space, which a limit on the process may forbid.
    return loadJs();
  }
}
