import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/index';
import { decode, encode, UnreadableError } from '../../src/queue/encoding';
import { Packer, unpack } from '../../src/queue/job';
import { encodeOutcome, solutionIn } from '../../src/queue/outcome';
import { PartCache } from '../../src/queue/part-cache';
import { randomMatrix, SMALL } from '../worker/problems.js';
import { STORED_SOLUTION, STORED_VALUE } from './stored.js';

const STORED = JSON.parse(readFileSync(new URL('version-1.json', import.meta.url), 'utf8'));
const stored = (name) => Buffer.from(STORED[name], 'base64');

const bytesOf = (value) => Buffer.concat(encode(value, 'value'));
const afterTrip = (value) => decode(bytesOf(value), 'It');
const jobOf = (problem, options = {}) => ({ method: 'solve', problem, options, reportsProgress: false });
const unpacked = ({ request, parts }) =>
  unpack(request, async (label) => parts.find(({ hash }) => hash === label.hash).bytes);

describe('a value', () => {
  test('comes back as it was, whatever its keys', () => {
    const anything = fc.anything({ withBigInt: true, withTypedArray: true, maxDepth: 4 });
    const rows = fc
      .nat(3)
      .chain((width) => fc.array(fc.array(fc.double(), { minLength: width, maxLength: width })));
    fc.assert(
      fc.property(fc.oneof(anything, rows), (value) => void expect(afterTrip(value)).toEqual(value)),
      { seed: 1, numRuns: 300 },
    );
  });

  test('may look like the outline, or name a prototype', () => {
    const value = JSON.parse('{ "a": ["same", "b"], "b": ["undefined"], "__proto__": { "p": 1 } }');
    const back = afterTrip(value);
    expect(JSON.stringify(back)).toBe(JSON.stringify(value));
    expect(back.p).toBeUndefined();
  });

  test('is sent without the rest of its buffer, and read from any alignment', () => {
    const view = Float64Array.from({ length: 1000 }, (_, k) => k).subarray(5, 8);
    const bytes = bytesOf(view);
    expect(bytes.length).toBeLessThan(100);
    expect(decode(Buffer.concat([Buffer.alloc(3), bytes]).subarray(3), 'It')).toEqual(
      Float64Array.of(5, 6, 7),
    );
  });

  test('that is cut, lengthened or garbled is refused or read, and throws nothing else', () => {
    const bytes = bytesOf(STORED_VALUE);
    for (let length = 0; length < bytes.length; length++) {
      expect(() => decode(bytes.subarray(0, length), 'It')).toThrow('It is damaged');
      const garbled = Buffer.from(bytes);
      garbled[length] ^= 1 << (length % 8);
      try {
        decode(garbled, 'It');
      } catch (error) {
        expect(error).toBeInstanceOf(UnreadableError);
      }
    }
    expect(() => decode(Buffer.concat([bytes, Buffer.alloc(8)]), 'It')).toThrow('It is damaged');
  });
});

describe('versions', () => {
  test('what version 1 stored is still read', () => {
    const value = decode(stored('value'), 'It');
    expect(value).toStrictEqual(STORED_VALUE);
    expect(value.sites).toBe(value.clients);
    expect(solutionIn(stored('solution'))).toStrictEqual(STORED_SOLUTION);
    expect(() => solutionIn(stored('badInput'))).toThrow(new InputError('p is missing'));
  });

  test('a newer one is refused by name', () => {
    const bytes = stored('solution');
    bytes[4] = 2;
    expect(() => solutionIn(bytes)).toThrow(/The answer is in version 2 .* up to version 1\. Upgrade/);
  });
});

describe('a job', () => {
  test('carries keys that no model has yet, large or small, and so does its answer', async () => {
    const problem = { costs: randomMatrix(60), tolls: Array(5000).fill(Infinity), split: true };
    const job = jobOf(problem, { start: Int32Array.of(3, 1) });
    const packed = new Packer().pack(job);
    expect(packed.parts).toHaveLength(2);
    expect(await unpacked(packed)).toStrictEqual(job);

    const solution = { cost: Infinity, shares: { site: Int32Array.of(1), share: Float64Array.of(1 / 3) } };
    const back = solutionIn(encodeOutcome({ type: 'solution', solution }));
    expect(back).toStrictEqual(solution);
    expect(back.shares.site.buffer.byteLength).toBe(4);
  });

  test('holds what its arrays held when it was made, and a batch holds equal costs once', async () => {
    const packer = new Packer();
    const costs = randomMatrix(60);
    const seeds = [1, 1, 2, 1, 2];
    const jobs = seeds.map((seed) => packer.pack(jobOf({ costs: randomMatrix(60, seed, costs.data), p: 1 })));
    expect(new Set(jobs.map(({ parts }) => parts[0].bytes)).size).toBe(2);
    for (const [k, job] of jobs.entries()) {
      expect((await unpacked(job)).problem.costs).toEqual(randomMatrix(60, seeds[k]));
    }
  });

  const cyclic = {};
  cyclic.self = cyclic;
  const half = new Float64Array(2 ** 25 + 1);
  test.each([
    ['a function', { costs: () => 1 }, /^costs is a function, which cannot be sent/],
    ['a set', { ...SMALL, quotas: [{ sites: new Set() }] }, /^quotas\[0\]\.sites is an object, which cannot/],
    ['a cycle', { costs: cyclic }, /holds itself/],
    ['too many rows', { costs: Array(9000).fill(new Float64Array(9000)) }, /costs\[\d+\].* limit of 512 MiB/],
    [
      'too many plain rows',
      { costs: Array(9000).fill(Array(9000).fill(1)) },
      /With costs, .* limit of 512 MiB/,
    ],
    ['too much in all', { costs: { data: half }, weights: half }, /With weights, .* limit of 512 MiB/],
  ])('with %s is refused', (_, problem, message) => {
    const pack = () => new Packer().pack(jobOf(problem));
    expect(pack).toThrow(InputError);
    expect(pack).toThrow(message);
  });

  test.each([
    { method: 'close' },
    { options: 'fast' },
    { labels: undefined },
    { labels: [{ field: 'costs', hash: 'x', size: 8 }] },
    { labels: [{ field: 'costs', hash: 'a'.repeat(64), size: 2 ** 40 }] },
  ])('whose frame has %j is damaged', async (change) => {
    const request = bytesOf({ ...jobOf(SMALL), labels: [], ...change });
    await expect(unpacked({ request })).rejects.toThrow('The job is damaged');
  });
});

test("a worker's cache keeps the parts used last, within a count and a size, and no failure", async () => {
  const fetched = [];
  const cache = new PartCache(async ({ hash }) => {
    fetched.push(hash);
    if (hash === 'gone') throw new Error('gone');
  });
  const get = (hash, size = 1) => cache.get({ hash, size }).catch(() => {});
  for (let k = 0; k < 40; k++) await Promise.all([get('shared'), get(`own ${k}`)]);
  for (const hash of ['own 39', 'own 0', 'gone', 'gone']) await get(hash);
  await get('huge', 2 ** 29);
  await get('shared');
  expect(fetched.slice(41)).toEqual(['own 0', 'gone', 'gone', 'huge', 'shared']);
});
