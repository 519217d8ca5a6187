import * as kernel from '../../assembly/index';
import type { Backend } from './backend';

/** The kernel's source run as plain JavaScript. It keeps no state. */
export function loadJs(): Backend {
  return { name: 'js', run: (host, use) => use(kernel, host) };
}
