import { describe, expect, test } from 'vitest';
import { lines, notesOf, read, refusal } from './files.js';

const rows = (text) => lines(...text.split('/'));
const MATRIX = {
  sites: [...'ABC'],
  clients: [...'ABC'],
  costs: [
    [0, 4, 9],
    [4, 0, 5],
    [9, 5, 0],
  ],
};

test.each([
  [',A,B,C,demand/A,0,4,9,1/B,4,0,5,2/C,9,5,0,3', {}, [1, 2, 3]],
  ['town,Population,C,A,B/A,1,9,0,4/B,2,5,4,0/C,3,0,9,5', {}, [1, 2, 3]],
  [',C,A,B/A,9,0,4/B,5,4,0/C,0,9,5/Demand,3,1,2', {}, [1, 2, 3]],
  [',A,B,C,visits/A,0,4,9,1/B,4,0,5,2/C,9,5,0,3', { weightColumn: '#5' }, [1, 2, 3]],
  [',A,B,C,s/A,0,4,9,7/B,4,0,5,8/C,9,5,0,6/d,1,2,3,', { weightColumn: 'd' }, [1, 2, 3]],
  ['A,B,C,demand/0,4,9,1/4,0,5,2/9,5,0,3', { format: 'matrix' }, [1, 2, 3]],
  ['"A" "B" "C" "pop"/"A" 0 4 9 1/"B" 4 0 5 2/"C" 9 5 0 3', {}, [1, 2, 3]],
  ['Plan/town,lat,lon,A,B,C,Capacity/A,50,-3,0,4,9,7/B,51,-4,4,0,5,7/C,52,-5,9,5,0,7', {}],
  ['id,town,A,B,C,note/7,A,0,4,9,/8,B,4,0,5,ferry/9,C,9,5,0,', {}],
  [',A,B,C,town/0,0,4,9,A/1,4,0,5,B/2,9,5,0,C', {}],
  [',A,B,C,s/A,0,4,9,7/B,4,0,5,8/C,9,5,0,6/d,1,2,3,0', { margins: 's,d' }],
  ['# A,B,C/0,4,9/4,0,5/9,5,0', {}],
  ['# in km, by road/# A B C/0 4 9/4 0 5/9 5 0', {}],
  ['3 places/3/,A,B,C/A,0,4,9/B,4,0,5/C,9,5,0', { skip: 2 }],
  [',A,B,C/A,0,NA,NA/B,4,0,NA/C,9,5,0', { symmetric: true }],
  [',A,B,C/A,0,4,/B,,0,5/C,9,,0', { symmetric: true }],
  [',A,B,C/A,,4,9/B,4,,5/C,9,5,999', { selfCost: 0 }],
  ['from,to,cost/A,B,4/A,C,9/C,B,5', { symmetric: true, selfCost: 0 }],
  ['"from" "to" "cost"/"1" "A" "B" 4/"2" "A" "C" 9/"3" "B" "C" 5', { symmetric: true, selfCost: 0 }],
])('the matrix is found in %s', async (text, options, weights) => {
  expect(await read(rows(text), options)).toEqual({ ...MATRIX, weights });
});

describe('what stands out from a matrix', () => {
  test.each([
    [',A,B,C,s/A,0,4,9,700/B,4,0,5,800/C,9,5,0,600/d,1,2,3,0', 'd,s'],
    [',Ash,Elm,Oak,room/North,1,4,9,700/South,4,2,5,800/West,9,5,3,600/need,100,200,300,', 'need,room'],
    [',C1,C2,C3,f/W1,1,4,9,700/W2,4,2,5,800', 'f'],
  ])('is asked about where it is out of scale: %s', async (text, names) => {
    expect((await refusal(rows(text), { rows: 'sites' })).choice).toEqual({
      option: 'margins',
      candidates: [names, 'none'],
    });
    expect((await read(rows(text), { rows: 'sites', margins: names })).clients).toHaveLength(3);
    expect((await read(rows(text), { rows: 'sites', margins: 'none' })).clients).toHaveLength(4);
  });

  test('stays, with a note, where it may be a place', async () => {
    const text = rows(',C1,C2,C3,Airport/W1,1,4,9,7/W2,4,2,5,8');
    expect((await read(text, { rows: 'sites' })).clients).toHaveLength(4);
    expect(await notesOf(text, { rows: 'sites' })).toContain('--margins Airport');
    expect((await read(rows(',PAR,LON,POP/BER,1,2,3'), { rows: 'sites' })).clients).toHaveLength(3);
  });

  test('is refused as the weight where it runs along the sites', async () => {
    expect((await refusal(rows(',S,T,demand/a,1,2,9/b,3,4,8'), { format: 'matrix' })).message).toContain(
      '--rows clients',
    );
  });

  test('leaves a bad cell its true place', async () => {
    expect((await refusal(rows('town,pop,A,B/A,1,0,oops/B,2,4,0'))).message).toContain(
      'Line 2, column 4 ("B")',
    );
  });
});

test.each(['4 9 5', '4/9/5', '4,9/5', 'km/4/9/5', ',0/0,4/1,9/2,5', '[4,9,5]'])(
  'a condensed matrix may be %s',
  async (text) => {
    expect((await read(rows(text), { format: 'condensed' })).costs).toEqual(MATRIX.costs);
  },
);

test.each([
  [9999, true],
  [999.9, true],
  [2147483647, true],
  [100000, true],
  [130, false],
])('a cost of %d among small ones is a sign for no route: %s', async (cost, noted) => {
  expect((await notesOf(rows(`0,4,${cost}/4,0,50/9,50,0`))).includes('--cutoff 50')).toBe(noted);
});

test.each([
  ['St. Ives', 'St. Ives.'],
  ['ＡＢ', 'AB'],
  ['7', '007'],
])('%s and %s are named as two spellings', async (one, other) => {
  expect(await notesOf(lines('site,client,cost', `${one},x,1`, `${other},y,2`))).toContain(
    `"${one}" and "${other}"`,
  );
});
