import { expect, test } from 'vitest';
import { lines, read, refusal } from './files.js';

/** The ways of saving a data frame as one JSON object. */
function framesOf(columns, data) {
  const by = (keys, valueAt) => Object.fromEntries(keys.map((key, k) => [key, valueAt(k)]));
  const index = [...data.keys()];
  return [
    by(columns, (column) => by(index, (row) => data[row][column])),
    by(index, (row) => by(columns, (column) => data[row][column])),
    by(columns, (column) => data.map((cells) => cells[column])),
    { columns, index, data },
    { columns, data },
  ].map((frame) => JSON.stringify(frame));
}

const cellsOf = (text) =>
  text.split('/').map((row) => row.split(',').map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell)));

test.each([
  ['id,lat,lon/7,10,3/8,20,4/9,30,5', {}],
  ['x,y/1,2/3,4', {}],
  ['from,to,cost/a,b,1/b,a,2/a,a,0', {}],
  ['from,to,length/a,b,1/b,c,2', { format: 'edges' }],
  ['e,n/1,2/3,4/5,6', { xColumn: 'e', yColumn: 'n' }],
])('a data frame in JSON reads as it does in CSV: %s', async (text, options) => {
  const [columns, ...data] = cellsOf(text);
  const wanted = await read(lines(...text.split('/')), options);
  for (const json of framesOf(columns, data)) expect(await read(json, options), json).toEqual(wanted);
});

test('a data frame may hold the sites or the weights', async () => {
  const towns = lines('id,x,y', 'a,0,0', 'b,1,1');
  for (const sites of framesOf(['id', 'x', 'y'], cellsOf('s,1,2/t,3,4')))
    expect((await read(towns, { sites })).sites).toEqual(['s', 't']);
  for (const weights of framesOf(['id', 'demand'], cellsOf('b,7/a,5')))
    expect((await read(towns, { weights })).weights).toEqual([5, 7]);
});

test('the keys of records are their ids', async () => {
  const json = '{"Rome":{"lat":41,"lon":12},"Oslo":{"lat":59,"lon":10}}';
  expect(await read(json)).toMatchObject({ sites: ['Rome', 'Oslo'], points: [12, 41, 10, 59] });
});

test('a matrix whose ids are x and y stays a matrix, with its keys as the rows', async () => {
  expect((await read('{"x":{"x":0,"y":1},"y":{"x":2,"y":0}}')).costs).toEqual(cellsOf('0,1/2,0'));
  const json = '{"x":{"a":0,"b":1},"y":{"a":2,"b":0}}';
  expect((await refusal(json)).choice.option).toBe('format');
  expect((await read(json, { format: 'matrix' })).sites).toEqual(['x', 'y']);
});

test('a format that the JSON cannot have is refused', async () => {
  expect((await refusal('{"costs":[[0,1],[1,0]]}', { format: 'points' })).message).toMatch(/no table/);
});
