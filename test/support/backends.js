import * as wasm from '../../src/index';
import * as js from '../../src/js';

/** For `describe.each`. */
export const BACKENDS = [
  ['wasm', wasm],
  ['js', js],
];
