import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/io/index.ts';
import { lines, notesOf, read, refusal } from './files.js';

describe('long form', () => {
  const ROWS = ['1,01,3', '1,02,4', '2,01,5', '2,02,6'];
  const EXPECTED = {
    sites: ['1', '2'],
    clients: ['01', '02'],
    costs: [
      [3, 4],
      [5, 6],
    ],
  };

  test.each([
    'site,client,cost',
    'from_id,to_id,travel_time',
    'Origin,Destination,Distance (km)',
    'OriginID,DestinationID,Total_Minutes',
    'InputID,TargetID,Distance',
    'start_vid,end_vid,agg_cost',
    'name,DestinationName,metres',
    'facility,customer,price',
  ])('is recognized from %s', async (header) => {
    expect(await read(lines(header, ...ROWS))).toEqual(EXPECTED);
  });

  test('needs no header once it is named, and may be JSON records', async () => {
    expect(await read(lines(...ROWS), { format: 'long' })).toEqual(EXPECTED);
    const records = ROWS.map((row) => row.split(',')).map(([from, to, cost]) => ({
      from,
      to,
      cost: Number(cost),
    }));
    expect(await read(JSON.stringify(records))).toEqual(EXPECTED);
  });

  test('turns round where one end is named', async () => {
    const turned = {
      sites: ['01', '02'],
      clients: ['1', '2'],
      costs: [
        [3, 5],
        [4, 6],
      ],
    };
    const text = lines('from_id,to_id,cost', ...ROWS);
    expect(await read(text, { siteColumn: 'to_id' })).toEqual(turned);
    expect(await read(text, { clientColumn: 'from_id' })).toEqual(turned);
  });

  test('leads through its open choices, one at a time', async () => {
    const text = lines('a,b,time,distance', 's,c,1,2', 's,d,3,4');
    const options = {};
    for (const [option, answer] of [
      ['siteColumn', 'a'],
      ['clientColumn', 'b'],
      ['costColumn', 'distance'],
    ]) {
      const { choice } = await refusal(text, options);
      expect(choice).toEqual({ option, candidates: expect.arrayContaining([answer]) });
      options[option] = answer;
    }
    expect((await read(text, options)).costs).toEqual([[2, 4]]);
  });

  test('counts unusable, absent and repeated pairs, and keeps the lowest of a repeat', async () => {
    const text = lines('site,client,cost', 'a,x,5', 'a,x,2', 'a,x,3', 'b,y,NA', 'c,y,', 'c,z,1');
    expect((await readProblem(text)).problem.costs.type).toBe('pairs');
    expect((await read(text)).costs.map((row) => Math.min(...row))).toEqual([2, Infinity, 1]);
    expect(await notesOf(text)).toMatch(/2 costs are empty.*5 pairs are not listed.*2 rows repeat/);
  });

  test('takes each weight once, and refuses two for one client', async () => {
    const text = lines('site,client,cost,demand', 'a,x,1,10', 'a,y,2,20', 'b,x,3,10', 'b,y,4,');
    expect((await read(text)).weights).toEqual([10, 20]);
    expect((await refusal(`${text}c,y,5,21`)).message).toMatch(
      /Line 6.*"21" differs from the weight 20 that line 3 gives "y"/,
    );
  });

  test('is refused where it is cut short, or has no rows', async () => {
    expect((await refusal(lines('site,client,cost', 'a,x,1', 'a,y'))).message).toMatch(/Line 3 has 2 cells/);
    expect((await refusal(lines('site,client,cost'))).message).toMatch(/no rows/);
  });

  test('takes a no-break space in an id for a space', async () => {
    expect((await read(lines('site,client,cost', 'a b,x,1', 'a\u00a0b,y,2'))).sites).toEqual(['a b']);
  });

  test('warns where it looks like an edge list', async () => {
    expect(await notesOf(lines('from,to,length', 'a,b,1', 'b,c,2'))).toContain('--format edges');
  });
});

describe('an edge list', () => {
  test.each([['from,to,length'], ['source,target,weight'], ['a,b,km'], []])(
    'is read under the header %j',
    async (...header) => {
      const file = await read(
        lines(...header.filter((cell) => typeof cell === 'string'), '7,08,1.5', '08,9,2'),
        { format: 'edges' },
      );
      expect(file).toMatchObject({
        sites: ['7', '08', '9'],
        edges: [
          [0, 1, 1.5],
          [1, 2, 2],
        ],
        weights: undefined,
      });
    },
  );

  test('counts hops where it has no lengths, and runs one way if told', async () => {
    const { costs } = (await readProblem(lines('1 2', '2 3'), { format: 'edges', directed: true })).problem;
    expect([[...costs.length], costs.directed]).toEqual([[1, 1], true]);
  });

  test.each(['length', 'weight'])('does not count hops where its %s begins with blanks', async (name) => {
    const text = lines(`from,to,${name}`, ...Array(200).fill('a,b,'), 'b,c,5');
    expect((await read(text, { format: 'edges' })).edges).toEqual([[1, 2, 5]]);
  });

  test('without a header keeps its first edge, even between words', async () => {
    expect((await read(lines('a,b', 'b,u', 'u,v'), { format: 'edges' })).sites).toEqual([...'abuv']);
  });
});
