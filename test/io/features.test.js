import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/io/index.ts';
import { lines, notesOf, npy, read, refusal } from './files.js';

describe('features', () => {
  const text = lines('id,lat,weight,ok,kind', 'a,1,60,TRUE,p', 'b,2,70,false,q');

  test('are the named columns, whatever they are called', async () => {
    expect(await read(text, { features: 'weight,#4' })).toMatchObject({
      points: [60, 1, 70, 0],
      weights: undefined,
      metric: 'euclidean',
    });
    expect(await read(text, { features: 'all' })).toMatchObject({ points: [1, 1, 2, 0], weights: [60, 70] });
    expect((await read(npy([1, 2, 3, 4, 5, 6], [2, 3]), { features: '#3,#1' })).points).toEqual([3, 1, 6, 4]);
  });

  test('are matched by name in a file of sites', async () => {
    const sites = lines('id,extra,b,a', 's,9,2,1');
    const { costs } = (await readProblem(lines('id,a,b', 'c,3,4', 'd,5,6'), { sites })).problem;
    expect([...costs.sites]).toEqual([1, 2]);
  });

  test.each([
    ['size', /none of the columns/],
    ['kind', /--metric gower/],
    ['lat,lat', /twice/],
  ])('are refused as %s', async (features, message) => {
    expect((await refusal(text, { features })).message).toMatch(message);
  });

  test.each([
    lines('n,p,q,area', 'a,40.95235,-5.85347,900', 'b,41.42209,-6.51438,40'),
    lines('n,p,q,area', 'a,438500,4483590,900', 'b,439100,4480900,40'),
    lines('n,place,road', 'a,N40 W5,9', 'b,N41 W6,4'),
    lines('1,7,3', '2,8,1', '3,2,2', '4,5,9', '5,1,1'),
  ])('are asked for where --format points would take the wrong ones: %#', async (table) => {
    expect((await refusal(table, { format: 'points' })).choice.option).toBe('xColumn');
  });

  test('may be 130,000', async () => {
    const row = (cellAt) => Array.from({ length: 130_000 }, (_, k) => cellAt(k));
    const { costs } = (
      await readProblem(
        lines(
          row((k) => `g${k}`),
          row((k) => k % 7),
        ),
        { metric: 'euclidean' },
      )
    ).problem;
    expect([costs.dimensions, costs.clients[129_999]]).toEqual([130_000, 129_999 % 7]);
  });
});

describe("Gower's distance", () => {
  test('is the mean over the columns, with ranges over the clients and the sites together', async () => {
    const row = fc.tuple(
      fc.integer({ min: -50, max: 50 }),
      fc.constant(3),
      fc.constantFrom('red', 'green', 'blue', 'pink', 'grey'),
      fc.boolean(),
    );
    const rows = fc.array(row, { minLength: 1, maxLength: 7 });
    const table = (cells) => lines('id,age,flat,colour,member', ...cells.map((values, k) => [k, ...values]));
    const property = fc.asyncProperty(rows, rows, async (clients, sites) => {
      const { costs } = (await readProblem(table(clients), { metric: 'gower', sites: table(sites) })).problem;
      const ages = [...clients, ...sites].map(([age]) => age);
      const range = Math.max(...ages) - Math.min(...ages) || 1;
      const point = (data, k) => [...data.subarray(k * costs.dimensions, (k + 1) * costs.dimensions)];
      expect(costs.metric).toBe('manhattan');
      for (const [i, a] of sites.entries()) {
        for (const [j, b] of clients.entries()) {
          const there = point(costs.clients, j);
          const distance = point(costs.sites, i).reduce(
            (sum, value, axis) => sum + Math.abs(value - there[axis]),
            0,
          );
          expect(distance).toBeCloseTo(
            (Math.abs(a[0] - b[0]) / range + (a[2] !== b[2]) + (a[3] !== b[3])) / 4,
            12,
          );
        }
      }
    });
    await fc.assert(property, { seed: 2, numRuns: 40 });
  });

  test('refuses a missing value, and too many different ones', async () => {
    const options = { metric: 'gower' };
    for (const row of ['c,,red', 'c,NA,red', 'c,3,'])
      expect((await refusal(lines('id,age,colour', 'a,1,red', 'b,2,blue', row), options)).message).toMatch(
        /Line 4.*missing value/,
      );
    expect(await notesOf(lines('id,region', 'a,EU', 'b,NA', 'c,EU'), options)).toContain(
      '"NA" is a value like any other',
    );
    const many = lines('id,street', ...Array.from({ length: 2001 }, (_, k) => `${k},s${k}`));
    expect((await refusal(many, options)).message).toMatch(/limited to 2000.*"street" alone has 2001/);
  });
});
