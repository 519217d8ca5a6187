import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/io/index.ts';
import { describeShared, sharedPath } from '../support/shared.js';
import { lines, matrixOf, notesOf, refusal } from './files.js';

/** The problem but for its costs, with plain arrays. */
async function modelOf(contents, options) {
  const { costs: _, ...rest } = (await readProblem(contents, options)).problem;
  return Object.fromEntries(
    Object.entries(rest).map(([key, value]) => [key, value.buffer ? [...value] : value]),
  );
}
const messageOf = async (contents, options) => (await refusal(contents, options)).message;

const TOWNS = lines('name,x,y,demand,pallets,capacity,Fixed cost', 'A,0,0,3,1,10,70', 'B,3,4,5,2,Inf,80');
const COLUMNS = { capacityColumn: 'capacity', openingCostColumn: 'fixed cost', loadColumn: 'pallets' };
const MODEL = { weights: [3, 5], capacities: [10, Infinity], openingCosts: [70, 80], loads: [1, 2] };
const SITES = lines('id,capacity,fixed_cost', 'B,Inf,80', 'A,10,70');
const CLIENTS = lines('id,demand,pallets', 'v,5,2', 'u,3,1');
const MATRIX = lines(',u,v', 'A,1,2', 'B,3,4');

describe('capacities, loads and opening costs', () => {
  test.each([
    ['points', TOWNS, {}],
    ['points with their sites', 'x,y,demand,pallets\n0,0,3,1\n1,1,5,2\n', { sites: TOWNS }],
    ['a matrix with joined files', MATRIX, { sites: SITES, clients: CLIENTS }],
    ['a matrix with a file of weights', MATRIX, { sites: SITES, weights: CLIENTS }],
    [
      'margins',
      lines(',u,v,capacity,Fixed cost', 'A,1,2,10,70', 'B,3,4,Inf,80', 'demand,3,5', 'pallets,1,2'),
      {},
    ],
    [
      'long form',
      lines(
        'site,client,cost,demand,pallets,capacity,fixed_cost',
        'A,u,1,3,1,10,70',
        'A,v,2,5,2,,',
        'B,v,4,5,2,Inf,80',
      ),
      {},
    ],
    ['edges', 'from,to,length\nA,u,1\nu,v,1\nv,B,1\n', { format: 'edges', sites: SITES, clients: CLIENTS }],
  ])('come from the columns of %s', async (_, contents, options) => {
    expect(await modelOf(contents, { ...COLUMNS, ...options })).toEqual(MODEL);
  });

  test('are used only where a flag says so, and the note offers the flag', async () => {
    expect(await modelOf(TOWNS)).toEqual({ weights: [3, 5] });
    expect(await notesOf(TOWNS)).toMatch(
      /--capacity-column capacity\..*--opening-cost-column 'Fixed cost'\./,
    );
    expect(await notesOf(MATRIX, { sites: SITES })).toContain('--opening-cost-column fixed_cost');
    expect(await notesOf(TOWNS, COLUMNS)).not.toContain('is not used');
  });

  test('one number stands for all, or for the blanks of a column', async () => {
    expect(
      await modelOf('x,y\n0,0\n', { capacity: 4, openingCost: 0, split: true, loadColumn: 'none' }),
    ).toEqual({
      capacities: 4,
      openingCosts: 0,
      loads: 1,
      split: true,
    });
    const gaps = 'id,x,y,cap\na,0,0,\nb,1,1,7\nc,2,2,NA\n';
    expect(await modelOf(gaps, { capacityColumn: 'cap', capacity: 2 })).toEqual({ capacities: [2, 7, 2] });
    expect(await messageOf(gaps, { capacityColumn: 'cap' })).toMatch(/no capacity for 2 sites: "a", "c"/);
  });

  test('an existing site needs no opening cost, and is the baseline', async () => {
    const options = { existing: 'name,x,y\nOld,9,9\n', openingCostColumn: 'Fixed cost' };
    const { problem, baseline } = await readProblem(TOWNS, options);
    expect([[...problem.openingCosts], baseline]).toEqual([[70, 80, 0], [2]]);
    expect(await readProblem(TOWNS, { ...options, baseline: 'B,A', open: ['B'] })).toMatchObject({
      baseline: [0, 1],
      open: [1],
    });
  });

  test('money may have its sign and its separators, which the coordinates settle', async () => {
    const rents = (...cells) => lines('lon,lat,rent', ...cells.map((cell) => `1.25,50.5,"${cell}"`));
    const options = { openingCostColumn: 'rent' };
    expect(await modelOf(rents('$1,200', '$ 900', '2,500'), options)).toEqual({
      openingCosts: [1200, 900, 2500],
    });
    expect(await modelOf('x;y;rent\n1,5;2;1.200 €\n', options)).toEqual({ openingCosts: [1200] });
    expect(await messageOf(rents('$5', '£5'), options)).toMatch(/Line 3.*another currency/);
  });

  test('a load stays the weight, unless another column is named as one', async () => {
    const options = { capacity: 9, loadColumn: 'demand' };
    expect(await modelOf(TOWNS, options)).toMatchObject({ weights: [3, 5], loads: [3, 5] });
    expect(await modelOf('x,y,demand,weight\n0,0,3,8\n', options)).toMatchObject({
      weights: [8],
      loads: [3],
    });
    expect(await modelOf(TOWNS, { ...options, weightColumn: 'none' })).toEqual({
      capacities: 9,
      loads: [3, 5],
    });
  });

  test('a rate scales the weights, and leaves the loads', async () => {
    expect(await modelOf(TOWNS, { rate: 0.5, capacity: 9 })).toEqual({
      weights: [1.5, 2.5],
      loads: [3, 5],
      capacities: 9,
    });
    expect(await modelOf('x,y\n0,0\n', { rate: 3, capacity: 9 })).toEqual({
      weights: [3],
      loads: 1,
      capacities: 9,
    });
  });

  test.each([
    [{ split: true }, /--split needs capacities/],
    [{ loadColumn: 'pallets' }, /--load-column needs capacities/],
    [{ capacityColumn: 'room' }, /"room" is none of the sites' columns/],
    [{ capacityColumn: 'name' }, /Line 2, column "name": "A" is not a number/],
    [{ openingCostColumn: 'capacity' }, /Line 3.*"Inf" is not a number/],
    [{ capacity: -1 }, /--capacity must be/],
    [{ openingCost: Infinity }, /--opening-cost must be/],
    [{ rate: 0 }, /--rate must be a number above 0/],
    [{ objective: 'centre' }, /--objective must be one of/],
    [{ objective: 'center', capacity: 3 }, /--capacity does not go with --objective center/],
    [{ objective: 'cover', rate: 3 }, /--rate does not go with/],
    [{ baseline: 'A,Z' }, /--baseline names "Z"/],
    [{ open: [] }, /at least one site/],
  ])('%j is refused', async (options, message) => {
    expect(await messageOf(TOWNS, options)).toMatch(message);
  });
});

test("'cover' drops the p of a file", async () => {
  expect(await modelOf('3 2 2\n1 2 5\n2 3 4\n', { objective: 'cover', cutoff: 4 })).toEqual({
    objective: 'cover',
    cutoff: 4,
  });
});

describe('the benchmark files of facility location', () => {
  const WAREHOUSES = lines(' 3 2', ' 10 7.', ' 20 8.', ' 30 9.', ' 4', ' 1 2', ' 3', ' 5', ' 4 5', ' 6');
  const COSTS = [
    [1, 4],
    [2, 5],
    [3, 6],
  ];
  const FULL = { capacities: [10, 20, 30], openingCosts: [7, 8, 9], loads: [4, 5] };
  const SAMPLES = [
    ['warehouses', WAREHOUSES, FULL, COSTS],
    ['holmberg', lines('3 2', '10 20 30', '7 8 9', '4 5', '1 2 3', '4 5 6'), FULL, COSTS],
    [
      'ufllib',
      lines('FILE: a', '3 2 0', '1 7 1 4', '2 8 2 5', '3 9 3 6'),
      { openingCosts: [7, 8, 9] },
      COSTS,
    ],
    [
      'set-cover',
      lines('2 3', '7 8 9', '2', '1 3', '1', '2'),
      { objective: 'cover', openingCosts: [7, 8, 9] },
      [
        [0, Infinity],
        [Infinity, 0],
        [0, Infinity],
      ],
    ],
    ['capacitated', lines('2 1', '0 -1 9 4', '3 3 9 5'), { p: 1, capacities: [9, 9], loads: [4, 5] }],
  ];

  test.each(SAMPLES)('%s is known by its layout, or by its name', async (format, text, model, costs) => {
    for (const options of [{}, { format }]) {
      expect(await modelOf(text, options)).toEqual(model);
      const file = await readProblem(text, options);
      if (costs) expect(matrixOf(file)).toEqual(costs);
      else expect([...file.problem.costs.clients]).toEqual([0, -1, 3, 3]);
    }
  });

  test.each(SAMPLES)('%s is refused with any one number missing, or with one more', async (format, text) => {
    for (const { index, 0: word } of text.matchAll(/-?[\d.]+/g))
      await refusal(text.slice(0, index) + text.slice(index + word.length), { format });
    expect(await messageOf(`${text}1\n`, { format })).toContain('more than the header claims');
  });

  test('a warehouse file may leave its capacities to the flag', async () => {
    const { capacities: _, loads, openingCosts } = FULL;
    for (const blank of ['capacity', '0']) {
      const text = WAREHOUSES.replace(/\d0/g, blank);
      expect(await modelOf(text)).toEqual({ openingCosts });
      expect(await modelOf(text, { capacity: 6, format: 'orlib' })).toEqual({
        openingCosts,
        loads,
        capacities: 6,
      });
    }
    expect(await modelOf(WAREHOUSES, { capacity: Infinity })).toEqual({ openingCosts });
    expect(await modelOf(WAREHOUSES, { objective: 'center' })).toEqual({ objective: 'center' });
  });

  test('a header that claims too much is refused before anything is allocated', async () => {
    expect(await messageOf('2 4000000000\n1 1\n1 1\n1\n1 1\n')).toMatch(/lacks the demand of client 2/);
  });

  test.each([
    ['a matrix under its counts', lines('3 3', '0 1 2', '1 0 2', '2 2 0')],
    ['four columns under their counts', lines('5 4', ...Array(5).fill('1 2 3 4'))],
    [
      'sites in pairs, with all the demands on one line',
      lines('2 3', '9 1', '9 1', '4 5 6', '1 2 3', '4 5 6', '7'),
    ],
  ])('%s is not taken for one', async (_, text) => {
    await refusal(text);
  });
});

describeShared('the published files of facility location', () => {
  test.each([
    ['warehouses/cap41', 16, 50, /warehouse file/],
    ['warehouses/capa', 100, 1000, /states no capacity/],
    ['warehouses/MO1', 100, 100, /states no capacity/],
    ['ufllib/332GapAS', 100, 100, /UflLib/],
    ['holmberg/p69', 30, 200, /Holmberg/],
    ['capacitated/lin318_015', 318, 318, /p = 15/],
    ['set-cover/scp41', 1000, 200, /set-covering/],
  ])('%s', async (name, sites, clients, note) => {
    const { siteIds, clientIds, notes } = await readProblem(readFileSync(sharedPath(`${name}.txt.gz`)));
    expect([siteIds.length, clientIds.length]).toEqual([sites, clients]);
    expect(notes.join(' ')).toMatch(note);
  });
});
