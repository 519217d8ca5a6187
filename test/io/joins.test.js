import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.ts';
import { readProblem, siteLoads } from '../../src/io/index.ts';
import { lines, notesOf, npy, read, refusal } from './files.js';

const SITES = lines('no,store,lon,lat,open', '1,T,3,4,yes', '2,S,1,2,no');
const CLIENTS = lines('name,lon,lat,population', 'b,7,8,20', 'c,9,10,30', 'a,5,6,10');

describe.each([
  ['a matrix', lines(',a,b,c', 'S,1,2,3', 'T,4,5,6'), { rows: 'sites' }],
  ['a matrix that is turned round', lines(',S,T', 'a,1,4', 'b,2,5', 'c,3,6'), { rows: 'clients' }],
  ['a matrix in JSON', '{"S":{"a":1,"b":2,"c":3},"T":{"a":4,"b":5,"c":6}}', { rows: 'sites' }],
  ['long form', lines('from,to,time', 'S,a,1', 'S,b,2', 'S,c,3', 'T,a,4', 'T,b,5', 'T,c,6'), {}],
  [
    'long form by position',
    lines('1,S,a', '2,S,b', '3,S,c', '4,T,a'),
    { siteColumn: '#2', clientColumn: '#3' },
  ],
  ['edges', lines('from,to,length', 'S,a,1', 'a,x,1', 'x,b,1', 'b,c,1', 'c,T,1'), { format: 'edges' }],
])('beside %s', (shape, costs, own) => {
  const options = { ...own, sites: SITES, clients: CLIENTS };

  test('files give coordinates, weights and existing sites, by id', async () => {
    const { problem, siteIds, clientIds, coordinates } = await readProblem(costs, {
      ...options,
      existingColumn: 'open',
    });
    expect([siteIds, clientIds, [...problem.weights], problem.required]).toEqual([
      [...'ST'],
      [...'abc'],
      [10, 20, 30],
      [1],
    ]);
    expect([coordinates.geographic, ...coordinates.sites, ...coordinates.clients]).toEqual([
      true,
      1,
      2,
      3,
      4,
      5,
      6,
      7,
      8,
      9,
      10,
    ]);
    expect(
      (await readProblem(costs, { ...options, existing: lines('store', 'T') })).problem.required,
    ).toEqual([1]);
  });

  test('ids that fail to join are counted and named', async () => {
    const { message } = await refusal(costs, { ...options, clients: CLIENTS.replace('b,', 'B,') });
    expect(message).toMatch(/^In the clients file:.*lack 1 id: "B"/);
    if (shape === 'edges') return;
    expect(message).toContain('No row is given for 1 client: "b"');
    expect(await notesOf(costs, { ...options, clients: `${CLIENTS}d,0,0,5\n` })).toMatch(
      /Left out.*1 id: "d"/,
    );
  });
});

test('in a network, other vertices are only passed through', async () => {
  const edges = lines('from,to,length', 'S,a,1', 'a,x,1', 'x,b,1', 'b,c,1', 'c,T,1');
  const file = await readProblem(edges, { format: 'edges', sites: SITES, clients: CLIENTS });
  expect(siteLoads(file, solve({ ...file.problem, p: 1 }))).toEqual([
    { id: 'T', clients: 3, load: 60, cost: 110 },
  ]);
});

test('costs without ids are joined by order only when told, or where the file has no ids either', async () => {
  for (const costs of [lines('0,1,2', '1,0,3', '2,3,0'), npy([1, 2, 3], [3])]) {
    expect((await refusal(costs, { clients: CLIENTS })).message).toContain('--id-column none');
    expect((await read(costs, { clients: CLIENTS, idColumn: 'none' })).weights).toEqual([20, 30, 10]);
    expect(
      (await readProblem(costs, { sites: lines('lon,lat', '1,2', '3,4', '5,6') })).coordinates.clients,
    ).toHaveLength(6);
  }
});

test('files that fit the other side say how to turn the costs round', async () => {
  expect((await refusal(lines('from,to,time', 'a,S,1', 'b,T,1'), { sites: SITES })).message).toContain(
    '--site-column to',
  );
  expect(
    (await refusal(lines(',S,T', 'a,1,4', 'b,2,5'), { sites: SITES, format: 'matrix' })).message,
  ).toContain('--rows clients');
});

describe('existing sites beside points', () => {
  const towns = lines('id,x,y,has', 'a,0,0,1', 'b,5,0,0', 'c,9,0,');

  test('are more sites, unless they are candidates already', async () => {
    const { problem, siteIds } = await readProblem(towns, {
      existing: lines('id,x,y', 'e,1,1', 'b,5,0', 'c,7,7'),
    });
    expect([siteIds, problem.required]).toEqual([
      ['a', 'b', 'c', 'e', 'c (existing)'],
      [3, 1, 4],
    ]);
    expect([...problem.costs.sites.slice(6)]).toEqual([1, 1, 7, 7]);
  });

  test('may be given by id alone, or by a column, which is then no coordinate', async () => {
    expect((await readProblem(towns, { existing: lines('id', 'c'), require: 'b' })).problem.required).toEqual(
      [2, 1],
    );
    const { problem } = await readProblem(towns, { existingColumn: 'has', features: 'all' });
    expect([problem.required, problem.costs.dimensions]).toEqual([[0], 2]);
    expect((await refusal(towns, { existingColumn: 'had' })).message).toMatch(
      /none of the sites' columns: "id"/,
    );
    expect((await refusal(towns, { existingColumn: 'has', exclude: 'a' })).message).toContain(
      'existing sites and --exclude',
    );
  });
});

test("a site's column may be a margin, or stand in long form", async () => {
  for (const costs of [
    lines(',a,b,built', 'S,1,2,0', 'T,4,5,1'),
    lines('site,client,cost,built', 'S,a,1,no', 'T,a,4,yes', 'T,b,5,yes'),
  ])
    expect((await readProblem(costs, { existingColumn: 'built' })).problem.required).toEqual([1]);
  const torn = lines('site,client,cost,built', 'T,a,4,yes', 'T,b,5,no');
  expect((await refusal(torn, { existingColumn: 'built' })).message).toMatch(/Line 3.*differs/);
});

test.each([
  ['Ash\nCedar\n', [0, 2]],
  ['Birch\n', [1]],
  ['Ash,north\nCedar,south\n', [0, 2]],
  ['Depots\nCedar\n', [2]],
])('a list of existing sites keeps its first line if that is an id: %j', async (existing, required) => {
  const { problem } = await readProblem('name,x,y\nAsh,0,0\nBirch,1,1\nCedar,2,2\n', { existing });
  expect(problem.required).toEqual(required);
});
