import type { Backend, Handle, Kernel } from './backend';
import { PORTABLE } from './table.generated';

/** The kernel's source run as plain JavaScript. It keeps no state, and a handle is its object. */
export function loadJs(): Backend {
  return {
    name: 'js',
    kernel: PORTABLE as unknown as Kernel,
    view: <T>(handle: Handle<T>): T => handle as T,
    release: PORTABLE.freeAll,
  };
}
