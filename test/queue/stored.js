// What version-1.json holds. That file was written once, by version 1, and must never be written again.
export const STORED_PROBLEM = {
  costs: {
    type: 'matrix',
    data: Float32Array.of(0, 4.5, Infinity, 4, 0, 5, 9, 5, 0),
    sites: 3,
    clients: 3,
  },
  p: 2,
  weights: [1, 2, 0.1],
  quotas: [{ sites: [0, 1], max: 1 }],
  cutoff: Infinity,
};
export const STORED_OPTIONS = { effort: 'exact', seed: 7 };

export const STORED_SOLUTION = {
  sites: [1, 2],
  cost: 4,
  assignment: Int32Array.of(1, 1, 2),
  unserved: 0,
  backend: 'wasm',
  lowerBound: 4,
  unservedBound: 0,
  gap: 0,
  status: 'optimal',
};

const both = [
  [1.5, -0],
  [Infinity, 2],
];
/** One of each kind of thing that the encoding has. */
export const STORED_VALUE = {
  plain: ['Zoë', true, null, undefined, 0.1, -0, Number.NaN, -Infinity, 12n, [], {}],
  sites: both,
  clients: both,
  ragged: [[1], [2, 3]],
  typed: [Int8Array, Uint8Array, Uint8ClampedArray, Int16Array, Uint16Array, Int32Array, Uint32Array]
    .concat(Float32Array, Float64Array)
    .map((Type) => Type.of(1, -2, 3)),
  big: [BigInt64Array.of(-1n), BigUint64Array.of(2n ** 63n)],
};
