// The one file that touches WebAssembly.
import { instantiateSync } from '@assemblyscript/loader';
import type { ArrayType, Backend, Handle, Kernel, NumberArray } from './backend';
import { KERNEL_TEXT } from './bytes.generated';
import { loadJs } from './js';

/** Memory cannot shrink, so an instance that used more than this is dropped. Below it, reuse saves faulting pages in. */
const KEPT_BYTES = 96 * 2 ** 20;

/** Null where WebAssembly cannot be used. */
let compiled: WebAssembly.Module | null | undefined;
/** Empty while a call runs, so that a callback that calls the library again gets an instance of its own. */
let idle: Backend | undefined;

/** Undoes `encode` in scripts/build-kernel.js. */
function decode(text: string): Uint8Array<ArrayBuffer> {
  const bytes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    const high = text.charCodeAt(at) > 83 ? text.charCodeAt(at++) - 83 : 0;
    bytes.push(48 * high + text.charCodeAt(at) - 35);
  }
  return Uint8Array.from(bytes);
}

function compile(): WebAssembly.Module | null {
  if (typeof WebAssembly === 'undefined') return null;
  const binary = decode(KERNEL_TEXT);
  try {
    return new WebAssembly.Module(binary);
  } catch {
    // No SIMD, or a policy forbids compiling. Engines report these as errors of several types.
    return null;
  }
}

function instantiate(module: WebAssembly.Module): Backend {
  const { exports } = instantiateSync(module).instance;
  const memory = exports.memory as WebAssembly.Memory;
  const names = Object.keys(loadJs().kernel);
  const kernel = Object.fromEntries(names.map((name, place) => [name, exports[place]])) as unknown as Kernel;
  const backend: Backend = {
    name: 'wasm',
    kernel,
    view: <T extends NumberArray>(handle: Handle<T>, type: ArrayType<T>, length: number): T =>
      new type(memory.buffer, (handle as unknown as number) >>> 0, length),
    release(): void {
      if (kernel.freeAll() <= KEPT_BYTES) idle = backend;
    },
  };
  return backend;
}

/** WebAssembly where it works, else JavaScript. Compiles on first use. */
export function loadFastest(): Backend {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return loadJs();
  try {
    const backend = idle ?? instantiate(compiled);
    idle = undefined;
    return backend;
  } catch {
    // An instance reserves gigabytes of address space, which a limit on the process may forbid.
    return loadJs();
  }
}
