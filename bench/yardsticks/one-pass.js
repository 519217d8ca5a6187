import { measure } from '../measure.js';

const WINDOW_BYTES = 256 * 1024;

/** The milliseconds that reading every entry of a typed array takes: no solver can be faster. */
export function onePassTime(data) {
  const window = new data.constructor(WINDOW_BYTES / data.BYTES_PER_ELEMENT);
  return measure(() => {
    for (let at = 0; at < data.length; at += window.length) window.set(data.subarray(at, at + window.length));
  }).ms;
}
