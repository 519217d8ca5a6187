import fc from 'fast-check';
import { expect, test } from 'vitest';
import { orderByKey } from '../../src/theory/order-by-key';
import { forAll } from './arbitraries.js';
import { range } from './reference.js';

test('orderByKey sorts as a stable comparison sort does', () => {
  const key = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.constantFrom(0, -0, 1, -1, 1 + 2 ** -52),
  );
  forAll(fc.array(key, { maxLength: 60, size: 'max' }), (keys) => {
    const expected = range(keys.length).sort((a, b) => Math.sign(keys[a] - keys[b]));
    expect([...orderByKey(Float64Array.from(keys))]).toEqual(expected);
  });
});
