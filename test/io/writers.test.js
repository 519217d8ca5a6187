import fc from 'fast-check';
import { expect, test } from 'vitest';
import { descend } from '../../src/index.ts';
import {
  InputError,
  readProblem,
  siteLoads,
  worstCost,
  writeAssignments,
  writeGeoJson,
} from '../../src/io/index.ts';
import { lines } from './files.js';

async function solved(contents, p, options) {
  const file = await readProblem(contents, options);
  return [file, descend({ ...file.problem, p })];
}

const POINTS = lines('id,x,y,weight', '01,0,0,5', 'b,3,4,2', 'far,90,0,1');

test('assignments give each client its site, cost and weight, and leave the unserved blank', async () => {
  expect(writeAssignments(...(await solved(POINTS, 1, { cutoff: 10 })))).toBe(
    lines('client,site,cost,weight', '01,01,0,5', 'b,01,5,2', 'far,,,1'),
  );
});

test.each([
  [lines('x,y', '1,1', '2,2'), { metric: 'cosine', round: 'ceil' }],
  [lines('x,y', '1e200,1e200', '2e200,2e200'), { metric: 'cosine' }],
  [lines('lon,lat', '180,0', '-180,0'), { round: 'ceil' }],
])('a cost that is 0 to the solver is written as 0: %j', async (text, options) => {
  const [file, solution] = await solved(text, 1, options);
  expect([solution.cost, siteLoads(file, solution)[0].cost]).toEqual([0, 0]);
});

test('the worst cost leaves out the unserved, and clients of no weight', async () => {
  const text = `${POINTS}idle,0,8,0\n`;
  expect(worstCost(...(await solved(text, 1)))).toBe(90);
  expect(worstCost(...(await solved(text, 1, { cutoff: 10 })))).toBe(5);
});

test('no id becomes a formula', async () => {
  const text = lines('id,x,y', '=1+1,0,0', '@a,0,0', '"-2+3\nb",0,0', '+1,0,0', '-5,0,0', '"a;=1",0,0');
  const written = writeAssignments(...(await solved(text, 1, { require: ['-5'] })));
  const cells = [`"'=1+1"`, `"'@a"`, `"'-2+3\nb"`, `"'+1"`, '-5', '"a;=1"'];
  expect(written).toBe(lines('client,site,cost,weight', ...cells.map((cell) => `${cell},-5,0,1`)));
});

test('GeoJSON holds the open sites and then the clients', async () => {
  const { features } = JSON.parse(writeGeoJson(...(await solved(POINTS, 1, { cutoff: 10 }))));
  expect(features.map(({ properties }) => properties)).toEqual([
    { role: 'site', id: '01', clients: 2, load: 7, meanCost: 10 / 7 },
    { role: 'client', id: '01', site: '01', cost: 0, weight: 5 },
    { role: 'client', id: 'b', site: '01', cost: 5, weight: 2 },
    { role: 'client', id: 'far', site: null, cost: null, weight: 1 },
  ]);
  expect(features[2].geometry).toEqual({ type: 'Point', coordinates: [3, 4] });
});

test("writers refuse a file without coordinates, and another file's solution", async () => {
  const [matrix, solution] = await solved('0,1\n1,0', 1);
  const [points] = await solved(POINTS, 1);
  expect(() => writeGeoJson(matrix, solution)).toThrow(InputError);
  expect(() => writeAssignments(points, solution)).toThrow(/assigns 2 clients, but the file has 3/);
});

test('GeoJSON past its limit is refused', async () => {
  const [file, solution] = await solved(POINTS, 1);
  expect(() => writeGeoJson({ ...file, clientIds: Array(2e6) }, solution)).toThrow(
    /limited to 1500000 clients/,
  );
});

const asPoints = (rows) => lines('x,y,weight', ...rows);
const asMatrix = (rows) => lines(...rows);
const asEdges = (rows) => lines('from,to,cost', ...rows.map(([from, to, cost]) => [from % 5, to % 5, cost]));
const asTriangle = (rows) =>
  lines(
    'DIMENSION: 4',
    'EDGE_WEIGHT_TYPE: EXPLICIT',
    'EDGE_WEIGHT_FORMAT: UPPER_ROW',
    'EDGE_WEIGHT_SECTION',
    rows.flat().slice(0, 6).join(' '),
  );

test.each([
  ...['euclidean', 'sqeuclidean', 'manhattan', 'cosine', 'haversine'].map((metric) => [{ metric }, asPoints]),
  ...['floor', 'nearest', 'ceil'].map((round) => [{ round }, asPoints]),
  [{ rows: 'sites', labels: 'none' }, asMatrix],
  [{ rows: 'clients', labels: 'none' }, asMatrix],
  [{ format: 'long' }, asEdges],
  [{ format: 'edges' }, asEdges],
  [{ format: 'edges', directed: true }, asEdges],
  [{ format: 'tsplib' }, asTriangle],
])("the sites' costs add up to the solver's: %j", async (options, write) => {
  const value = fc.integer({ min: 1, max: 80 });
  const property = fc.asyncProperty(
    fc.array(fc.tuple(value, value, value), { minLength: 2 }),
    fc.nat(),
    async (rows, pick) => {
      const file = await readProblem(write(rows), options);
      const solution = descend({ ...file.problem, p: 1 + (pick % file.siteIds.length) });
      const total = siteLoads(file, solution).reduce((sum, { cost }) => sum + cost, 0);
      expect(Math.abs(total - solution.cost)).toBeLessThanOrEqual(1e-9 * (1 + total));
    },
  );
  await fc.assert(property, { seed: 6, numRuns: 40 });
});

const SHARED = {
  sites: [0, 1],
  assignment: Int32Array.of(1, 1, -1),
  shares: {
    site: Int32Array.of(1, 0, 1),
    client: Int32Array.of(1, 0, 0),
    share: Float64Array.of(0.5, 0.25, 0.75),
  },
};

test('shares get a row each, and what is left of a client a row without a site', async () => {
  const file = await readProblem(POINTS, { capacity: 4.75, split: true, rate: 0.1 });
  expect(writeAssignments(file, SHARED)).toBe(
    lines(
      'client,site,cost,weight,share',
      '01,b,5,5,0.75',
      '01,01,0,5,0.25',
      'b,b,0,2,0.5',
      'b,,,2,0.5',
      'far,,,1,1',
    ),
  );
  expect(siteLoads(file, SHARED)).toEqual([
    { id: '01', clients: 1, load: 1.25, weight: 1.25, capacity: 4.75, cost: 0 },
    { id: 'b', clients: 2, load: 4.75, weight: 4.75, capacity: 4.75, cost: 18.75 },
  ]);
});

test("GeoJSON has capacities, shares and today's sites", async () => {
  const file = await readProblem(POINTS, { capacity: 2, loadColumn: 'none', split: true, baseline: 'b,far' });
  const properties = JSON.parse(writeGeoJson(file, SHARED)).features.map((feature) => feature.properties);
  expect(properties.slice(0, 4)).toMatchObject([
    { id: '01', change: 'opens', load: 0.25, capacity: 2 },
    { id: 'b', change: 'stays', load: 1.25, meanCost: 18.75 / 4.75 },
    { id: 'far', role: 'closed' },
    {
      site: 'b',
      cost: 5,
      shares: [
        { site: 'b', cost: 5, share: 0.75 },
        { site: '01', cost: 0, share: 0.25 },
      ],
    },
  ]);
});

test.each([{ format: 'edges' }, { format: 'edges', directed: true }, { format: 'long' }])(
  'with capacities a client pays for its own site, though another is nearer: %j',
  async (options) => {
    const value = fc.integer({ min: 1, max: 80 });
    const rows = fc.array(fc.tuple(value, value, value), { minLength: 2 });
    const property = fc.asyncProperty(rows, fc.infiniteStream(fc.nat()), async (rows, picks) => {
      const { problem, ...file } = await readProblem(asEdges(rows), options);
      const sites = [...file.siteIds.keys()];
      const assignment = Int32Array.from(file.clientIds, () => (picks.next().value % (sites.length + 1)) - 1);
      const expected = Array.from(assignment, (site, client) => {
        if (site < 0) return '';
        const weights = file.clientIds.map((_, other) => Number(other === client));
        const { cost, unserved } = descend({ ...problem, weights, p: 1, required: [site] });
        return String(unserved ? Infinity : cost);
      });
      const written = writeAssignments(
        { ...file, problem: { ...problem, capacities: 9 } },
        { sites, assignment },
      );
      expect(
        written
          .trimEnd()
          .split('\n')
          .slice(1)
          .map((row) => row.split(',')[2]),
      ).toEqual(expected);
    });
    await fc.assert(property, { seed: 7, numRuns: 40 });
  },
);
